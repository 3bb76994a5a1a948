"""Non-controlling interests. B holds 80% of S, which has equity of 200, AT1 of 40 and Tier 2 of 60."""

import pytest

from tests.calc.group.groups import calculated, company, expect, holds, items, loan


def with_subsidiary(business="bank", equity=200, **about):
    """S lends 1,000. Third parties hold 40 of its equity, 20 of its AT1 and all its Tier 2."""
    return calculated(
        company("S", business, **about),
        holdings=[holds("B", "S", 80, 160), holds("B", "S", None, 20, tier="at1")],
        capital=items("S", cet1=equity, at1=40, t2=60),
        exposures=[loan("S", 1000), loan("S", 400, off_balance="yes")],
    )


@pytest.mark.parametrize(
    ("about", "cet1", "tier1", "total"),
    [
        ({}, 70 / 5, 85 / 4, 110 * 0.4),
        ({"business": "finance_company"}, 0, 85 / 4, 110 * 0.4),
        ({"consolidated_rwa": 500}, 35 / 5, 42.5 / 4, 55 * 0.4),
        ({"own_rwa": 2000, "consolidated_rwa": 2500}, 140 / 5, 170 / 4, 220 * 0.4),
        ({"own_rwa": 5000}, 40, 60, 120),
        ({"nci_approved": "yes"}, 40, 60, 120),
        ({"equity": -100}, 0, 0, 0),
    ],
)
def test_third_parties_count_up_to_their_share_of_the_requirement(about, cet1, tier1, total):
    figures = {"nci.cet1": cet1, "nci.at1": tier1 - cet1, "nci.t2": total - tier1, "nci.total": total}
    expect(with_subsidiary(**about), "solo", figures)


def test_the_bridge_runs_from_the_parents_equity_to_total_capital():
    result = calculated(
        company("S", "bank"),
        company("X", "bank", "outside"),
        holdings=[holds("B", "S", 80, 150), holds("B", "X", None, 90, tier="t2")],
        capital=[*items("B", at1=20, t2=30, intangibles=45), *items("S", cet1=200)],
        exposures=[loan("S", 1000)],
    )
    steps, running = result.details["full"]["bridge"], 0
    for step in steps:
        if step["total"]:
            assert step["value"] == pytest.approx(running), step["key"]
        else:
            running += step["value"]
        assert abs(step["value"]) == pytest.approx(abs(result[step["key"]]))
    assert (steps[0]["value"], steps[-1]["key"]) == (1000, "full.total_capital")
    assert running == pytest.approx(1000 + 10 + 22 - 45 + 20 + 30 - 90)
    (working,) = result.details["full"]["nci"]
    assert [each["counted"] for each in working["measures"]] == pytest.approx([14, 17, 22])
    assert [(row["deducted"], row["rwa"]) for row in result.details["full"]["holdings"]] == [(0, 0), (90, 0)]
