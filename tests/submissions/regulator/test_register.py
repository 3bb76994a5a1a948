import codecs
import csv
import io
import re
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from submissions.models import AuditEvent, Company, Period, Receipt, Role, State
from submissions.regulator import schedule
from submissions.regulator.obligations import is_licensed, obligations
from submissions.regulator.register import Register, register_of
from submissions.storage.periods import quarter
from submissions.support.reports.blocks import Headline
from tests.submissions.api.caller import Caller
from tests.submissions.clock import at, bangkok
from tests.submissions.world import life_file, person

Q2 = date(2026, 6, 30)  # due 45 days later, on 14 August


def submitted(world, received, **file):
    version = world.advance(world.upload(life_file(**file)), State.SUBMITTED)
    Receipt.objects.filter(version=version).update(at=bangkok(received))
    return version


def exported(client, period):
    content = b"".join(client.get(reverse("register_csv", args=[period.pk])).streaming_content)
    assert content.startswith(codecs.BOM_UTF8)
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


@pytest.mark.parametrize(
    ("first", "last", "owes"),
    [(None, None, True), (Q2, Q2, True), (date(2026, 7, 1), None, False), (None, date(2026, 6, 29), False)],
)
def test_a_licence_must_cover_the_periods_end(first, last, owes):
    assert is_licensed(Company(licensed_from=first, licensed_until=last), Q2) is owes


def test_lateness_runs_from_the_companys_deadline_to_its_first_receipt(world):
    first = submitted(world, "2026-08-14 23:59")
    period = first.filing.period

    def late(now="2026-08-20"):
        with at(now):
            return [(each.deadline.days_late, each.deadline.overdue) for each in obligations(period)]

    assert late("2026-08-14 23:59") == [(0, False), (0, False)]
    assert late("2026-08-15 00:00") == [(0, False), (1, True)]
    submitted(world, "2026-08-19", capital=900)
    assert late() == [(0, False), (6, True)]
    Receipt.objects.filter(version=first).update(at=bangkok("2026-08-15 00:00"))
    assert late() == [(1, False), (6, True)]
    extension = {"actor": world.regulator_admin, "period_id": period.pk, "reason": "Floods."}
    schedule.extend(company=world.other_company, due=date(2026, 8, 18), **extension)
    assert late() == [(1, False), (2, True)]


@pytest.mark.slow
def test_the_register_adds_up_what_stands_and_takes_a_fixed_number_of_queries(world, browse):
    submitted(world, "2026-05-01", day="2026-03-31", capital=750)
    replaced, client = submitted(world, "2026-08-01", capital=3000), browse(world.regulator)
    client.get(reverse("register"))  # a first request also checks the database's mode
    with CaptureQueriesContext(connection) as few:
        client.get(reverse("register"))
    queries = len(few)
    standing = submitted(world, "2026-08-02")
    draft = world.upload(life_file(capital=5000))
    world.preparer = world.other_preparer
    world.compliance = person("other-compliance", Role.COMPLIANCE, world.other_company)
    world.ceo = person("other-ceo", Role.CEO, world.other_company)
    assets = "id,name,category,value\nS1,Shares,equity.set,1000\nC1,Cash,cash,39000\n"
    submitted(world, "2026-08-03", company="Other Life", capital=275, assets=assets)
    Company.objects.create(code="NEW", name_en=" =1+1", name_th="ใหม่ประกันชีวิต")
    Company.objects.create(code="LATER", name_en="Later Life", licensed_from=date(2026, 7, 1))
    Company.objects.create(code="BANK", name_en="A Bank", regulator="bot")
    period = standing.filing.period

    with CaptureQueriesContext(connection) as more:
        page = client.get(reverse("register")).text
    assert len(more) == queries
    # By hand: (1,000 + 275) / (500 + 250) = 170%, where the mean of 200% and 110% would be 155%.
    assert [total.ratio_pct for total in register_of(period).totals.values()] == pytest.approx([150, 170])
    assert all(shown in page for shown in ("170.00%", "200.00%", "110.00%", "On watch", "Q1 2026 150.00%"))
    assert replaced.get_absolute_url() in page
    assert reverse("exports", args=[standing.pk]) in page
    assert reverse("period_export", args=[period.pk]) in page
    assert not any(hidden in page for hidden in (str(draft.pk), "Later Life", "A Bank"))
    assert client.get(reverse("register")).context["waiting"].paginator.count == 3

    rows = {row["Code"]: row for row in exported(client, period)}
    assert (rows["NEW"]["Company"], rows["NEW"]["State"]) == ("' =1+1", "Not received")
    columns = ("Ratio (%)", "Ratio (%) 2026-03-31", "First received", "Received", "Version")
    assert [rows["EXL"][name] for name in columns] == ["200.0", "150.0", "2026-08-01", "2026-08-02", "2"]
    assert [rows[""][name] for name in ("Capital available (baht)", "Ratio (%)")] == ["1275000000.0", "170.0"]
    assert "ใหม่ประกันชีวิต" in [row["บริษัท"] for row in exported(browse(world.regulator, "th"), period)]
    assert AuditEvent.objects.last().action == "register.downloaded"


@pytest.mark.slow
def test_the_industrys_trend_joins_only_totals_of_the_same_companies(world, browse):
    """Each company requires 500. Example Life rises from 150% to 200%, while a newcomer at 50% pulls the total to 125%."""
    client = browse(world.regulator)

    def shown(period):
        page = client.get(reverse("register"), {"period": period.pk})
        charts = (page.context["industry"][name] for name in ("trend", "narrow_trend"))
        (joined,) = {tuple(len(run.split()) for run in re.findall('points="(.*?)"', chart)) for chart in charts}
        data = Caller(world.regulator).get(f"periods/life/{period.end}/register/").json()
        return joined, page.text, exported(client, period)[-1].get("Comparing the totals"), data

    submitted(world, "2026-02-01", day="2025-12-31", capital=700)
    submitted(world, "2026-05-01", day="2026-03-31", capital=750)
    period = submitted(world, "2026-08-01").filing.period
    joined, page, caveat, data = shown(period)
    assert (joined, caveat, data["breaks"], "does not compare" in page) == ((3,), None, [], False)

    world.preparer = world.other_preparer
    world.compliance = person("other-compliance", Role.COMPLIANCE, world.other_company)
    world.ceo = person("other-ceo", Role.CEO, world.other_company)
    submitted(world, "2026-08-03", company="Other Life", capital=250)
    joined, page, caveat, data = shown(period)
    assert (joined, data["breaks"], data["total"]["ratio_pct"]) == ((2, 1), ["2026-06-30"], 125)
    assert caveat == (
        "The companies in the total changed in Q2 2026, so it does not compare with the one before."
        " For the 1 that filed in both of the last two periods: Q1 2026 150.00%; Q2 2026 200.00%."
    )
    assert caveat in page
    assert {end: total["ratio_pct"] for end, total in data["like_for_like"].items()} == {
        "2026-03-31": 150,
        "2026-06-30": 200,
    }


def test_as_many_other_companies_are_a_break_too_and_leave_nothing_to_compare():
    headline, q1 = Headline(200, 100, 140, "adequate", 1000, 500), date(2026, 3, 31)
    register = Register(Period(end=Q2), [], {}, {q1: {1: headline}, Q2: {2: headline}})
    assert (register.breaks, register.like_for_like) == ([Q2], {})


def test_a_draft_changes_nothing_that_the_regulator_sees(world, browse):
    period, client = quarter("life", Q2), browse(world.regulator_admin)

    def seen():
        pages = [client.get(reverse(route)) for route in ("register", "periods")]
        return pages[0].context["periods"], list(pages[1].context["page"]), exported(client, period)

    before = seen()
    world.advance(world.upload(), State.SIGNED)
    unopened = world.upload(life_file(day="2026-03-31")).filing.period
    assert seen() == before
    assert client.get(reverse("register"), {"period": unopened.pk}).status_code == 404
    assert client.get(reverse("period", args=[unopened.pk])).status_code == 404
    client.post(reverse("periods"), {"kind": "life", "end": "2026-03-31", "due": "2026-05-20"})
    assert Period.objects.get(pk=unopened.pk, opened=True).due == date(2026, 5, 20)


def test_only_its_own_regulator_reads_a_register(world, browse):
    period = quarter("life", Q2)
    for user in (world.bot_staff, world.ceo):
        assert browse(user).get(reverse("register"), {"period": period.pk}).status_code == 404
        assert browse(user).get(reverse("register_csv", args=[period.pk])).status_code == 404
    assert "No period is open yet" in browse(world.bot_staff).get(reverse("register")).text
    assert browse(world.regulator).get(reverse("register"), {"period": "x"}).status_code == 404


@pytest.mark.slow
def test_no_total_or_trend_is_rounded_onto_a_threshold_that_is_no_round_number(world, browse):
    for day in ("2026-03-31", "2026-06-30"):
        run = submitted(world, "2026-08-01", day=day, capital=686.24).run  # 686.24 / 500
        run.headline |= {"level_pct": 137.25}
        run.save()
    page = browse(world.regulator).get(reverse("register")).text
    assert "Q1 2026 137.248%; Q2 2026 137.248%" in page
    assert not re.search(r"(Q\d 2026 |>)137\.25%", page)
