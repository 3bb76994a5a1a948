from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from submissions.models import AuditEvent, Filing, Notice, Period, Regulator, Role, State
from submissions.regulator import schedule
from submissions.storage.periods import quarter, quarter_just_ended
from submissions.support.refusal import NotPermitted
from tests.submissions.regulator.asking import AGREED, agreed
from tests.submissions.world import fresh, life_file, person


@pytest.fixture
def period(world):
    return quarter("life", date(2026, 6, 30))


@pytest.fixture
def admin(world, browse):
    return browse(world.regulator_admin)


@pytest.mark.parametrize(
    ("today", "end"), [("2026-12-31", "2026-09-30"), ("2027-01-01", "2026-12-31"), ("2026-05-31", "2026-03-31")]
)
def test_the_quarter_just_ended(today, end):
    assert str(quarter_just_ended(date.fromisoformat(today))) == end


def test_only_an_admin_of_its_regulator_changes_a_period(world, browse, period, admin):
    pages = [reverse(route, args=[period.pk]) for route in ("period", "extend", "period_curves")]
    pages += [reverse("period_wording", args=[period.pk, appendix]) for appendix in "ab"]
    assert {admin.get(page).status_code for page in pages} == {200}
    for user in (world.regulator, world.ceo, person("bot-admin", Role.REGULATOR_ADMIN, regulator=Regulator.BOT)):
        client = browse(user)
        assert {send(page).status_code for page in pages for send in (client.get, client.post)} == {404}
        with pytest.raises(NotPermitted):
            schedule.set_deadlines(actor=user, period_id=period.pk, due=date(2026, 9, 1), board_due=None)
        with pytest.raises(NotPermitted):
            schedule.open_period(actor=user, kind="life", end=date(2026, 9, 30), due=date(2026, 11, 1))


def test_opening_a_period_and_moving_its_deadlines(period, admin):
    good = {"kind": "life", "end": "2026-09-30", "due": "2026-10-01"}
    for wrong, reason in (
        ({"end": "2026-09-29"}, "A quarter ends on"),
        ({"end": "2026-06-30"}, "already open"),
        ({"due": "2026-09-30"}, "must come after"),
        ({"due": "2569-10-01"}, "Christian era"),
        ({"board_due": "2026-09-30"}, "cannot be due before"),
    ):
        assert reason in admin.post(reverse("periods"), good | wrong).text
    assert (Period.objects.count(), AuditEvent.objects.count()) == (1, 0)
    page = admin.post(reverse("periods"), good).url
    for _ in range(2):
        admin.post(page, {"due": "2026-11-20", "board_due": "2026-12-20"})
    assert Period.objects.values_list("due", "board_due").first() == (date(2026, 11, 20), date(2026, 12, 20))
    assert [event.action for event in AuditEvent.objects.all()] == ["period.opened", "period.deadlines_changed"]
    assert "20 Nov 2026" in Notice.objects.get(to="other-preparer@example.com").body


def test_an_extension_is_one_companys_and_is_told_and_audited(world, period, admin):
    page = reverse("extend", args=[period.pk])
    good = {"company": world.company.pk, "due": "2026-08-15", "reason": "Floods."}
    for wrong in ({"due": "2026-08-13"}, {"due": "2026-08-14"}, {"reason": " "}, {"company": 0}):
        assert admin.post(page, good | wrong).context["form"].errors
    assert not Filing.unscoped.exists()
    assert "15 Aug 2026" in admin.post(page, good, follow=True).text
    told = Notice.objects.filter(body__contains="Floods.").values_list("to", flat=True)
    assert sorted(told) == ["ceo@example.com", "compliance@example.com", "preparer@example.com"]
    event = AuditEvent.objects.get()
    assert (event.company_id, event.data["was"], event.data["reason"]) == (world.company.pk, "2026-08-14", "Floods.")
    Period.objects.update(board_due=date(2026, 9, 1))
    admin.post(page, good | {"board": "on", "due": "2026-09-10"})
    filing = world.upload().filing
    assert (filing.due, filing.board_due) == (date(2026, 8, 15), date(2026, 9, 10))


@pytest.mark.slow
def test_wording_is_checked_previewed_and_voids_only_when_it_changes(world, period, admin):
    version, page = world.advance(world.upload(), State.SIGNED), reverse("period_wording", args=[period.pk, "a"])
    good = {"en": "{name} vouches for {period}.", "th": "{name} รับรอง {period}"}
    for wrong in ("{meeting_date}", "{ชื่อ}", "{ name }", "{name", "{name.__class__}", " "):
        assert list(admin.post(page, good | {"th": wrong}).context["form"].errors) == ["th"]
    assert "vouches for Q2 2026." in admin.post(page, good | {"action": "preview"}).text
    unchanged = {name: text.replace("\n", "\r\n") for name, text in admin.get(page).context["form"].initial.items()}
    assert admin.post(page, unchanged | AGREED).status_code == 302
    assert "agree to that below" in admin.post(page, good).text
    assert fresh(version).state == State.SIGNED
    admin.post(page, good | AGREED)
    assert (fresh(version).state, fresh(version).certification) == (State.CALCULATED, None)
    version = world.advance(version, State.SUBMITTED)
    agreed(admin, page, "restore")
    assert (Period.objects.get().wording, fresh(version).state) == ({}, State.SUBMITTED)
    assert fresh(version).certification.wording["en"] == "ceo vouches for Q2 2026."


@pytest.mark.slow
def test_a_periods_curves_stand_in_and_a_change_starts_open_returns_again(world, period, admin):
    page, without = reverse("period_curves", args=[period.pk]), {"yield_curves": "term_years,rate_pct\n"}
    refused = world.upload(life_file(**without))
    assert refused.state == State.INVALID
    assert "regulator has supplied none" in refused.run.findings[0]["message"]

    bad = admin.post(page, {"pasted": "\r\nterm_years\trate_pct\r\n1\t2\r\n5\thigh", "compounding": 2})
    assert [group.first.cell for group in bad.context["errors"]] == ["B4"]
    assert "Either choose" in admin.post(page, {"compounding": 1}).text
    assert Period.objects.get().inputs == {}

    good = {"pasted": "term_years\trate_pct\r\n5\t3\r\n1\t2", "compounding": 2} | AGREED
    assert "<polyline" in admin.post(page, good, follow=True).text
    rows = [{"curve": "spot", "term_years": 1, "rate_pct": 2}, {"curve": "spot", "term_years": 5, "rate_pct": 3}]
    version = world.advance(world.upload(life_file(**without)), State.APPROVED)
    assert version.run.calculation.inputs == {"yield_curves": rows, "compounding": 2}
    admin.post(page, good)
    assert "agree to that below" in admin.post(page, {"pasted": "term_years,rate_pct\n1,4", "compounding": 1}).text
    assert fresh(version).state == State.APPROVED

    file = SimpleUploadedFile("thaibma.csv", b"term_years,rate_pct\n1,4\n")
    admin.post(page, {"file": file, "compounding": 1} | AGREED)
    version = fresh(version)
    assert (version.state, version.approval) == (State.CALCULATED, None)
    assert version.run.calculation.inputs["yield_curves"][0]["rate_pct"] == 4
    assert ("curves_differ", "B2") in [(each["code"], each.get("cell")) for each in world.upload().run.findings]
    agreed(admin, page, "withdraw")
    assert Period.objects.get().inputs == {}
