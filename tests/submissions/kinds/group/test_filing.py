import csv
import io
import json
import zipfile
from datetime import date

import pytest
from django.urls import reverse

from submissions.exports.document import Document
from submissions.exports.package import write_return
from submissions.kinds.group.confirmations import STATEMENTS
from submissions.models import State
from submissions.regulator.register import register_of
from submissions.storage.periods import quarter
from submissions.support.refusal import InvalidEntry, Refused
from submissions.workflow import entries
from submissions.workflow.content import result_of
from tests.submissions.kinds.group.small import group_file
from tests.submissions.tab import Tab
from tests.submissions.world import fresh, life_file

ALL = dict.fromkeys(STATEMENTS, "on")
FUNDING = "confirmation.minority_funding"


def test_review_waits_for_every_confirmation_and_a_new_file_needs_them_again(group, browse):
    version, preparer = group.upload(group_file()), browse(group.preparer)
    page = reverse("group_confirmations", args=[version.pk])
    preparer.post(page, {key: "on" for key in ALL if key != FUNDING})
    with pytest.raises(Refused, match="Confirm what the file cannot show"):
        group.advance(version, State.IN_REVIEW)
    for key, value in ((FUNDING, "no"), (FUNDING, 1), ("confirmation.other", True)):
        with pytest.raises(InvalidEntry):
            entries.write(actor=group.preparer, version_id=version.pk, values={key: value})

    preparer.post(page, ALL)
    group.advance(version, State.APPROVED)
    for user, route in ((group.compliance, "review"), (group.ceo, "sign")):
        assert browse(user).get(reverse(route, args=[version.pk])).text.count("<td>Confirmed</td>") == 8
    preparer.post(page, ALL)
    assert fresh(version).state == State.APPROVED
    Tab(preparer, page).tick(FUNDING, on=False).tick("void").press()
    assert (fresh(version).state, fresh(version).approval) == (State.CALCULATED, None)
    assert result_of(group.upload(group_file(t2=400))).entries == {}


@pytest.mark.slow
def test_only_the_preparer_confirms_and_the_package_carries_it(world, group, browse):
    version = group.confirmed()
    page = reverse("group_confirmations", args=[version.pk])
    for user in (group.compliance, group.ceo):
        assert (browse(user).get(page).status_code, browse(user).post(page).status_code) == (200, 403)
    version = group.advance(version, State.SUBMITTED)
    for user in (group.regulator, world.regulator, world.preparer):
        assert (browse(user).get(page).status_code, browse(user).post(page).status_code) == (404, 404)
    browse(group.preparer).post(page)

    package = io.BytesIO()
    write_return(package, Document(result_of(fresh(version))), lambda *progress: None)
    with zipfile.ZipFile(package) as contents:
        signed = json.loads(contents.read("content.json"))["entries"]
    assert [signed[key] for key in STATEMENTS] == [True] * 8


@pytest.mark.slow
def test_neither_regulator_sees_the_others_companies(world, group, browse):
    life = world.advance(world.upload(), State.SUBMITTED)
    bank = group.advance(group.confirmed(), State.SUBMITTED)
    for side, own, other in ((world, life, bank), (group, bank, life)):
        client = browse(side.regulator_admin)
        for route in ("register", "companies"):
            page = client.get(reverse(route)).text
            assert (own.company.name_en in page, other.company.name_en in page) == (True, False), route
        log = client.get(reverse("audit_log")).text
        assert (str(own.pk) in log, str(other.pk) in log) == (True, False)
        for route in ("filing", "exports", "uploaded_file", "accept"):
            assert client.get(reverse(route, args=[other.pk])).status_code == 404
        for route in ("register_csv", "period", "extend"):
            found = [client.get(reverse(route, args=[each.filing.period_id])).status_code for each in (own, other)]
            assert found == [200, 404]

    bot = browse(group.regulator_admin)
    table = b"".join(bot.get(reverse("register_csv", args=[bank.filing.period_id]))).decode("utf-8-sig")
    line, total = csv.DictReader(io.StringIO(table))
    assert (line["Which ratio"], line["With buffers (%)"]) == ("Tier 1 ratio, Full Consolidation", "8.5")
    assert float(line["Capital required (baht)"]) == pytest.approx(0.11 * 9500e6)
    assert (total["Company"], float(total["Ratio (%)"])) == ("All groups", pytest.approx(1511 / 95))
    register, periods = (bot.get(reverse(route)).text for route in ("register", "periods"))
    assert "Tier 1 ratio, Full Consolidation" in register
    assert "deadline are assumed" in register
    assert not any(word in register + periods + table for word in ("Supervisory", "Industry", "curves", "exercise"))


@pytest.mark.slow
def test_a_trend_never_joins_two_different_ratios(group):
    for day, t2 in (("2025-12-31", 500), ("2026-03-31", 0), ("2026-06-30", 500)):
        version = group.advance(group.confirmed(day=day, t2=t2), State.SUBMITTED)
    (line,) = register_of(version.filing.period).lines
    assert list(line.trend.values()) == [pytest.approx(1008.5 / 95), None, pytest.approx(1008.5 / 95)]


def test_a_group_files_no_life_return_and_its_deadline_is_a_setting(group, settings):
    refused = group.upload(life_file(company="EXG"))
    assert [finding["code"] for finding in refused.run.findings] == ["kind_not_filed"]
    settings.ASSUMED_DAYS_TO_FILE = {"bank_group": 60}
    assert [quarter(kind, date(2026, 6, 30)).due for kind in ("bank_group", "life")] == [
        date(2026, 8, 29),
        date(2026, 8, 14),
    ]
