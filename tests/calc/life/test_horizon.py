"""No date lies more than 120 years after the valuation date, which is 30 June 2023."""

from dataclasses import replace

import pytest

from calc import life
from calc.findings import InvalidReturn
from calc.rulebooks.library import life_rulebook
from tests.builders import asset, bond, in_fund, life_return, result_of

PLACES = {
    ("assets", "maturity_date"): lambda day: {"assets": [bond(maturity_date=day)]},
    ("assets", "reset_date"): lambda day: {"assets": [bond(maturity_date=None, reset_date=day)]},
    ("fund_holdings", "maturity_date"): lambda day: {
        "assets": [asset("fund", id="F")],
        "fund_holdings": [in_fund("F", "bond", 100, issuer_type="corporate", maturity_date=day)],
    },
    ("asset_cash_flows", "date"): lambda day: {
        "assets": [bond(id="B")],
        "asset_cash_flows": [{"asset": "B", "date": day, "amount": 1}],
    },
    ("legs", "maturity_date"): lambda day: {
        "assets": [asset("derivative", id="D", issuer_type="corporate")],
        "legs": [{"asset": "D", "side": "pay", "currency": "THB", "notional": 1, "maturity_date": day}],
    },
}


@pytest.mark.parametrize("place", PLACES, ids=".".join)
def test_the_last_day_is_accepted_and_the_next_is_refused_at_its_cell(place):
    def refused(day):
        found = life.check(life_return(**PLACES[place](day)))
        return [(each.table, each.column, each.value) for each in found if each.code == "date_too_far"]

    assert refused("2143-06-30") == []
    assert refused("2143-07-01") == [(*place, "2143-07-01")]


def test_what_was_filed_under_an_older_rulebook_still_calculates():
    ret = life_return(assets=[bond(maturity_date="2399-01-01")])
    with pytest.raises(InvalidReturn, match="more than 120 years"):
        result_of(ret)
    book = life_rulebook(ret)
    older = replace(book, history={name: each for name, each in book.history.items() if name != "longest_term"})
    assert life.calculate(ret, older)["car_pct"] > 0
