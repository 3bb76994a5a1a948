"""Any date, number or rating, written in any spelling that is read, comes back as itself."""

from datetime import date
from decimal import Decimal

import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.tables.parsing.cells import typed
from calc.tables.parsing.sheet import AS_PERCENT
from calc.tables.ratings import AGENCIES
from tests.calc.tables.parsing.files import ITEMS

many = settings(max_examples=8 * settings().max_examples)  # an example is only one cell

THAI_DIGITS = str.maketrans("0123456789", "๐๑๒๓๔๕๖๗๘๙")
THAI_MONTHS = "มกราคม กุมภาพันธ์ มีนาคม เมษายน พฤษภาคม มิถุนายน กรกฎาคม สิงหาคม กันยายน ตุลาคม พฤศจิกายน ธันวาคม"
THAI_SHORT = "ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย. ต.ค. พ.ย. ธ.ค."
DAYS = st.dates(date(1901, 1, 1), date(2399, 12, 31))
AMOUNTS = st.integers(0, 10**15).map(lambda satang: Decimal(satang).scaleb(-2))


def values(name, texts):
    result = typed(pl.Series(texts, dtype=pl.String), ITEMS.column(name))
    assert not result.bad, {fault.code: pl.Series(texts).filter(mask).to_list() for fault, mask in result.bad.items()}
    return result.values.to_list()


def in_both_scripts(texts):
    return [*texts, *(text.translate(THAI_DIGITS) for text in texts)]


def date_spellings(day, year):
    d, m = day.day, day.month
    long, short = THAI_MONTHS.split()[m - 1], THAI_SHORT.split()[m - 1]
    return [
        *(f"{d:02}{mark}{m:02}{mark}{year}" for mark in "/-."),
        *(f"{year}{mark}{m:02}{mark}{d:02}" for mark in ("-", "/", "")),
        *(f"{d} {month} {year}" for month in (long, short, f"{day:%B}", f"{day:%b}".upper())),
        f"{d}/{m}/{year}",
        f"{d}{short}{year}",
        f"วันที่ {d} {long} {'พ.ศ.' if year > day.year else 'ค.ศ.'} {year}",
        f"{d:02}-{day:%b}-{year}",
        f"{day:%B} {d}, {year}",
        f"{year}-{m:02}-{d:02} 00:00:00",
        f"{d}/{m}/{year} 0:00",
    ]


@many
@given(DAYS)
def test_a_date_in_every_spelling_and_either_era(day):
    texts = in_both_scripts([*date_spellings(day, day.year), *date_spellings(day, day.year + 543)])
    assert set(values("due", texts)) == {day}


@many
@given(st.lists(DAYS, max_size=5))
def test_a_column_that_proves_the_month_comes_first(days):
    days = [*days, date(2024, 12, 31)]
    assert values("due", [f"{day.month}/{day.day}/{day.year}" for day in days]) == days


@many
@given(AMOUNTS)
def test_an_amount_in_every_spelling(amount):
    grouped = f"{amount:,}"
    digits = [str(amount), grouped, *(grouped.replace(",", space) for space in " \xa0\u202f"), f"{amount:E}"]
    for sign, forms in (
        (1, ("{}", "+{}", "฿{}", "฿ {}", "THB {}", "{} บาท", "'{}")),
        (-1, ("-{}", "−{}", "({})", "( {} )", "{}-", "-฿{}", "฿-{}", "(฿{})", "฿({})")),
    ):
        texts = in_both_scripts([form.format(each) for form in forms for each in digits])
        assert set(values("value", texts)) == {sign * float(amount)}


@many
@given(st.integers(-(10**6), 10**6).map(lambda n: Decimal(n).scaleb(-4)))
def test_a_percentage_in_every_spelling(rate):
    from_a_formatted_cell = f"{AS_PERCENT}{float(rate / 100)}"
    texts = [*in_both_scripts([f"{rate}", f"{rate}%", f"{rate} %"]), from_a_formatted_cell]
    assert set(values("rate_pct", texts)) == {float(rate)}


def test_every_rating_of_every_agency():
    for agency in AGENCIES.values():
        symbols = (*agency.long_term, *agency.short_term)
        for form in (f"{agency.code}:{{}}", f"{agency.name}: {{}}", f"{agency.name} {{}}"):
            texts = [form.format(symbol) for symbol in symbols]
            clean = [f"{agency.code}:{symbol}" for symbol in symbols]
            assert values("ratings", [*texts, *map(str.lower, texts)]) == clean * 2
