"""Minimums, buffers and the TFRS 9 phase-in. B has loans of 10,000, so 100 of capital is one point."""

from dataclasses import replace

import pytest

from calc.rulebooks.library import shipped
from tests.calc.group.groups import calculated, company, expect, holds, items


@pytest.mark.parametrize(
    ("kind", "day", "required"),
    [
        ("bank", "2020-01-01", 11),
        *(
            (kind, day, required)
            for kind in ("finance_company", "credit_foncier")
            for day, required in (("2020-01-01", 10.375), ("2020-12-31", 10.375), ("2021-01-01", 11))
        ),
    ],
)
def test_the_conservation_buffer_by_date(kind, day, required):
    result = calculated(kind=kind, equity=1050, settings={"valuation_date": day})
    expect(result, "full", {"required.total_pct": required, "meets_buffer": int(required < 10.5)})


@pytest.mark.parametrize(
    ("cet1", "at1", "t2", "status"),
    [
        (450, 150, 250, "watch"),
        (449.99, 500, 500, "breach"),
        (450, 149.99, 900, "breach"),
        (450, 150, 249.99, "breach"),
        (700.01, 150, 250, "adequate"),
        (700, 500, 500, "watch"),
        (701, 149, 500, "watch"),
        (701, 150, 249, "watch"),
    ],
)
def test_a_ratio_may_equal_its_minimum_but_must_exceed_its_buffer(cet1, at1, t2, status):
    assert calculated(equity=cet1, capital=items("B", at1=at1, t2=t2)).status == status


def test_the_countercyclical_buffer_raises_every_required_ratio():
    result = calculated(equity=1350, settings={"countercyclical_pct": 2.5})
    expect(result, "solo", {"required.cet1_pct": 9.5, "required.tier1_pct": 11, "required.total_pct": 13.5})
    assert result.status == "watch"


@pytest.mark.parametrize(("equity", "status"), [(1250, "watch"), (1250.01, "adequate")])
def test_the_systemic_buffer_adds_to_the_others(equity, status):
    result = calculated(equity=equity, settings={"countercyclical_pct": 0.5, "systemic_buffer_pct": 1})
    for level in ("solo", "full"):
        required = {"required.cet1_pct": 8.5, "required.tier1_pct": 10, "required.total_pct": 12.5}
        expect(result, level, required | {"minimum.total_pct": 8.5})
    assert result.status == status
    line = result.figure("full.required.total_pct").lines.collect().row(-1, named=True)
    assert (line["table"], line["id"], line["value"]) == ("return", "systemic_buffer_pct", 1)


@pytest.mark.parametrize(("rate", "warns"), [(0, False), (0.09, True), (0.1, False), (5, False), (5.01, True)])
def test_a_systemic_buffer_of_an_unlikely_size_warns(rate, warns):
    result = calculated(settings={"systemic_buffer_pct": rate})
    assert ("unlikely_systemic_buffer" in [each.code for each in result.warnings]) == warns
    assert ("systemic_buffer" in [each.name for each in result.parameters]) == bool(rate)


def test_a_rulebook_that_predates_the_systemic_buffer_leaves_it_out_and_says_so():
    today = shipped("bank_group")
    older = replace(today, history={name: each for name, each in today.history.items() if name != "systemic_buffer"})
    result = calculated(settings={"systemic_buffer_pct": 1}, rulebook=older)
    assert result["full.required.total_pct"] == 11
    assert [each.column for each in result.warnings if each.code == "not_in_rulebook"] == ["systemic_buffer_pct"]


@pytest.mark.parametrize(
    ("day", "addback"),
    {
        "2020-01-01": 60,
        "2020-06-29": 60,
        "2020-06-30": 50,
        "2020-12-30": 50,
        "2020-12-31": 40,
        "2021-06-29": 40,
        "2021-06-30": 30,
        "2021-12-30": 30,
        "2021-12-31": 20,
        "2022-06-29": 20,
        "2022-06-30": 10,
        "2022-12-30": 10,
        "2022-12-31": 0,
    }.items(),
)
def test_the_tfrs9_addback_falls_at_each_half_years_end(day, addback):
    result = calculated(capital=items("B", tfrs9_impact=60), settings={"valuation_date": day})
    expect(result, "full", {"tfrs9_addback": addback, "cet1": 1000 + addback, "fully_loaded.total_capital": 1000})


def test_fully_loaded_figures_work_the_threshold_and_the_cap_again():
    """The threshold falls from 120 to 100, RWA from 10,300 to 10,250, and the cap from 128.75 to 128.125."""
    result = calculated(
        company("X", "support", "outside"),
        holdings=[holds("B", "X", 20, 150)],
        capital=items("B", tfrs9_impact=200, general_provision=500),
        settings={"valuation_date": "2020-03-31"},
    )
    expect(result, "full", {"total_capital": 1200 - 30 + 128.75, "rwa": 10_300})
    expect(result, "full", {"fully_loaded.total_capital": 1078.125, "fully_loaded.total_ratio_pct": 1078.125 / 102.5})
