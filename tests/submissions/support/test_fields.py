from datetime import date

import pytest
from django.forms import ValidationError

from submissions.support.fields import DayField, NumberField


@pytest.mark.parametrize(("typed", "number"), [("1,234.5", 1234.5), (" −12,000 ", -12000), ("0.125", 0.125)])
def test_a_number_may_have_commas_between_its_thousands(typed, number):
    field = NumberField()
    assert field.clean(typed) == field.clean(field.prepare_value(float(number))) == number


@pytest.mark.parametrize("typed", ["1,5", "1234,567", "1.234,567", "nan", "ten"])
def test_any_other_comma_or_word_is_refused(typed):
    with pytest.raises(ValidationError):
        NumberField().clean(typed)


def test_a_buddhist_era_year_is_refused():
    assert DayField().clean("2027-01-01") == date(2027, 1, 1)
    with pytest.raises(ValidationError, match="Christian era"):
        DayField().clean("2570-01-01")
