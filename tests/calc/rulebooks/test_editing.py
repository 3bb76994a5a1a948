from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from calc import kinds
from calc.progress import unreported
from calc.rulebooks.editing import Amendment, amended, as_if_always, is_number, leaves, next_date, with_numbers
from calc.rulebooks.library import shipped
from calc.rulebooks.validation import flaws_of

CASES = Path(__file__).parents[2] / "cases"


def test_a_new_value_holds_from_its_date_until_the_next():
    level = {"supervisory_level": Amendment(130, "Amendment 1", "published")}
    book = amended(shipped("rbc1"), date(2012, 7, 1), level)
    days = (date(2012, 6, 30), date(2012, 7, 1), date(2012, 12, 31), date(2013, 1, 1))
    assert [book.on(day)["supervisory_level"].value for day in days] == [125, 130, 130, 140]
    assert (book.version, shipped("rbc1").version) == (2, 1)


@pytest.mark.parametrize("case", ["life-rbc1", "life-rbc2"])
def test_a_fraction_among_whole_factors_is_not_cut_off(case):
    """A column takes its type from its first values. So the same factors, all written as floats, must agree."""
    ret = kinds.read(CASES / case)
    kind = kinds.kind_of(ret)
    book, mixed, floats = kind.rulebook(ret, None), {}, {}
    for name, (*_, parameter) in book.history.items():
        numbers = [(path, leaf) for path, leaf in leaves(parameter.value) if is_number(leaf)]
        new = {path: leaf + 0.5 for path, leaf in numbers[-1:]}
        amendment = Amendment(with_numbers(parameter.value, new), parameter.clause, "published")
        if new and not flaws_of(book.name, amendment.dated(parameter, parameter.start)):
            same = {path: float(leaf) for path, leaf in numbers if path[:-1] == numbers[-1][0][:-1]} | new
            mixed[name] = amendment
            floats[name] = Amendment(with_numbers(parameter.value, same), parameter.clause, "published")
    one, other = (kind.calculate(ret, as_if_always(book, each), unreported).figures for each in (mixed, floats))
    assert len(mixed) > 20
    assert one == pytest.approx(other)


def test_a_value_with_a_last_day_gives_way_on_the_day_after():
    book = shipped("rbc2")
    assert next_date(book, "supervisory_level", date(2021, 12, 31)) == date(2022, 1, 1)
    assert next_date(book, "supervisory_level", date(2022, 1, 1)) is None


def test_a_change_cannot_move_onto_a_value_that_lacks_its_row():
    like = shipped("rbc1").history["equity_factors"][0]
    both, one = replace(like, value={"a": 1, "b": 2}), replace(like, value={"a": 3})
    assert replace(Amendment.of(both), value={"a": 5, "b": 2}).moved(made_to=both, onto=one).value == {"a": 5}
    assert replace(Amendment.of(both), value={"a": 1, "b": 5}).moved(made_to=both, onto=one) is None
