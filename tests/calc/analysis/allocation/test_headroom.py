"""Total assets are 10,000 throughout."""

import pytest

from calc import life
from calc.analysis.allocation.headroom import Margin, limits, margins
from calc.rulebooks.library import shipped
from tests.builders import asset, bond, calculated, life_return, reinsurer


def position(**given):
    return life.prepare(life_return(**given), shipped("rbc1"))


def test_each_limit_by_hand_most_used_first():
    held = [
        bond(300, issuer="Siam", listed=True),
        bond(100, issuer="siam", listed=True),
        bond(450, issuer="Siam", listed=False),
        bond(5000, issuer_type="thai_government"),
        asset("equity.set", 600, issuer="Siam"),
        asset("fund", 100, name="Fund"),
        asset("loan.other", 150, issuer="Borrower"),
        asset("loan.other", 30, issuer="Small"),
        asset("property.other", 500),
        asset("property.own_use", 700),
        asset("cash", 300, currency="USD"),
    ]
    found = limits(position(assets=held, currency_positions=[{"currency": "JPY", "amount": -100}]))
    assert found.select("limit", "name", "held", "headroom", "used_pct", "above").rows() == [
        pytest.approx(row)
        for row in [
            ("borrower", "Borrower", 150, -50, 150, True),
            ("equity", "Siam", 600, -100, 120, True),
            ("unlisted_debt", "Siam", 450, 50, 90, False),
            ("property", None, 1200, 300, 80, False),
            ("all_borrowers", None, 130, 120, 52, False),
            ("listed_debt", "Siam", 400, 600, 40, False),
            ("borrower", "Small", 30, 70, 30, False),
            ("currency", None, 400, 1600, 20, False),
            ("fund", "Fund", 100, 900, 10, False),
        ]
    ]


@pytest.mark.parametrize(("value", "above"), [(1500, False), (1500.01, True)])
def test_the_charge_starts_where_the_headroom_ends(value, above):
    held = position(assets=[asset("property.other", value)])
    (limit,) = limits(held).to_dicts()
    assert limit["above"] is above
    assert life.assess(held)["tcr.concentration"] == pytest.approx(-limit["headroom"])


def test_reinsurers_are_measured_against_all_recoverables():
    """Unrated foreign reinsurers are of grade 5, with 25% each and 25% together. A domestic one may have 50%."""
    abroad = [reinsurer(name, domestic=False, recoverables=amount) for name, amount in (("A", 350), ("B", 200))]
    found = limits(position(reinsurance=[*abroad, reinsurer("Home", domestic=True, recoverables=450)]))
    assert found.select("name", "grade", "held", "headroom").rows() == [
        (None, 5, 450, -200),
        ("A", None, 350, -100),
        ("Home", None, 450, 50),
        ("B", None, 200, 50),
    ]


def test_funds_of_one_manager_are_told_apart_and_named_by_security():
    held = [
        asset("fund", 700, issuer="Manager", name="Income A", security="INC"),
        asset("fund", 400, issuer="Manager", name="Income R", security="inc"),
        asset("fund", 600, issuer="Manager", security="GROW"),
        asset("fund", 200, issuer="Manager", name="No code"),
        asset("equity.set", 50, issuer="Manager", security="MGR"),
    ]
    assert limits(position(assets=held)).select("name", "headroom").rows() == [
        ("Income A (INC)", -100),
        ("GROW", 400),
        ("Manager", 800),
        ("Manager", 450),
    ]


def test_negative_recoverables_count_as_nothing():
    owed = [
        reinsurer(name, domestic=True, recoverables=amount) for name, amount in (("A", 300), ("B", 100), ("C", -150))
    ]
    found = limits(position(reinsurance=owed))
    assert found.select("name", "base", "headroom").rows() == [("A", 400, -100), ("B", 400, 100)]


def test_a_return_with_nothing_under_a_limit_has_none():
    assert limits(position()).is_empty()


@pytest.mark.parametrize(
    ("other_liabilities", "capital"),
    [
        pytest.param(8000, 1000, id="net assets above the capital add no room"),
        pytest.param(9010, 1000, id="a gap of 1% is tolerated"),
        pytest.param(9011, 989, id="a larger one is taken off"),
        pytest.param(10_500, -500, id="insolvent"),
    ],
)
def test_there_is_no_room_on_capital_that_the_balance_sheet_does_not_hold(other_liabilities, capital):
    """The capital items are 1,000, and the requirement is 100."""
    found = margins(calculated(other_liabilities=other_liabilities, operational_risk=0).figures)
    assert [margin.capital_to_lose for margin in found] == pytest.approx([capital - 140, capital - 100])


def test_margins_are_negative_below_a_threshold():
    assert margins({"tca": 700, "tcr": 600, "supervisory_level_pct": 140, "minimum_pct": 100}) == [
        Margin("supervisory_level", 140, -140, -100),
        Margin("minimum", 100, 100, 100),
    ]
