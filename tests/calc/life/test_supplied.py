import pytest

from calc.findings import InvalidReturn
from calc.kinds import calculate_filed
from calc.life.supplied import read_curves
from calc.rulebooks.library import life_rulebook
from calc.tables.workbook import filled_workbook
from tests.builders import curve, flow, life_return, product

LONG_TERM = {
    "liabilities": [product("long_term", id="P")],
    "liability_cash_flows": [flow("P", 1, 1000, net_95=1100)],
}


def points(*pairs, name="spot"):
    return [{"curve": name, "term_years": term, "rate_pct": rate} for term, rate in pairs]


def filed(inputs, **given):
    ret = life_return(**given)
    return calculate_filed(ret, inputs, life_rulebook(ret))


def differences(inputs, **given):
    return [each for each in filed(inputs, **given).warnings if each.code == "curves_differ"]


@pytest.mark.parametrize(
    ("own", "compounding", "growth"),
    [
        pytest.param([], 1, 1.10, id="the period's, yearly"),
        pytest.param([], 2, 1.05**2, id="the period's, with its own compounding"),
        pytest.param(curve(25), 2, 1.25, id="the return's own, with the return's compounding"),
    ],
)
def test_which_curve_discounts_the_flows(own, compounding, growth):
    result = filed({"yield_curves": curve(10), "compounding": compounding}, yield_curves=own, **LONG_TERM)
    # By hand: the charge is the gap between the two bases, 100, a year away.
    assert result.figures["insurance.long_term"] == pytest.approx(100 / growth)


@pytest.mark.parametrize("inputs", [{}, {"yield_curves": []}])
def test_no_curves_from_either_is_an_error(inputs):
    with pytest.raises(InvalidReturn) as refused:
        filed(inputs, yield_curves=[])
    assert [(each.code, each.table) for each in refused.value.errors] == [("missing_table", "yield_curves")]


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        pytest.param(points((3, 4), (1, 2)), [], id="the same in another order"),
        pytest.param(points((1, 2), (2, 3), (3, 4)), [], id="a further point on the same line"),
        pytest.param(points((1, 2), (3, 4)) + curve(3, "q1"), [], id="a curve that the period lacks"),
        pytest.param(points((1, 2), (3, 4.0001)), [("rate_pct", 3, "4.0001")], id="a hundredth of a basis point"),
        pytest.param(points((1, 2)), [("rate_pct", None, None)], id="a point left out"),
    ],
)
def test_own_curves_that_differ_are_located(own, expected):
    found = differences({"yield_curves": points((1, 2), (3, 4))}, yield_curves=own)
    assert [(each.column, each.row, each.value) for each in found] == expected
    assert all("4% at 3 years" in each.mend.en for each in found)


def test_other_compounding_and_a_curve_left_out_are_differences():
    found = differences({"yield_curves": curve(2) + curve(3, "q1"), "compounding": 2})
    assert [(each.table, each.column) for each in found] == [("return", "compounding"), ("yield_curves", "curve")]
    assert differences({}) == []


@pytest.mark.parametrize(("stated", "periods", "warned"), [(2, 1, True), (2, 2, False), (1, 2, False)])
def test_a_compounding_that_the_periods_curves_overrule_is_warned_of(stated, periods, warned):
    result = filed({"yield_curves": curve(2), "compounding": periods}, yield_curves=[], compounding=stated)
    assert [each.column for each in result.warnings if each.code == "compounding_overruled"] == ["compounding"] * warned


def test_curves_are_read_from_a_returns_workbook(tmp_path):
    (tmp_path / "file").write_bytes(filled_workbook(life_return(yield_curves=points((3, 4), (1, 2)))))
    assert read_curves(tmp_path / "file", "return.xlsx") == (points((1, 2), (3, 4)), ())


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        pytest.param("term_years,rate_pct\n1,2\n2,high\n", "B3", id="not a number"),
        pytest.param("term_years,rate_pct\n1,2\n1,3\n", "A3", id="a term twice"),
        pytest.param("term_years,rate_pct\n1,-100\n", "B2", id="an impossible rate"),
        pytest.param("curve,term_years,rate_pct\nq1,1,2\n", None, id="no spot curve"),
        pytest.param("term_years,rate_pct\n", None, id="no rows"),
        pytest.param("", None, id="nothing"),
    ],
)
def test_bad_curves_are_refused_where_they_are(tmp_path, text, cell):
    (tmp_path / "file").write_text(text)
    with pytest.raises(InvalidReturn) as refused:
        read_curves(tmp_path / "file", "curves.csv")
    assert [each.cell for each in refused.value.errors] == [cell]


@pytest.mark.parametrize(
    ("rows", "cells"),
    [
        pytest.param("1,2\n10,290", ["B3"], id="290 for 2.90"),
        pytest.param("1,-5\n120,25", [], id="at the limits"),
        pytest.param("1,-5.01\n5,25.01\n121,3", ["B2", "B3", "A4"], id="past the limits"),
        pytest.param("1,0.02\n10,0.099", ["B2", "B3"], id="all fractions"),
        pytest.param("1,0.02\n10,0.1", [], id="a very low curve"),
        pytest.param("1,0\n10,0", [], id="a curve at 0"),
        pytest.param("10,3\n1,1\n5,0.029", ["B4"], id="one fraction between, out of order"),
        pytest.param("1,0.99\n5,0.029\n10,3", [], id="beside a low rate"),
        pytest.param("1,2\n10,0.029", ["B3"], id="the last a fraction"),
        pytest.param("1,0.015\n2,1.6", ["B2"], id="the first a fraction"),
        pytest.param("1,0.05\n3,1.6", [], id="rising from near 0"),
    ],
)
def test_a_regulators_mistyped_rate_is_refused_at_its_cell(tmp_path, rows, cells):
    (tmp_path / "file").write_text(f"term_years,rate_pct\n{rows}\n")
    try:
        read_curves(tmp_path / "file", "curves.csv")
        errors = ()
    except InvalidReturn as invalid:
        errors = invalid.errors
    assert [each.cell for each in errors] == cells
