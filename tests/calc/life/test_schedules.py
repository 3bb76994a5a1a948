import random
import tracemalloc
from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest

from calc.life.dates import add_months
from calc.life.schedules import flows_by_date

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
    years = coupons([(start, date.fromisoformat(end), times_a_year)]).years
    assert [str(DAY + timedelta(round(each * 365))) for each in years[::-1]] == expected.split()


def coupons(terms, day=DAY):
    """Each of `terms` pays 1 on each of its dates."""
    regular = pl.DataFrame(terms, ["start", "end", "times_a_year"], orient="row").with_row_index("owner")
    regular = regular.with_columns(amount=1.0, sized=False)
    return flows_by_date(regular, day, regular.rename({"end": "date"}).clear(), regular)


@pytest.mark.parametrize("day", [DAY, date(2024, 2, 15)])
def test_terms_that_share_dates_are_each_paid_on_their_own(day):
    draw, terms, paid = random.Random(1), [], []
    for _ in range(300):
        start = day + timedelta(draw.choice([0, draw.randrange(900)]))
        end, times = start + timedelta(draw.randrange(1, 1500)), draw.choice([1, 2, 4, 12])
        dates = (add_months(end, -months) for months in range(0, 60, 12 // times))
        terms.append((start, end, times))
        paid.append([(each - day).days / 365 for each in dates if each > start])
    flows = coupons(terms, day)
    years, counts = np.unique(np.concatenate(paid), return_counts=True)
    assert (flows.years.tolist(), flows.by_date.tolist()) == (years.tolist(), counts.tolist())
    assert flows.values(Halving()) == pytest.approx([sum(0.5**each for each in own) for own in paid], rel=1e-12)
    years_at = {(series, place): years for series, place, years in flows.schedules.dates.iter_rows()}
    stretches = flows.schedules.stretches[flows.schedule].rows()
    assert [
        [years_at[series, place] for place in range(first, stop)][::-1] for series, first, stop in stretches
    ] == paid


def test_long_monthly_bonds_do_not_cost_a_number_for_each_coupon():
    terms = [(DAY, date(2145, 1, 1) - timedelta(days), 12) for days in range(10_000)]
    tracemalloc.start()
    try:
        flows = coupons(terms)
        flows.values(Halving())
        assert tracemalloc.get_traced_memory()[1] < flows.by_date.sum()  # under a byte each
    finally:
        tracemalloc.stop()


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
