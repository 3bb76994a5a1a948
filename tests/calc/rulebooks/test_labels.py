import re
from datetime import date

import pytest

from calc.rulebooks.editing import is_number, leaves
from calc.rulebooks.labels import place, step, word
from calc.rulebooks.layout import tables_of
from calc.rulebooks.library import shipped
from calc.rulebooks.vocabulary import UNITS
from calc.tables.ratings import AGENCIES

THAI = re.compile("[ก-๛]")
NAMES = {name for each in AGENCIES.values() for name in (each.name, *each.long_term, *each.short_term)}
UNITS_OF_NO_NUMBER = {
    *("amount", "asset categories", "capital items", "clause of each parameter", "conditions", "correlation matrix"),
    *("date", "fraction", "grade", "index names", "issuers' businesses", "method", "percent and days"),
    *("rating scale", "risks", "rule", "scenarios"),
}


def parameter(name):
    return shipped("rbc2").on(date(2025, 12, 31))[name]


def labels_of(each):
    for path, leaf in leaves(each.value):
        if not is_number(leaf) and each.unit not in ("date", "index names"):
            yield word(each, leaf)
        keys = [end for end, key in enumerate(path, 1) if key != "matrix" and (is_number(leaf) or isinstance(key, str))]
        yield from (step(each, path[:end]) for end in keys)


@pytest.mark.parametrize("book", ["rbc1", "rbc2", "bank_group"])
def test_every_key_word_and_unit_of_a_shipped_parameter_has_a_label_in_both_languages(book):
    for each in (each for values in shipped(book).history.values() for each in values):
        assert each.unit in UNITS or each.unit in UNITS_OF_NO_NUMBER
        for label in labels_of(each):
            assert label.th in NAMES or THAI.search(label.th), (each.name, label)
            assert not THAI.search(label.en), (each.name, label)
            assert "_" not in label.en, (each.name, label)
        places = [place(each, path) for path, leaf in leaves(each.value) if is_number(leaf)]
        assert len({it.en for it in places}) == len({it.th for it in places}) == len(places), each.name


@pytest.mark.parametrize(
    ("name", "path", "expected"),
    [
        ("currency_factor", (), ""),
        ("market_correlations", ("matrix", 1, 2), "Equity × Property"),
        ("concentration_limits", ("equity",), "One issuer's shares"),
        ("debt_long_factors", ("corporate", 5), "Company or any other issuer · Grade 6"),
        ("debt_long_factors", ("corporate", 6), "Company or any other issuer · Unrated"),
        ("mortgage_factors", ("mortgage.other", 2), "Other mortgage · Substandard"),
        ("specific_factors", ("factors", 3, 0), "Factor · Up to 60 months · Grade 1"),
        ("specific_factors", ("factors", 4, 0), "Factor · Over 60 months · Grade 1"),
        ("deposit_factors", ("factors", 0), "Factor · Up to 1 month"),
        ("domestic_reinsurer_factors", ("factors", 1), "Factor · Ratio from 200%"),
        ("interest_shocks", ("down", 29), "Fall · Year 30"),
        ("reinsurer_grade_limits", ("5",), "Grade 5"),
        ("stress_scenarios", (2, "equity_pct"), "Severe · Share prices (%)"),
    ],
)
def test_a_number_is_named_by_what_it_applies_to(name, path, expected):
    assert place(parameter(name), path).en == expected


def test_a_table_of_factors_has_its_terms_down_and_its_grades_across():
    _bounds, factors = tables_of(parameter("specific_factors"))
    assert [heading.th for heading in factors.headings] == [f"ระดับ {grade}" for grade in range(1, 7)]
    assert [title.th for title, _ in factors.rows][-2:] == ["ไม่เกิน 60 เดือน", "เกิน 60 เดือน"]
