from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest

from calc.life.schedules import counted_back, flows_by_date

DAY = date(2025, 12, 31)


class Halving:
    """A curve on which money halves in value each year."""

    def discount(self, years):
        return 0.5**years


@pytest.mark.parametrize(
    ("start", "end", "times_a_year", "expected"),
    [
        pytest.param(DAY, "2026-12-31", 2, "2026-12-31 2026-06-30", id="nothing on the day itself"),
        pytest.param(DAY, "2027-01-01", 1, "2027-01-01 2026-01-01", id="but on the day after"),
        pytest.param(DAY, "2026-08-30", 2, "2026-08-30 2026-02-28", id="a shorter month"),
        pytest.param(DAY, "2026-06-30", 4, "2026-06-30 2026-03-31", id="last day to last day"),
        pytest.param(date(2026, 3, 15), "2026-09-15", 4, "2026-09-15 2026-06-15", id="a later start"),
    ],
)
def test_dates_are_counted_back_from_the_end(start, end, times_a_year, expected):
    terms = pl.DataFrame({"start": [start], "end": [date.fromisoformat(end)], "times_a_year": [times_a_year]})
    _rows, days = counted_back(terms, DAY)
    assert [str(DAY + timedelta(int(each))) for each in days] == expected.split()


@pytest.fixture
def flows():
    """Owner 0 has 100 in a year. Owner 1 has nothing. Owner 2 has 10% a year for two years, on a principal of 1."""
    one, two = date(2026, 12, 31), date(2027, 12, 31)
    single = pl.DataFrame({"owner": [0, 2], "date": [one, two], "amount": [100.0, 1.0], "sized": [False, True]})
    regular = pl.DataFrame({"owner": [2], "start": DAY, "end": two, "times_a_year": 1, "amount": 0.1, "sized": True})
    return flows_by_date(pl.DataFrame({"id": list("abc")}), DAY, single, regular)


def test_payments_add_up_by_date_and_by_owner(flows):
    assert flows.by_date == pytest.approx([100.1, 1.1])
    assert flows.paying.tolist() == [True, False, True]
    assert flows.values(Halving()) == pytest.approx([50, 0, 0.1 / 2 + 1.1 / 4])
    assert flows.value(Halving()) == pytest.approx(50.325)


def test_only_sized_payments_are_scaled_and_scaling_again_starts_afresh(flows):
    sized = flows.sized_to(np.array([7.0, 7.0, 7.0]), Halving()).sized_to(np.array([7.0, 7.0, 65.0]), Halving())
    assert sized.by_date == pytest.approx([100 + 20, 220])  # a principal of 65 / 0.325 = 200
