"""Attachment 1, clause 2. B has equity of 1,000 and loans of 10,000."""

import re

import pytest

from tests.calc.group.groups import calculated, company, expect, holds, income, items, loan


@pytest.fixture(scope="module")
def result():
    return calculated(
        company("L", "lending"),
        company("LOSS", "lending"),
        company("INS", "non_life_insurance"),
        company("OTHER", "bank", "outside"),
        *(company(key, "non_financial", "outside") for key in ("AT", "ABOVE")),
        kind="credit_foncier",
        holdings=[
            holds("B", "L", 80, 160),
            holds("B", "LOSS", 80, 0),
            holds("B", "INS", 60, 70),
            holds("B", "AT", 10, 300),
            holds("B", "ABOVE", 6, 11),
            holds("INS", "ABOVE", 5, 9),  # makes the stake 11%, but is not itself deducted
            holds("INS", "OTHER", 1, 500),
            holds("B", "OTHER", 1, 13),
            holds("B", "OTHER", None, 17, purpose="derivative", tier="t2"),
        ],
        capital=[*items("B", t2=50), *items("L", cet1=200, t2=90), *items("LOSS", cet1=-50)],
        exposures=[loan("L", 100)],
        market=[{"scope": "full", "risk": "commodity", "capital": 8}],
        income=[income("B", 1, 80)],
    )


def test_minorities_count_in_full_unless_negative(result):
    expect(result, "full", {"nci.total": 40, "nci.book": 40 - 10, "consolidation_difference": -40})


def test_holdings_are_deducted_without_thresholds_and_there_is_no_market_risk(result):
    expect(result, "full", {"deduction.holdings.total": 70 + 11 + 13 + 17, "total_capital": 1050 + 40 - 40 - 111})
    expect(result, "full", {"rwa.market": 0, "rwa.commercial": 0, "rwa": 10_000 + 100 + 300 + 150})
    assert sum(step["value"] for step in result.details["full"]["bridge"] if not step["total"]) == pytest.approx(939)


def test_only_the_keys_of_tiers_thresholds_and_surpluses_are_left_out(result):
    omitted = re.compile(r"cet1|at1|tier1|t2|threshold\.|nci\.required|nci\.surplus")
    assert not [key for key in result.figures if omitted.search(key)]
    assert {key for key in calculated().figures if not omitted.search(key)} <= set(result.figures)


def test_it_cites_its_own_clauses(result):
    *_, geared, derivative = (row["clause"] for row in result.details["full"]["holdings"])
    assert geared.endswith("Attachment 1, clause 2.1 (1)")
    assert derivative.endswith("Attachment 1, clause 2.1 (2)-(3)")
    assert all("clause 5.4.3.3" in result.figure(f"full.{key}").clause for key in ("rwa", "rwa.operational"))
    lines = [figure.lines.collect()["clause"] for figure in result.walk() if figure.lines is not None]
    cited = {each.clause for each in (*result.walk(), *result.parameters)}.union(*lines)
    assert not [clause for clause in cited if "5.4.1" in clause or "1.1.1" in clause]


def test_a_bank_group_keeps_the_bank_clauses():
    assert calculated().figure("full.rwa").clause.endswith("clause 5.4.1.3")
