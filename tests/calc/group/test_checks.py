"""Each error and warning, and its place. B is row 2 of entities, capital and exposures."""

from datetime import date

import pytest

from calc.findings import InvalidReturn
from calc.rulebooks.editing import Amendment, amended
from calc.rulebooks.library import shipped
from tests.calc.group.groups import calculated, company, holds, income, items, loan, places

X, OUT, RELATED = company("X", "lending"), company("O", "support", "outside"), company("R", "support", "related")
HOLDING = company("H", "holding", "parent")
YEARS = [income("B", year, 10, business_line="trading_sales") for year in (1, 2, 3)]
FX = {"risk": "fx", "capital": 0}
GOLD = {"risk": "commodity", "capital": 1}
OWNED = {"capital": items("X", cet1=1), "exposures": [loan("X", 1)]}

ERRORS = [
    ("reserved_id", "entities", 3, [company("Solo", "lending")], {}),
    ("ids_differ_by_case", "entities", 4, [X, company("x", "lending")], {}),
    ("no_parent", "entities", None, [], {"role": "member"}),
    ("second_parent", "entities", 3, [HOLDING], {}),
    ("no_institution", "entities", 3, [HOLDING], {"role": "member"}),
    ("second_institution", "entities", 3, [company("X", "bank", "institution")], {}),
    ("group_type_differs", "entities", 2, [], {"settings": {"group_type": "finance_company"}}),
    ("non_financial_member", "entities", 3, [company("X", "non_financial")], {}),
    (
        "institution_not_consolidated",
        "entities",
        2,
        [HOLDING],
        {"role": "institution", "holdings": [holds("H", "B", 49.99, 1)]},
    ),
    ("outside_holder", "holdings", 2, [OUT], {"holdings": [holds("O", "B", 5, 1)]}),
    ("related_issuer", "holdings", 2, [RELATED], {"holdings": [holds("B", "R", 5, 1)]}),
    ("self_holding", "holdings", 2, [], {"holdings": [holds("B", "B", 5, 1)]}),
    ("share_missing", "holdings", 2, [X], {"holdings": [holds("B", "X", None, 1)]}),
    ("share_not_applicable", "holdings", 2, [X], {"holdings": [holds("B", "X", 5, 1, tier="t2")]}),
    ("shares_above_100", "holdings", 3, [X], {"holdings": [holds("B", "X", 40.01, 1), holds("B", "X", 60, 1)]}),
    ("unknown_reference", "holdings", 2, [], {"holdings": [holds("B", "NOBODY", 5, 1)]}),
    ("unknown_reference", "holdings", 2, [], {"holdings": [holds("NOBODY", "B", 5, 1)]}),
    ("unknown_reference", "capital", 3, [], {"capital": items("NOBODY", cet1=1)}),
    ("shares_above_100", "holdings", 2, [X], {"holdings": [holds("B", "X", 96, 1), holds("B", "X", 9, 1)]}),
    ("unknown_reference", "exposures", 3, [], {"exposures": [loan("B", 1, counterparty="NOBODY")]}),
    ("unknown_reference", "income", 2, [], {"income": [income("NOBODY", 1, 1)]}),
    ("unknown_reference", "market", 2, [], {"market": [{"scope": "NOBODY", **FX}]}),
    ("negative_item", "capital", 4, [], {"capital": items("B", other_deduction=-1, intangibles=-1)}),
    ("provision_above_amount", "exposures", 4, [], {"exposures": [loan("B", 5, specific_provision=n) for n in (5, 6)]}),
    ("weight_missing", "exposures", 3, [], {"exposures": [loan("B", 5, None)]}),
    ("own_counterparty", "exposures", 3, [], {"exposures": [loan("B", 5, counterparty="B")]}),
    ("business_line_missing", "income", 2, [], {"income": [income("B", 1, 1)], "settings": {"op_method": "sa_or"}}),
    ("buffer_too_high", "return", 7, [], {"settings": {"countercyclical_pct": 2.51}}),
    ("no_rwa", "exposures", None, [], {"loans": 0}),
]

WARNINGS = [
    ("member_not_held", "entities", 3, [X], {}),
    ("no_equity", "entities", 3, [X], {"holdings": [holds("B", "X", 100, 1)]}),
    ("entity_not_in_group", "exposures", 3, [OUT], {"exposures": [loan("O", 5)]}),
    ("entity_not_in_group", "market", 2, [OUT], {"market": [{"scope": "O", **FX}]}),
    ("holding_not_deducted", "holdings", 2, [OUT], {"holdings": [holds("B", "O", 20, 1, purpose="waived")]}),
    (
        "company_without_rows",
        "entities",
        3,
        [X],
        {"holdings": [holds("B", "X", 100, 1)], "capital": items("X", cet1=1)},
    ),
    ("company_without_rows", "entities", 3, [X], OWNED | {"holdings": [holds("B", "X", 100, 1)], "income": YEARS}),
    ("company_without_rows", "entities", 2, [], {"loans": None, "income": YEARS}),
    ("outside_company_controlled", "entities", 3, [OUT], {"holdings": [holds("B", "O", 50, 1)]}),
    ("expected_loss_missing", "entities", 2, [], {"loans": 1, "exposures": [loan("B", 9, irb_rwa=9)]}),
    ("market_risk_solo_only", "market", 2, [], {"market": [GOLD | {"scope": "solo"}]}),
    ("percent_looks_like_fraction", "holdings", 2, [X], OWNED | {"holdings": [holds("B", "X", 1, 1)]}),
    ("percent_looks_like_fraction", "holdings", 2, [OUT], {"holdings": [holds("B", "O", 1, 1, risk_weight_pct=12.5)]}),
    ("percent_looks_like_fraction", "exposures", 3, [], {"exposures": [loan("B", 5, off_balance="yes", ccf_pct=1)]}),
    ("percent_looks_like_fraction", "exposures", 2, [], {"weight": 1, "exposures": [loan("B", 5, 0.35)]}),
    ("instruments_exceed_equity", "capital", None, [], {"kind": "credit_foncier", "capital": items("B", t2=1001)}),
    ("income_year_missing", "income", None, [], {"income": YEARS[:2]}),
    (
        "loans_missing",
        "income",
        5,
        [],
        {"income": [*YEARS, income("B", 1, 5, business_line="retail_banking")], "settings": {"op_method": "asa"}},
    ),
    (
        "market_risk_missing",
        "return",
        7,
        [],
        {"market": [{"scope": "full", "risk": "fx", "capital": 1}], "settings": {"trading_book_significant": "yes"}},
    ),
]


def errors(*entities, **given):
    with pytest.raises(InvalidReturn) as refusal:
        calculated(*entities, **given)
    return refusal.value.errors


@pytest.mark.parametrize(("code", "table", "row", "entities", "given"), ERRORS, ids=[each[0] for each in ERRORS])
def test_an_error_is_reported_once_at_its_place(code, table, row, entities, given):
    assert places(errors(*entities, **given)) == [(code, table, row)]


@pytest.mark.slow_except("member_not_held")
@pytest.mark.parametrize(("code", "table", "row", "entities", "given"), WARNINGS, ids=[each[0] for each in WARNINGS])
def test_a_warning_is_reported_once_at_its_place(code, table, row, entities, given):
    assert places(calculated(*entities, **given).warnings) == [(code, table, row)]


def test_what_is_just_plausible_draws_no_warning():
    result = calculated(
        X,
        OUT,
        holdings=[holds("B", "X", 1.01, 1), holds("B", "O", 49.99, 1, risk_weight_pct=12.51)],
        exposures=[loan("B", 5, 0.5, off_balance="yes", ccf_pct=1.01)],
        market=[GOLD | {"scope": "solo"}, GOLD | {"scope": "B"}],
    )
    assert places(result.warnings) == []
    assert places(calculated(kind="credit_foncier", capital=items("B", t2=1000)).warnings) == []


def test_a_version_of_the_rulebook_moves_the_limits_that_a_file_is_held_to():
    def version(**values):
        changes = {name: Amendment(value, "Invented", "published") for name, value in values.items()}
        return amended(shipped("bank_group"), date(2023, 1, 1), changes)

    buffer = {"settings": {"countercyclical_pct": 3}}
    assert calculated(rulebook=version(bank_countercyclical=3), **buffer)["full.required.total_pct"] == 8.5 + 2.5 + 3
    assert errors(rulebook=version(bank_countercyclical=2.99), **buffer)[0].code == "buffer_too_high"

    def perimeter(share):
        rulebook = version(full_perimeter={"share_pct": share, "except_businesses": []})
        return {"role": "institution", "holdings": [holds("H", "B", 45, 450)], "rulebook": rulebook}

    assert calculated(HOLDING, **perimeter(45))["full.consolidated.B"] == 1
    assert errors(HOLDING, **perimeter(45.01))[0].code == "institution_not_consolidated"


def test_three_years_of_losses_are_pointed_out_at_each_level():
    result = calculated(income=[income("B", year, -1) for year in (1, 2, 3)])
    assert places(result.warnings) == [("no_positive_income", "income", None)] * 2


def test_only_a_return_without_income_is_warned_of_it():
    assert [each.code for each in calculated().warnings] == ["no_income"]
    assert calculated(income=YEARS).warnings == ()


@pytest.mark.parametrize(
    ("table", "row", "entities", "given"),
    [
        ("return", 4, [], {"settings": {"valuation_date": "2019-12-31"}}),
        ("return", 4, [], {"settings": {"valuation_date": "soon"}}),
        ("return", 6, [], {"settings": {"group_type": "shop"}}),
        ("entities", 2, [], {"role": "boss"}),
        ("entities", 3, [company("X", "farming")], {}),
        ("entities", 4, [X, X], {}),
        ("holdings", 2, [X], {"holdings": [holds("B", "X", "most", 1)]}),
        ("holdings", 2, [X], {"holdings": [holds("B", "X", 101, 1)]}),
        ("holdings", 2, [X], {"holdings": [holds("B", "X", None, 1, tier="t3")]}),
        ("holdings", 2, [X], {"holdings": [holds(None, "X", 5, 1)]}),
        ("exposures", 3, [], {"exposures": [loan("B", 5, "high")]}),
        ("income", 2, [], {"income": [income("B", 4, 1)]}),
    ],
)
def test_one_bad_cell_gives_one_error(table, row, entities, given):
    assert [(each.table, each.row) for each in errors(*entities, **given)] == [(table, row)]


def test_an_unreadable_irb_amount_also_leaves_its_row_without_a_weight():
    found = errors(exposures=[loan("B", 5, None, irb_rwa="some")])
    assert sorted((each.row, each.column) for each in found) == [(3, "irb_rwa"), (3, "risk_weight_pct")]


def test_an_amount_too_large_to_weigh_is_refused():
    assert errors(exposures=[loan("B", 1e308, 1250)])
