from datetime import date

import pytest
from django.urls import reverse

from submissions import tasks
from submissions.models import Appointment, AuditEvent, Notice, Period, Role, State
from submissions.regulator.register import register_of
from tests.submissions.clock import at
from tests.submissions.kinds.stress.small import KEYS, narrate, result, stress_file
from tests.submissions.regulator.asking import AGREED, agreed
from tests.submissions.world import SMALL, fresh

OPENING = {"kind": "stress", "end": "2025-12-31", "due": "2026-03-31", "board_due": "2026-05-15"}


@pytest.fixture
def admin(world, browse):
    return browse(world.regulator_admin)


@pytest.fixture
def exercise(admin):
    admin.post(reverse("periods"), OPENING)
    return Period.objects.get()


def as_shown(client, url):
    """What a browser would post if nothing were touched."""
    form = client.get(url).context["form"]
    return {field.name: field.value() or "" for field in form}


def told(who):
    return [
        each.split(" · ")[0]
        for each in Notice.objects.filter(to=f"{who}@example.com").values_list("subject", flat=True)
    ]


def dated(day):
    return stress_file(**{"return": SMALL["return"].format(company="Example Life", day=day) + KEYS})


def test_an_exercise_needs_both_deadlines_and_is_announced(world, admin, browse):
    refused = admin.post(reverse("periods"), OPENING | {"board_due": ""})
    assert list(refused.context["form"].errors) == ["board_due"]
    assert not Period.objects.exists()

    page = admin.post(reverse("periods"), OPENING, follow=True)
    period = Period.objects.get()
    assert page.context["form"]["scenarios-2-equity_pct"].value() == "-40"
    assert told("preparer") == told("other-preparer") == ["The regulator has opened a period"]
    assert admin.post(reverse("period", args=[period.pk]), {"due": "2026-04-30"}).context["form"].has_error("board_due")

    seen = browse(world.ceo).get(reverse("stress_exercises"))
    assert [each.name for each in seen.context["scenarios"]] == ["most_likely", "moderate", "severe"]
    for user in (world.regulator, world.preparer, world.bot_staff):
        assert browse(user).post(reverse("period_scenarios", args=[period.pk])).status_code == 404


@pytest.mark.slow
def test_changed_scenarios_recalculate_an_open_return(world, admin, exercise):
    version, url = world.upload(stress_file()), reverse("period_scenarios", args=[exercise.pk])
    assert "agree to that below" in admin.post(url, as_shown(admin, url) | {"scenarios-2-equity_pct": "-20"}).text
    shown = as_shown(admin, url) | AGREED
    assert admin.post(url, shown).status_code == 302
    assert fresh(version).run_id == version.run_id

    for field, text in (
        ("2-equity_pct", "-101"),
        ("2-equity_pct", "-0.4"),
        ("1-sales_growth_share", "50"),
        ("2-id", "Moderate"),
        ("2-id", "base"),
        ("2-id", ""),
        ("0-gdp_pct", "x"),
    ):
        form = admin.post(url, shown | {f"scenarios-{field}": text}).context["form"]
        assert list(form.errors) == [f"scenarios-{field}"]
    assert "at least one scenario" in admin.post(url, dict.fromkeys(shown, "")).text

    admin.post(url, shown | {"scenarios-2-equity_pct": "-20"})
    assert result(version).figures["severe.property.car_pct"] == pytest.approx(600 / 400 * 100)
    assert "The regulator has changed the scenarios" in told("other-preparer")
    assert AuditEvent.objects.filter(action="period.scenarios_changed").count() == 1

    agreed(admin, url, "restore")
    assert result(version).figures["severe.property.car_pct"] == pytest.approx(200 / 300 * 100)


def test_a_scenarios_curve_needs_no_spot_and_goes_with_its_scenario(admin, exercise):
    def supply(rows):
        pasted = {"pasted": f"curve,term_years,rate_pct\n{rows}", "compounding": 1} | AGREED
        return admin.post(reverse("period_curves", args=[exercise.pk]), pasted, follow=True).text

    assert "No scenario is called sever" in supply("moderate,1,1.5\nsever,1,1\n")
    assert "There is no spot curve" in supply("moderate,1,1.5\nq1,1,1\n")
    assert "The curves are saved" in supply("moderate,1,1.5\nsevere,1,1\n")

    url = reverse("period_scenarios", args=[exercise.pk])
    admin.post(url, {name: "" if "-2-" in name else text for name, text in as_shown(admin, url).items()} | AGREED)
    exercise.refresh_from_db()
    assert [row["curve"] for row in exercise.inputs["yield_curves"]] == ["moderate"]


@pytest.mark.slow
def test_a_file_goes_to_its_own_exercise_or_else_the_latest(world, admin):
    (error,) = [each for each in world.upload(stress_file()).run.findings if each["severity"] == "error"]
    assert (error["code"], error["column"]) == ("no_open_exercise", "valuation_date")

    admin.post(reverse("periods"), OPENING)
    admin.post(reverse("periods"), OPENING | {"end": "2024-12-31"})
    assert world.upload(dated("2024-12-30")).filing.period.end == date(2024, 12, 31)
    assert world.upload(dated("2025-06-30")).filing.period.end == date(2025, 12, 31)


def test_a_company_with_no_regulator_admin_runs_its_own(world):
    Appointment.objects.filter(role=Role.REGULATOR_ADMIN).delete()
    version = world.upload(stress_file())
    assert version.state == State.CALCULATED
    assert version.filing.period.end == date(2025, 12, 31)
    assert version.filing.board_due > version.filing.due


@pytest.mark.slow
def test_appendix_b_is_owed_and_reminded_of_after_the_return(world, admin, exercise):
    version = world.upload(stress_file(capital=2000))
    world.advance(narrate(world, version), State.SUBMITTED)
    for moment, reminders in (("2026-05-07 09:00", 0), ("2026-05-08 09:00", 1)):
        with at(moment):
            tasks.remind()
        assert sum("Appendix ข is due" in subject for subject in told("ceo")) == reminders

    register = register_of(exercise)
    (owed,) = (line.obligation for line in register.lines if line.headline)
    assert owed.deadline.met_on
    assert (owed.board_deadline.due, owed.board_deadline.met_on) == (date(2026, 5, 15), None)
    assert register.total.ratio_pct == pytest.approx((2000 - 800) / 300 * 100)
    assert "its own worst scenario" in admin.get(reverse("register"), {"period": exercise.pk}).text
