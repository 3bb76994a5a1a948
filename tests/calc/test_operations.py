"""Operations by hand, and against the lines and figures of whole results."""

from pathlib import Path

import pytest

from calc import kinds, life
from calc.operations import ZERO, Number, Ref, Root, greatest, least, leaves, less, ratio, scaled, total
from calc.rulebooks.library import shipped
from tests.builders import calculated

CASES = Path(__file__).parents[1] / "cases"
A, B = Ref("a", 30.0), Ref("b", 40.0)
CORRELATIONS = shipped("rbc2").history["risk_correlations"][0]  # 0.25


@pytest.mark.parametrize(
    ("operation", "value", "slopes"),
    [
        pytest.param(total(A, B), 70, [1, 1], id="sum"),
        pytest.param(less(A, B), -10, [1, -1], id="difference"),
        pytest.param(scaled(A, B), 12, [0.4, 0.3], id="amount x factor"),
        pytest.param(ratio(A, B), 75, [2.5, -1.875], id="ratio"),
        pytest.param(greatest(A, B), 40, [0, 1], id="greater"),
        pytest.param(least(A, B), 30, [1, 0], id="lesser"),
        pytest.param(greatest(ZERO, less(A, A)), 0, [1, 0, 0], id="the first of a tie binds"),
        pytest.param(scaled(greatest(ZERO, less(B, A)), Number(50)), 5, [0, 0.5, -0.5, 0.1], id="chain rule"),
        pytest.param(Root((A, B), CORRELATIONS), 3100**0.5, [40 / 3100**0.5, 47.5 / 3100**0.5], id="root"),
        pytest.param(Root((ZERO, ZERO), CORRELATIONS), 0, [1, 1], id="root of nothing"),
    ],
)
def test_values_and_slopes_by_hand(operation, value, slopes):
    assert operation.value == pytest.approx(value)
    assert [slope for _, slope in leaves(operation)] == pytest.approx(slopes)


def references(root):
    operations = (figure.operation for figure in root.walk() if figure.operation)
    return [leaf for operation in operations for leaf, _ in leaves(operation) if isinstance(leaf, Ref)]


@pytest.mark.parametrize("rules", ["rbc1", "rbc2"])
def test_every_part_of_the_requirement_is_its_operation_on_the_others(rules):
    result = life.calculate(kinds.read(CASES / "life-rbc2"), shipped(rules))
    required = result.figure("tcr")
    assert all(figure.operation.value == figure.value for figure in required.walk())
    assert all(ref.value == result[ref.key] for ref in references(required))


def test_a_prefixed_tree_refers_to_its_own_figures():
    required = calculated().figure("tcr").prefixed("severe.1.")
    referred = {ref.key for ref in references(required)}
    assert "severe.1.tcr.market" in referred
    assert referred <= {figure.key for figure in required.walk()}
