"""The regulator's two examples, and rules that they do not reach, worked by hand."""

import json
from pathlib import Path

import pytest

from calc import group, kinds
from calc.samples.build import build_return
from calc.tables.group import GROUP


def result_of(ret):
    result = group.calculate(ret, group.group_rulebook(ret))
    for figure in result.walk():
        if figure.lines is not None:
            assert figure.lines.collect()["value"].sum() == pytest.approx(figure.value, abs=1e-6), figure.key
    return result


def bank(kind="bank", day="2023-06-30", x=("outside", "support"), held=None, items=None, income=(), **settings):
    """Equity of 100 and loans of 1,000. `held` is its holding of 30 in X, whose role and business are `x`."""
    tables = {
        "entities": [{"id": "B", "role": "parent", "business": kind}, {"id": "X", "role": x[0], "business": x[1]}],
        "holdings": [{"holder": "B", "issuer": "X", "amount": 30, **held}] if held else [],
        "capital": [{"entity": "B", "item": k, "amount": v} for k, v in {"cet1": 100, **(items or {})}.items()],
        "exposures": [{"entity": "B", "amount": 1000, "risk_weight_pct": 100}],
        "income": [
            {"entity": "B", "year": year, "gross_income": amount, "loans": 1000, "business_line": "retail_banking"}
            for year, amount in enumerate(income, start=1)
        ],
    }
    tables = {name: [{"id": str(n), **row} for n, row in enumerate(rows)] for name, rows in tables.items()}
    settings |= {"company": "B", "valuation_date": day, "unit": "million", "group_type": kind}
    return result_of(build_return(GROUP, settings, **tables))


@pytest.mark.parametrize("name", ["group-bank-parent", "group-holding-parent"])
def test_the_regulators_example(name):
    case = Path(__file__).parents[2] / "cases" / name
    expected = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    figures = result_of(kinds.read(case)).figures
    found = {key: figures[key] for key in expected["figures"]}
    assert found == pytest.approx(expected["figures"], abs=expected["tolerance"])


@pytest.mark.parametrize(
    ("given", "key", "expected"),
    [
        ({"x": ("member", "lending"), "held": {"share_pct": 74.99}}, "solo.consolidated.X", 0),
        ({"x": ("member", "lending"), "held": {"share_pct": 50}}, "full.consolidated.X", 1),
        ({"x": ("member", "lending"), "held": {"share_pct": 49.99}}, "full.consolidated.X", 0),
        ({"held": {"share_pct": 10}}, "full.deduction.small.cet1", 30 - 10),
        ({"held": {"share_pct": 10.01}}, "full.rwa.significant", 10 * 2.5),
        ({"held": {"share_pct": 20, "purpose": "waived"}}, "full.rwa", 1030),
        ({"x": ("outside", "bank"), "held": {"share_pct": 1}}, "full.cet1", 70),
        ({"held": {"tier": "t2", "purpose": "derivative"}, "items": {"t2": 5, "at1": 10}}, "full.cet1", 85),
        ({"kind": "credit_foncier", "held": {"share_pct": 11}}, "full.total_capital", 70),
        ({"kind": "finance_company", "day": "2020-12-31"}, "full.required.total_pct", 10.375),
        ({"day": "2020-06-30", "items": {"tfrs9_impact": 60}}, "full.cet1", 150),
        ({"items": {"general_provision": 20}}, "full.t2", 12.5),
        ({"items": {"cet1": 110}}, "full.meets_buffer", 0),
        ({"income": (100, 200, -50)}, "full.rwa.operational", 150 * 0.15 * 12.5),
        ({"income": (100, 200, -50), "op_method": "sa_or"}, "full.rwa.operational", 100 * 0.12 * 12.5),
        ({"income": (100, 200, -50), "op_method": "asa"}, "full.rwa.operational", 35 * 0.12 * 12.5),
    ],
)
def test_a_rule_worked_by_hand(given, key, expected):
    assert bank(**given)[key] == pytest.approx(expected)
