import hashlib
import io
import zipfile

import pytest

from submissions.models import AuditEvent, Scope, State
from tests.submissions.api.caller import failure
from tests.submissions.world import life_file


def names_in(response):
    return zipfile.ZipFile(io.BytesIO(response.getvalue())).namelist()


def test_a_read_only_token_follows_an_export_to_its_file(world, api, broker):
    version = world.upload()
    reader, it = api(world.compliance, Scope.READ), f"filings/{version.pk}/"
    assert hashlib.sha256(reader.get(it + "file/").getvalue()).hexdigest() == version.file_sha256
    assert "xl/workbook.xml" in names_in(reader.get("workbooks/life/blank/"))
    assert failure(reader.get(it + "package/")) == (409, "refused")

    broker.hold = True
    asked = reader.post(it + "exports/", what="workbook")
    export = f"exports/{asked.json()['id']}/"
    assert (asked.status_code, asked["Location"]) == (202, f"http://testserver/api/v1/{export}")
    assert failure(reader.get(export + "file/")) == (409, "refused")
    broker.deliver()
    assert reader.get(export).json()["stage"] == "done"
    assert "xl/workbook.xml" in names_in(reader.get(export + "file/"))
    downloads = AuditEvent.objects.filter(action__startswith="download.", actor=world.compliance.email)
    assert [event.action for event in downloads] == ["download.file", "download.workbook"]


@pytest.mark.slow
def test_the_regulator_reads_the_register_and_downloads_what_was_submitted(world, api):
    version = world.advance(world.upload(), State.SUBMITTED)
    world.upload(life_file(company="Other Life"), world.other_preparer)
    regulator, period = api(world.regulator), "periods/life/2026-06-30/"
    assert {"kind": "life", "end": "2026-06-30", "due": "2026-08-14", "board_due": None} in (
        regulator.get("periods/").json()["results"]
    )
    register = regulator.get(period + "register/").json()
    filed, drafting = register["companies"]
    assert (filed["filing"]["id"], filed["status"]) == (str(version.pk), "adequate")
    assert filed["trend"]["2026-06-30"] == pytest.approx(200)
    assert (drafting["company"]["code"], drafting["filing"], drafting["headline"]) == ("OTH", None, None)
    sums = {"available": 1000e6, "required": 500e6, "denominator": 500e6, "short": 0, "held": None, "held_pct": None}
    assert register["total"] == pytest.approx({"returns": 1, "ratio_pct": 200, **sums})
    assert failure(regulator.get("periods/life/2026-06-31/register/")) == (404, "not_found")

    package = regulator.client.get(f"/api/v1/filings/{version.pk}/package/", headers={"Accept": "application/zip"})
    assert "results.json" in names_in(package)
    assert regulator.post(period + "exports/").json()["stage"] == "done"
    assert [company["code"] for company in regulator.get("companies/").json()["results"]] == ["EXL", "OTH"]
    assert [company["code"] for company in api(world.preparer).get("companies/").json()["results"]] == ["EXL"]
