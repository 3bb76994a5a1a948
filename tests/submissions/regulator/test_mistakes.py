"""What a regulator's admin may mistype, and how it is undone."""

from datetime import date

import pytest
from django.urls import reverse

from calc.text import Text
from submissions.models import AuditEvent, Notice, Period, State, Step
from submissions.regulator.obligations import listed_periods
from submissions.regulator.removal import remove_period
from submissions.regulator.scenarios import set_scenarios
from submissions.regulator.supplies import set_curves, set_wording
from submissions.storage.periods import quarter
from submissions.support.refusal import Refused
from submissions.workflow.decisions import decisions_seen_by
from tests.submissions.clock import at
from tests.submissions.exports.packages import acknowledge, red_png
from tests.submissions.kinds.stress.small import narrate, result, stress_file
from tests.submissions.regulator.asking import AGREED
from tests.submissions.tab import Tab
from tests.submissions.world import fresh, life_file

JUNE, YEAR_END = date(2026, 6, 30), date(2025, 12, 31)


@pytest.fixture
def admin(world, browse):
    return browse(world.regulator_admin)


def of(world, period):
    return {"actor": world.regulator_admin, "period_id": period.pk}


def flat(rate):
    return [{"curve": "spot", "term_years": 1.0, "rate_pct": rate}]


def exercise(end):
    return Period.objects.create(kind="stress", end=end, due=date(end.year + 1, 3, 31))


def test_mistyped_rates_and_shocks_change_nothing(world, admin):
    period = quarter("life", JUNE)
    for rate in ("290", "0.029"):
        pasted = {"pasted": f"term_years,rate_pct\n1,2\n10,{rate}", "compounding": 1}
        refused = admin.post(reverse("period_curves", args=[period.pk]), pasted).context
        assert [group.first.cell for group in refused["errors"]] == ["B3"]
        with pytest.raises(Refused, match="not 290 or"):
            set_curves(rows=flat(float(rate)), **of(world, period))
    with pytest.raises(Refused, match="A fall of 10%"):
        set_scenarios(rows=[{"id": "severe", "equity_pct": -0.4}], **of(world, exercise(YEAR_END)))
    assert [each.inputs for each in Period.objects.all()] == [{}, {}]


def test_a_mistyped_year_is_refused_in_every_date(world, browse):
    """366 days from 1 October 2026 is 2 October 2027."""
    period = quarter("life", JUNE)
    opening = {"kind": "stress", "due": "2027-12-01", "board_due": "2027-12-31"}
    extension = {"company": world.company.pk, "reason": "Floods."}
    with at("2026-10-01"):
        admin = browse(world.regulator_admin)
        for url, others, field, bad, good, reason in (
            ("/periods/", opening, "end", "2027-10-03", "2027-10-02", "more than a year"),
            (
                "/periods/",
                opening | {"due": "2012-01-01", "board_due": "2012-01-01"},
                "end",
                "2011-08-31",
                "2011-09-01",
                "No rules",
            ),
            (f"/periods/{period.pk}/extend/", extension, "due", "2027-10-03", "2027-10-02", "after 2 Oct 2027"),
            (f"/periods/{period.pk}/", {}, "due", "2027-10-03", "2027-10-02", "after 2 Oct 2027"),
            (f"/periods/{period.pk}/", {"due": "2026-08-14"}, "board_due", "2027-10-03", "2027-10-02", "after 2 Oct"),
        ):
            assert reason in admin.post(url, others | {field: bad}).text
            assert admin.post(url, others | {field: good}).status_code == 302


@pytest.mark.slow
def test_an_exercise_years_ahead_captures_no_stress_test(world):
    right, _wrong = exercise(date(2024, 12, 31)), exercise(date(2062, 12, 31))
    assert world.upload(stress_file()).filing.period == right


@pytest.mark.slow
def test_a_removed_exercises_draft_moves_to_the_right_one_with_its_narratives(world, admin):
    wrong = exercise(date(2024, 12, 31))
    version = world.advance(narrate(world, world.upload(stress_file(capital=2000))), State.APPROVED)
    written, right = result(version).entries, exercise(YEAR_END)
    admin.post(reverse("period_remove", args=[wrong.pk]), {"reason": "A wrong year."})

    version = fresh(version)
    assert (version.filing.period, version.filing.current, version.number) == (right, version, 1)
    assert (version.state, version.approval) == (State.CALCULATED, None)
    assert version.run.calculation.inputs["period_end"] == "2025-12-31"
    assert {key: text for key, text in written.items() if key.startswith("narrative")}.items() <= result(
        version
    ).entries.items()
    assert list(listed_periods()) == [right]
    assert Notice.objects.filter(to=world.other_preparer.email, body__contains="A wrong year.").count() == 1
    assert AuditEvent.objects.get(action="period.removed").data["reason"] == "A wrong year."


@pytest.mark.slow
def test_a_draft_with_nowhere_to_go_is_withdrawn_and_the_removed_exercise_takes_no_more(world, admin):
    wrong = exercise(YEAR_END)
    version = world.upload(stress_file())
    remove_period(reason="Too soon.", **of(world, wrong))
    assert (fresh(version).state, fresh(version).filing.current) == (State.WITHDRAWN, None)
    assert "no_open_exercise" in [each["code"] for each in world.upload(stress_file()).run.findings]
    again = {"kind": "stress", "end": YEAR_END, "due": "2026-03-31", "board_due": "2026-05-15"}
    assert admin.post(reverse("periods"), again).status_code == 302


def test_a_removed_quarter_keeps_its_draft_and_one_with_a_submitted_return_stays(world):
    period = quarter("life", date(2016, 6, 30))
    version = world.advance(world.upload(life_file(day="2016-06-30")), State.SIGNED)
    remove_period(reason="A wrong year.", **of(world, period))
    assert (fresh(version).state, list(listed_periods())) == (State.SIGNED, [])
    world.advance(version, State.SUBMITTED)
    with pytest.raises(Refused, match="has been submitted"):
        remove_period(reason="Again.", **of(world, period))
    with at("2026-07-01"), pytest.raises(Refused, match="opens by itself"):
        remove_period(reason="Not wanted.", **of(world, quarter("life", JUNE)))


def test_a_removed_quarters_curves_leave_its_draft(world):
    period = set_curves(rows=flat(2), **of(world, quarter("life", date(2016, 6, 30))))
    version = world.advance(world.upload(life_file(day="2016-06-30")), State.IN_REVIEW)
    remove_period(reason="A wrong year.", **of(world, period))
    assert (fresh(version).state, fresh(version).run.calculation.inputs) == (State.CALCULATED, {})


def test_what_a_period_supplies_is_thrown_away_only_when_that_very_thing_was_agreed(world, admin):
    this = of(world, period := exercise(YEAR_END))
    for url, action, supply in (
        ("curves", "withdraw", lambda n: set_curves(rows=flat(n), **this)),
        ("scenarios", "restore", lambda n: set_scenarios(rows=[{"id": "own", "equity_pct": n}], **this)),
        ("wording/a", "restore", lambda n: set_wording(appendix="a", wording=Text.same(f"Text {n}"), **this)),
    ):

        def press(url=url, action=action, **agreed):
            answer = admin.post(f"/periods/{period.pk}/{url}/", {"action": action, **agreed})
            period.refresh_from_db()
            return answer, bool(period.inputs or period.wording)

        supply(2)
        first, kept = press()
        assert kept
        assert "voids" in first.text
        supply(3)
        second, kept = press(seen=first.context["seen"])
        assert kept
        assert "changed since you were asked" in second.text
        for _tap in range(2):
            answer, kept = press(seen=second.context["seen"], agreed="")
            assert (answer.status_code, kept) == (302, False)


def test_rewording_appendix_b_voids_only_a_signed_appendix_b(world):
    this = of(world, quarter("life", JUNE)) | {"appendix": "b"}
    version = world.advance(world.upload(), State.SIGNED)
    Notice.objects.all().delete()
    set_wording(wording=Text.same("The board knows."), **this)
    assert (fresh(version).certification, Notice.objects.count()) == (version.certification, 0)

    acknowledge(world, version, red_png())
    set_wording(wording=None, **this)
    assert (fresh(version).certification, fresh(version).acknowledgement) == (version.certification, None)
    assert Notice.objects.filter(to=world.ceo.email, subject__startswith="Appendix ข was reworded").exists()

    signed = acknowledge(world, world.advance(version, State.SUBMITTED), red_png())
    set_wording(wording=Text.same("The board knows."), **this)
    assert fresh(version).acknowledgement == signed.acknowledgement
    assert Step.VOID_BOARD not in [each.step for each in decisions_seen_by(world.regulator, signed)]


@pytest.mark.parametrize(
    ("route", "field", "theirs", "mine"),
    [
        (["period"], "due", "2026-08-20", "2026-08-25"),
        (["period_wording", "a"], "en", "Theirs, for {company}.", "Mine, for {company}."),
    ],
)
def test_an_old_tab_is_refused_once_and_keeps_what_was_typed(admin, route, field, theirs, mine):
    url = reverse(route[0], args=[quarter("life", JUNE).pk, *route[1:]])
    old = Tab(admin, url)
    assert Tab(admin, url).fill(field, theirs).press(**AGREED).status == 302

    refused = old.fill(field, mine).press(**AGREED)
    assert "this changed after you opened it" in refused.text
    assert (refused[field], Tab(admin, url)[field]) == (mine, theirs)
    assert refused.press().status == 302
    assert Tab(admin, url)[field] == mine
