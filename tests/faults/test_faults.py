"""Nothing is lost or done twice when a part of a real installation breaks.

The small return has a capital requirement of 500, so its ratio is a fifth of its capital: 200% for the usual 1,000.
"""

import io
import json
import os
import random
import zipfile
from pathlib import Path
from uuid import UUID

import psutil
import pytest

from tests.faults.installation import LARGE_BYTES, installed, of
from tests.submissions.world import life_file

pytestmark = pytest.mark.xdist_group("faults")

ROWS = 7  # of the small return: 1 of capital, 3 assets, 1 liability and 2 rates


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("faults")) as site:
        site.ended(site.upload())  # every process is now up
        yield site


def large_file():
    """The small return, made large by its zip's comment."""
    file = life_file()
    data = io.BytesIO(file.read())
    with zipfile.ZipFile(data, "a") as archive:
        archive.comment = random.Random(0).randbytes(LARGE_BYTES // 2).hex().encode()
    return type(file)(file.name, data.getvalue())


def assert_calculated_once(site, version, ratio=200):
    filing = site.ended(version)
    assert (filing["state"], filing["headline"]["ratio_pct"]) == ("calculated", ratio)
    assert site.count("storedrow", of(version)) == ROWS
    assert site.count("calculation", f"run_id IN (SELECT id FROM submissions_run WHERE {of(version)})") == 1
    assert site.count("auditevent", f"action = 'version.calculated' AND {of(version)}") == 1


def await_sweeps(site):
    """Returns when a whole stale period has passed and a sweep has acted on it, shown by a job that plays dead."""
    decoy = site.upload()
    site.change(f"UPDATE submissions_run SET stage = 'reading' WHERE {of(decoy)}")
    site.wait(lambda: site.filing(decoy)["progress"]["stage"] == "queued")
    return decoy


def test_a_run_whose_worker_is_killed_finishes_once_after_a_restart(site):
    earlier = site.upload()
    site.send_for_review(earlier)
    with site.held_upload() as version, site.worker.dead():
        assert site.count("storedrow", of(version)) == ROWS
        assert site.filing(version)["state"] == "calculating"
    assert_calculated_once(site, version)
    assert site.run_of(version)["attempts"] == 2
    assert site.filing(earlier)["state"] == "superseded"
    site.await_all_mail()
    asked_to_review, told_it_is_void = ["compliance"], ["ceo", "compliance", "preparer"]
    assert sorted(site.mail.told_of(earlier)) == sorted(
        f"{who}@example.com" for who in asked_to_review + told_it_is_void
    )


@pytest.mark.parametrize("outage", ["dead", "silent"])
def test_an_upload_waits_for_the_broker(site, outage):
    file = life_file()
    sent = file.read()
    file.seek(0)
    with getattr(site.broker, outage)():
        version = site.upload(file)
        assert "The queue cannot be reached just now" in site.page(version)
        assert site.api("GET", f"{version}/file/") == (200, sent)
    assert_calculated_once(site, version)


def test_a_task_delivered_again_during_and_after_its_run_changes_nothing(site):
    with site.held_upload() as version:
        site.deliver_again(version)
        assert site.filing(version)["state"] == "calculating"
    site.ended(version)
    site.deliver_again(version)
    assert_calculated_once(site, version)
    assert site.run_of(version)["attempts"] == 1


def test_an_old_run_that_finishes_last_does_not_replace_a_newer_upload(site):
    with site.held_upload(life_file(capital=900)) as older:
        newer = site.upload(life_file(capital=1500))
        site.ended(newer)
    assert site.ended(older)["state"] == "superseded"
    assert_calculated_once(site, newer, ratio=300)
    assert site.count("filing", of(newer).replace("version_id", "current_id")) == 1


@pytest.mark.parametrize("fault", ["full-lines", "deadly-lines"], ids=["raises", "kills its process"])
def test_a_run_that_always_crashes_fails_and_can_be_tried_again(site, fault):
    with site.fault(fault):
        version = site.upload()
        filing = site.ended(version)
    assert (filing["state"], filing["figures"], site.run_of(version)["attempts"]) == ("failed", {}, 3)
    site.wait(lambda: not (site.data / "files" / "lines" / UUID(str(site.run_of(version)["id"])).hex).exists())
    page = site.page(version)
    assert "The calculation could not be finished" in page
    assert f"/filings/{version}/retry/" in page
    assert site.api("POST", f"{version}/retry/")[0] == 200
    assert_calculated_once(site, version)


@pytest.mark.parametrize("fault", ["full-exports", "deadly-exports"], ids=["raises", "kills its process"])
def test_an_export_that_fails_leaves_no_file_anywhere(site, fault):
    version = site.upload()
    site.ended(version)
    (site.gates / "litter").write_text("")
    with site.fault(fault):
        assert site.api("POST", f"{version}/exports/", json.dumps({"what": "workbook", "language": "en"}))[0] < 300
        site.wait(lambda: site.count("export", f"stage = 'failed' AND {of(version)}"))
    litter = [Path(line) for line in (site.gates / "litter").read_text().splitlines()]
    assert len(litter) == 3
    site.wait(lambda: not any(path.exists() for path in litter))
    site.wait(lambda: not any((site.data / "files" / "exports").iterdir()))


def test_mail_waits_for_its_server_and_the_action_does_not(site):
    version = site.upload()
    with site.mail.dead():
        assert site.send_for_review(version)["state"] == "in_review"
        site.wait(lambda: site.count("notice", f"attempts > 0 AND body LIKE '%{version}%'"))
        assert site.mail.told_of(version) == []
    site.await_all_mail()
    assert site.mail.told_of(version) == ["compliance@example.com"]


def test_a_failed_write_leaves_no_version_and_no_file(site):
    def kept():
        return site.count("version"), site.count("run"), set((site.data / "files" / "uploads").iterdir())

    before = kept()
    with site.fault("full-uploads"):
        status, body = site.offer(life_file())
    assert status == 409
    assert "could not be stored, and nothing was changed" in json.loads(body)["detail"]
    assert kept() == before
    assert_calculated_once(site, site.upload())


def test_mail_and_sweeps_need_no_worker_and_a_long_queue_is_not_sent_again(site):
    calculated = site.upload()
    site.ended(calculated)
    with site.worker.dead():
        site.send_for_review(calculated)
        queued = [site.upload() for _ in range(2)]
        sent_at = [site.run_of(version)["heartbeat"] for version in queued]
        decoy = await_sweeps(site)
        assert [site.run_of(version)["heartbeat"] for version in queued] == sent_at
        site.wait(lambda: site.broker.backlog() == 4)  # the two, and the decoy twice
        site.wait(lambda: site.mail.told_of(calculated))
    assert [site.ended(version)["headline"]["ratio_pct"] for version in (*queued, decoy)] == [200] * 3


def test_a_message_that_the_broker_lost_is_sent_again(site):
    with site.worker.dead():
        version = site.upload()
        with site.broker.dead():
            pass
    assert_calculated_once(site, version)


def test_large_returns_take_turns_and_a_small_one_passes_them(site):
    with site.held_upload(large_file()) as first:
        second = site.upload(large_file())
        site.deliver_again(second)
        assert_calculated_once(site, site.upload())
        assert (site.filing(second)["progress"]["stage"], site.run_of(second)["attempts"]) == ("queued", 0)
    assert [site.ended(version)["headline"]["ratio_pct"] for version in (first, second)] == [200, 200]


def test_a_stuck_job_is_failed_at_its_time_limit_and_gives_up_its_process_and_the_lane(site):
    pool = psutil.Process(site.worker.running.pid).children()
    with site.fault("hurried"), site.held_upload(large_file()) as stuck:
        assert (site.ended(stuck)["state"], site.run_of(stuck)["attempts"]) == ("failed", 1)
        site.wait(lambda: not all(process.is_running() for process in pool))
    assert_calculated_once(site, site.upload(large_file()))


@pytest.mark.skipif(not os.environ.get("REDIS_URL"), reason="the embedded broker has no connection")
def test_the_worker_gives_up_a_connection_that_has_gone_silent(site):
    site.line.forget_connections()
    assert_calculated_once(site, site.upload())
    assert site.readiness()["queue"]


@pytest.mark.skipif(bool(os.environ.get("REDIS_URL")), reason="Redis has no file")
def test_the_broker_is_in_the_data_folder_however_that_is_named(site):
    assert site.broker.file.is_file()
    assert [path.name for path in site.folder.glob("data*")] == [site.data.name]
