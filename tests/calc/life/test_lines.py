"""Lines are written when they are read, from the rows as they were charged."""

from datetime import date

import polars as pl

from calc.charging.lines import VALUE, Rate, charge
from calc.charging.words import Words, decimal, say
from calc.rulebooks.library import shipped
from calc.text import Text

SOURCE = shipped("rbc1").on(date(2015, 12, 31))["loan_factors"]
LOAN = pl.DataFrame({"table": "assets", "row": [2], "id": "L1", "name": "Loan", "value": 500.0})


def charged(reason):
    return charge(LOAN, Rate(8, SOURCE, reason)).figure("loans", Text.same("Loans"), Text.same("8%"), SOURCE)


def test_no_reason_is_worded_until_the_lines_are_read():
    asked = []
    figure = charged(Words(lambda language: asked.append(language) or pl.lit(language)))
    assert (figure.value, asked) == (40, [])
    assert figure.lines.select("reason_en", "reason_th").collect().rows() == [("en", "th")]


def test_a_reason_quotes_the_rows_value_and_not_its_charge():
    figure = charged(say("Worth {value}", "มูลค่า {value}", value=decimal(VALUE)))
    assert figure.lines.select("value", "reason_en").collect().rows() == [(40, "Worth 500")]
