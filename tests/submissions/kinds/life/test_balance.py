"""Wherever a ratio is shown, a balance sheet that does not hold the capital shows too.

The small return has capital of 1,000 against 500, so 200%. Reserves of 700 in place of 100 leave 400, so 80%.
"""

import io

import openpyxl
import pytest
from django.urls import reverse

from calc import life
from calc.rulebooks.book import Rulebook
from calc.rulebooks.library import shipped
from rbcweb.commands.printout import result_text
from submissions.kinds.life.balance import shortfall
from submissions.models import Notice, Run, State
from tests.builders import calculated, life_return
from tests.submissions.api.caller import ROOT, Caller
from tests.submissions.exports.packages import exported, pages
from tests.submissions.kinds.life.analysis.test_whatif import ROWS
from tests.submissions.kinds.stress.small import start, stress_file
from tests.submissions.regulator.test_register import exported as register_rows
from tests.submissions.world import SMALL, life_file

WHY = "The balance sheet does not hold the capital."


def reserves(amount):
    return f"id,class,reserve_75,reserve_95\nP1,short_term,{amount},{amount}\n"


def short(world, state=State.CALCULATED, reserve=700, **file):
    return world.advance(world.upload(life_file(liabilities=reserves(reserve), **file)), state)


def says_both(text, reported="200.00%", held="80.00%"):
    return reported in text and held in text and "balance sheet" in text


def test_a_sound_return_shows_its_reconciliation_and_no_alarm(world, browse):
    page = browse(world.preparer).get(world.upload().get_absolute_url())
    grids = {block.title: block for block in page.context["sections"][0].blocks}
    amounts = [row.cells[1].number for row in grids["From total assets to capital"].rows]
    assert amounts == [40_000, -100, 0, -38_900, 1000, 1000, 0]
    assert [(row.cells[1].number, row.cells[2].number) for row in grids["Tier ratios"].rows] == [(200, 80), (200, 65)]
    assert "Meets the floor" in page.text
    assert WHY not in page.text
    assert "As reported" not in page.text


def test_rbc1_shows_no_tier_ratios(world, browse):
    settings = SMALL["return"].format(company="Example Life", day="2019-09-30")
    page = browse(world.preparer).get(world.upload(life_file(**{"return": settings})).get_absolute_url()).text
    assert ("From total assets to capital" in page, "Tier ratios" in page) == (True, False)
    assert ["CET1" in result_text(calculated(rules=rules), "en") for rules in ("rbc1", "rbc2")] == [False, True]


@pytest.mark.slow
def test_every_page_of_the_company_shows_both_ratios(world, browse):
    version = short(world, State.APPROVED)
    client = browse(world.ceo)
    routes = ("review", "sign", "figures", "movement", "history")
    for url in (reverse("home"), version.get_absolute_url(), *(reverse(route, args=[version.pk]) for route in routes)):
        text = client.get(url).text
        assert says_both(text), url
        assert "badge adequate" not in text, url
        assert "Meets the floor" not in text, url
    assert says_both(client.get(reverse("sign", args=[version.pk])).text.split('id="signature"')[1])
    world.advance(version, State.SUBMITTED)
    assert says_both(client.get(reverse("receipt", args=[version.pk])).text)


@pytest.mark.slow
def test_the_report_says_so_on_its_cover_and_the_workbook_on_its_summary(world):
    version = short(world)
    cover, overview, *_ = (" ".join(page.split()) for page in pages(exported(world.ceo, version, "report", "en")))
    assert (says_both(cover), says_both(overview), "From total assets to capital" in overview) == (True, True, True)
    summary = openpyxl.load_workbook(io.BytesIO(exported(world.ceo, version, "workbook", "en"))).worksheets[0]
    assert says_both(" ".join(str(cell) for row in summary.values for cell in row))


@pytest.mark.slow
def test_the_register_its_total_its_export_and_the_api_show_both(world, browse):
    short(world, State.SUBMITTED, reserve=350, day="2026-03-31")
    version = short(world, State.SUBMITTED)
    client, period = browse(world.regulator), version.filing.period
    page = client.get(reverse("register"), {"period": period.pk})
    assert (page.context["industry"]["ratio"], page.context["industry"]["held"]) == ("200.00%", "80.00%")
    for chart in (page.context["industry"]["trend"], page.context["lines"][0][1]):
        assert "Q1 2026 200.00%, The balance sheet holds only 150.00%" in chart
    company, other, total = register_rows(client, period)
    held = "Ratio on the capital that the balance sheet holds (%)"
    assert [row[held] for row in (company, other, total)] == ["80.0", "", "80.0"]
    assert (company[f"{held} 2026-03-31"], company["Capital position"]) == ("150.0", "In breach")
    assert says_both(company["Why"])
    data = Caller(world.regulator).get("periods/life/2026-06-30/register/").json()
    headline = data["companies"][0]["headline"]
    assert (headline["ratio_pct"], headline["held_pct"], headline["held"]) == (200, 80, 400e6)
    assert (data["total"]["short"], data["total"]["held_pct"]) == (1, 80)


@pytest.mark.parametrize(
    ("reserve", "news", "held"), [(700, "In breach", "80.00%"), (200, "Capital not held", "180.00%")]
)
def test_the_regulator_is_told_even_when_the_rest_is_adequate(world, reserve, news, held):
    short(world, State.SUBMITTED, reserve)
    alert = Notice.objects.get(to=world.regulator.email)
    assert news in alert.subject
    assert says_both(alert.body, held=held)


def test_a_what_if_keeps_the_gap(world, browse):
    """Shares that fall by 10% take 200 off capital and 50 off the requirement: 800 / 450, and 200 / 450."""
    version = short(world)
    page = (
        browse(world.preparer).post(reverse("whatif", args=[version.pk]), ROWS | {"equity_pct": -10}, follow=True).text
    )
    assert says_both(page, "177.78%", "44.44%")
    answer = (
        Caller(world.preparer).post(reverse("api:whatif", args=[version.pk]).removeprefix(ROOT), equity_pct=-10).json()
    )
    assert (answer["held_pct_before"], answer["held_pct"]) == pytest.approx((80, 400 / 9))


@pytest.mark.slow
def test_a_stress_test_shows_both_of_its_lowest_ratios(world, browse):
    """The severe scenario ends at 200 / 300, and at 110 / 300 without a gap of 90."""
    start(world)
    version, client = world.upload(stress_file(liabilities=reserves(190))), browse(world.preparer)
    for url in (reverse("home"), version.get_absolute_url(), reverse("stress_actions", args=[version.pk])):
        assert says_both(client.get(url).text, "66.67%", "36.67%"), url


def test_a_headline_from_before_the_check_still_opens(world, browse):
    version = world.advance(world.upload(), State.SUBMITTED)
    old = {key: value for key, value in version.run.headline.items() if not key.startswith("held")}
    Run.unscoped.filter(pk=version.run.pk).update(headline=old)
    assert "200.00%" in browse(world.regulator).get(reverse("register"), {"period": version.filing.period_id}).text
    assert Caller(world.preparer).get(f"filings/{version.pk}/").json()["headline"]["held_pct"] is None


def test_a_rulebook_from_before_the_check_says_that_its_status_ignores_the_gap():
    data = shipped("rbc2").to_data()
    del data["parameters"]["balance_tolerance"]
    said = shortfall(life.calculate(life_return(other_liabilities=9920), Rulebook.from_data(data)).figures, "baht")
    assert (said.held, "80.00%" in said.why) == (None, True)


def test_the_printout_says_so_under_the_status():
    heading, said, *_ = result_text(calculated(other_liabilities=9920), "en").split("\n\n")
    assert "breach" in heading
    assert says_both(said, "1,000.00%")
