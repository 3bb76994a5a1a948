"""What is wrong in a scenario. Each finding's `column` is the field at fault, such as `trades.0.amount`."""

import re
from collections.abc import Iterator
from datetime import date

from calc.analysis.whatif.scenario import Purchase, Scenario
from calc.findings import Finding, error
from calc.life.checks.assets import NO_ISSUER_TYPE
from calc.tables.ratings import RatingError, parse_ratings

# These catch typing mistakes. They are no rule of the regulator's.
_LARGEST_AMOUNT = 1e15
_LONGEST_TERM_YEARS = 100
_NOTCHES, _COUPON_PCT = (1, 21), (0, 100)
_RANGES = {
    "curve_bps": (-1000, 1000),
    "equity_pct": (-100, 1000),
    "property_pct": (-100, 1000),
    "dividend": (0, _LARGEST_AMOUNT),
    "new_capital": (0, _LARGEST_AMOUNT),
}

OUT_OF_RANGE = error(
    "out_of_range",
    ("This number is out of range.", "ตัวเลขนี้อยู่นอกช่วงที่รับได้"),
    ("Enter one from {low:,.0f} to {high:,.0f}.", "ระบุค่าตั้งแต่ {low:,.0f} ถึง {high:,.0f}"),
)
NO_AMOUNT = error(
    "no_amount",
    ("A purchase or sale needs an amount.", "การซื้อหรือขายต้องระบุจำนวนเงิน"),
    ("Enter one above 0.", "ระบุค่าที่มากกว่า 0"),
)
NEEDLESS_AMOUNT = error(
    "needless_amount",
    ("Selling all of a holding takes no amount.", "การขายทั้งหมดไม่ต้องระบุจำนวนเงิน"),
    ("Leave it blank, or choose to sell a part.", "เว้นว่างไว้ หรือเลือกขายบางส่วน"),
)
TRADED_TWICE = error(
    "traded_twice",
    ("This holding is already traded above.", "มีรายการซื้อขายสินทรัพย์นี้อยู่แล้วข้างต้น"),
    ("Give one net trade for it.", "ระบุเป็นยอดสุทธิรายการเดียว"),
)
BAD_MATURITY = error(
    "bad_maturity",
    ("A new bond must mature after the valuation date.", "ตราสารหนี้ใหม่ต้องครบกำหนดหลังวันที่ประเมิน"),
    ("Enter a date within {years} years of it, in the Christian era.", "ระบุวันที่ภายใน {years} ปีนับจากวันนั้น เป็นปี ค.ศ."),
)
BAD_RATING = error(
    "bad_rating",
    ("This is not a rating that the rules know.", "ไม่รู้จักอันดับความน่าเชื่อถือนี้"),
    ("Give the agency and its symbol, such as TRIS:A+.", "ระบุสถาบันจัดอันดับและสัญลักษณ์ เช่น TRIS:A+"),
)
BAD_CODE = error(
    "bad_code",
    ("This is not a code of {letters} letters.", "รหัสนี้ไม่ใช่ตัวอักษรภาษาอังกฤษ {letters} ตัว"),
    ("Enter one such as {example}.", "ระบุรหัส เช่น {example}"),
)


def check(scenario: Scenario, valuation_date: date) -> Iterator[Finding]:
    """The faults that show without looking at the holdings."""
    for name, limits in _RANGES.items():
        yield from _within(getattr(scenario, name), limits, name)
    for index, trade in enumerate(scenario.trades):
        if trade.side != "sell_all":
            yield from _amount(trade.amount, f"trades.{index}.amount")
        elif trade.amount is not None:
            yield NEEDLESS_AMOUNT.at(column=f"trades.{index}.amount")
        if any(earlier.asset == trade.asset for earlier in scenario.trades[:index]):
            yield TRADED_TWICE.at(column=f"trades.{index}.asset")
    for index, purchase in enumerate(scenario.purchases):
        yield from _purchase(purchase, valuation_date, f"purchases.{index}")
    for index, downgrade in enumerate(scenario.downgrades):
        yield from _within(downgrade.notches, _NOTCHES, f"downgrades.{index}.notches")


def _within(number: float, limits: tuple[float, float], field: str) -> Iterator[Finding]:
    low, high = limits
    if not low <= number <= high:
        yield OUT_OF_RANGE.saying(low=low, high=high).at(column=field)


def _amount(amount: float | None, field: str) -> Iterator[Finding]:
    if amount is None or amount <= 0:
        yield NO_AMOUNT.at(column=field)
    else:
        yield from _within(amount, (0, _LARGEST_AMOUNT), field)


def _purchase(purchase: Purchase, today: date, place: str) -> Iterator[Finding]:
    yield from _amount(purchase.amount, f"{place}.amount")
    for name, example in (("currency", "USD"), ("country", "US")):
        if not re.fullmatch("[A-Za-z]" * len(example), getattr(purchase, name)):
            yield BAD_CODE.saying(letters=len(example), example=example).at(column=f"{place}.{name}")
    if purchase.category == "bond":
        yield from _bond(purchase, today, place)


def _bond(bond: Purchase, today: date, place: str) -> Iterator[Finding]:
    yield from _within(bond.coupon_pct, _COUPON_PCT, f"{place}.coupon_pct")
    if not bond.issuer_type:
        yield NO_ISSUER_TYPE.at(column=f"{place}.issuer_type")
    due = bond.maturity_date
    if due is None or due <= today or due.year - today.year > _LONGEST_TERM_YEARS:
        yield BAD_MATURITY.saying(years=_LONGEST_TERM_YEARS).at(column=f"{place}.maturity_date")
    try:
        parse_ratings(bond.ratings)
    except RatingError:
        yield BAD_RATING.at(column=f"{place}.ratings")
