"""Entries that are well formed but probably not what was meant, and that would move the ratio unnoticed."""

from collections.abc import Iterator

import polars as pl

from calc import reserves
from calc.charging.lines import VALUE
from calc.findings import Finding, warning
from calc.life.checks.liabilities import ABSURD_PCT, ABSURD_RATE, FRACTION_BELOW_PCT, NEEDED
from calc.life.flows import PAYS_INTEREST
from calc.life.holdings import BOND, DEPOSIT, IN_BAHT, NOT_BROKEN_DOWN, settled
from calc.tables.data import Return

PRICE_RANGE_PCT = 5, 300
"""Value as a percentage of face value: wide enough for the longest zero-coupon bond and the highest coupon."""

HIGHEST_COUPON_PCT = 50

FRACTION_WEIGHTS_UP_TO = 1.005
LARGEST_FRACTION = 2
"""Payables can take one holding past the whole fund. A larger weight is a percentage, whatever offsets it."""

FOREIGN_IN_BAHT = warning(
    "foreign_holding_in_baht",
    (
        "This foreign share or foreign government's debt is taken to be in baht, so it bears no currency risk.",
        "หุ้นต่างประเทศหรือตราสารหนี้ของรัฐบาลต่างประเทศรายการนี้ถือเป็นสกุลเงินบาท จึงไม่มีความเสี่ยงจากอัตราแลกเปลี่ยน",
    ),
    (
        "Enter the currency it is issued in. A blank means baht.",
        "ระบุสกุลเงินของตราสาร หากเว้นว่างจะถือเป็นเงินบาท",
    ),
)
FACE_FAR_OFF = warning(
    "face_value_far_off",
    (
        "The value is outside {low}% to {high}% of the face value, which sets the cash flows.",
        "ราคาประเมินอยู่นอกช่วงร้อยละ {low} ถึง {high} ของมูลค่าที่ตราไว้ ซึ่งใช้คำนวณกระแสเงินสด",
    ),
    (
        "Enter the whole holding's face value, in baht equivalent and in the return's unit.",
        "ระบุมูลค่าที่ตราไว้ของทั้งจำนวนที่ถือ เทียบเท่าเงินบาท และใช้หน่วยเดียวกับรายงาน",
    ),
)
COUPON_FRACTIONS = warning(
    "coupons_look_like_fractions",
    (
        "Every coupon is below {limit}%, so they may be fractions.",
        "อัตราดอกเบี้ยหน้าตั๋วทุกรายการต่ำกว่าร้อยละ {limit} จึงอาจกรอกเป็นทศนิยมแทนร้อยละ",
    ),
    ("Write 4.5 for 4.5%, not 0.045.", "อัตราร้อยละ 4.5 ให้กรอก 4.5 ไม่ใช่ 0.045"),
)
COUPON_VERY_HIGH = warning(
    "coupon_very_high",
    (
        "A coupon of {limit}% or more may be a hundred times what was meant.",
        "อัตราดอกเบี้ยหน้าตั๋วตั้งแต่ร้อยละ {limit} ขึ้นไปอาจสูงกว่าที่ตั้งใจหนึ่งร้อยเท่า",
    ),
    ("Write 0.75 for 0.75%, in a cell with no percent format.", "อัตราร้อยละ 0.75 ให้กรอก 0.75 ในเซลล์ที่ไม่ใช้รูปแบบเปอร์เซ็นต์"),
).saying(limit=HIGHEST_COUPON_PCT)
WEIGHT_FRACTIONS = warning(
    "weights_look_like_fractions",
    (
        "This fund's weights add up to about 1% or less, so they may be fractions. The rest is charged as other.",
        "สัดส่วนของกองทุนนี้รวมกันได้ไม่เกินประมาณร้อยละ 1 จึงอาจกรอกเป็นทศนิยมแทนร้อยละ ส่วนที่เหลือคำนวณเป็นสินทรัพย์อื่น",
    ),
    ("Write 60 for 60%, not 0.6.", "สัดส่วนร้อยละ 60 ให้กรอก 60 ไม่ใช่ 0.6"),
)
RATED_WITHOUT_TYPE = warning(
    "rated_without_issuer_type",
    (
        "This holding has a rating but no issuer type, so credit risk cannot use the rating.",
        "รายการนี้มีอันดับความน่าเชื่อถือแต่ไม่ระบุประเภทผู้ออก จึงใช้อันดับดังกล่าวคำนวณความเสี่ยงด้านเครดิตไม่ได้",
    ),
    ("Enter the issuer type, if it is known.", "ระบุประเภทผู้ออก หากทราบ"),
)
REVERSED_RESERVES = warning(
    "reserves_reversed",
    (
        "The 95th-percentile reserve is below the 75th, which lowers insurance risk.",
        "สำรองที่เปอร์เซ็นไทล์ที่ 95 ต่ำกว่าสำรองที่เปอร์เซ็นไทล์ที่ 75 ทำให้ความเสี่ยงด้านประกันภัยลดลง",
    ),
    (
        "Check that the columns are not swapped, and that this is the whole reserve, not its margin.",
        "ตรวจสอบว่าไม่ได้กรอกสลับคอลัมน์ และเป็นสำรองทั้งจำนวน ไม่ใช่เฉพาะส่วนเพิ่ม",
    ),
)
LOANS_ABOVE_CASH_VALUES = warning(
    "policy_loans_exceed_cash_values",
    (
        "Policy loans of {loans:,.2f} exceed the cash values of {cash_values:,.2f} that secure them.",
        "เงินกู้ตามกรมธรรม์ {loans:,.2f} สูงกว่ามูลค่าเวนคืน {cash_values:,.2f} ซึ่งเป็นหลักประกัน",
    ),
    (
        "Enter each product's cash value, before policy loans. A blank counts as 0.",
        "ระบุมูลค่าเวนคืนของแต่ละแบบประกันก่อนหักเงินกู้ตามกรมธรรม์ หากเว้นว่างจะถือเป็น 0",
    ),
)


def check(ret: Return) -> Iterator[Finding]:
    for find in (_assets, _coupons, _fund_holdings, _liabilities):
        yield from find(ret)


def _assets(ret: Return) -> Iterator[Finding]:
    assets, face = ret.tables["assets"], pl.col("face_value")
    foreign = (pl.col("category") == "equity.foreign") | (BOND & (pl.col("issuer_type") == "foreign_government"))
    yield from assets.where(foreign & IN_BAHT, "currency", FOREIGN_IN_BAHT)
    low, high = PRICE_RANGE_PCT
    far_off = PAYS_INTEREST & (face > 0) & ~settled(100 * VALUE / face).is_between(low, high)
    yield from assets.where(far_off, "face_value", FACE_FAR_OFF.saying(low=low, high=high))


def _coupons(ret: Return) -> Iterator[Finding]:
    """Table by table, since each may come from another system."""
    coupon = pl.col("coupon_pct")
    tiny = (coupon.max() < FRACTION_BELOW_PCT) & (coupon > 0) & (coupon > 0).is_first_distinct()
    for table in ("assets", "fund_holdings", "legs"):
        yield from ret.tables[table].where(tiny, "coupon_pct", COUPON_FRACTIONS.saying(limit=FRACTION_BELOW_PCT))
        if (ret[table]["coupon_pct"] >= HIGHEST_COUPON_PCT).any():
            high = coupon.is_between(HIGHEST_COUPON_PCT, ABSURD_PCT, closed="left")
            yield from ret.tables[table].where(high, "coupon_pct", COUPON_VERY_HIGH)
            yield from ret.tables[table].where(coupon >= ABSURD_PCT, "coupon_pct", ABSURD_RATE)


def _fund_holdings(ret: Return) -> Iterator[Finding]:
    held, weight = ret.tables["fund_holdings"], pl.col("weight_pct")
    net_is_tiny = settled(weight.sum()).is_between(0, FRACTION_WEIGHTS_UP_TO, closed="right")
    tiny = (net_is_tiny & (weight.max() <= LARGEST_FRACTION)).over("fund")
    yield from held.where(tiny & pl.col("fund").is_first_distinct(), "weight_pct", WEIGHT_FRACTIONS)
    rated = pl.coalesce("issue_ratings", "issuer_ratings").is_not_null()
    yield from held.where((BOND | DEPOSIT) & NOT_BROKEN_DOWN & rated, "issuer_type", RATED_WITHOUT_TYPE)


def _liabilities(ret: Return) -> Iterator[Finding]:
    products = ret.tables["liabilities"]
    reversed_order = NEEDED["reserve_95"] & (pl.col("reserve_95") < pl.col("reserve_75"))
    yield from products.where(reversed_order, "reserve_95", REVERSED_RESERVES)
    loans = float(ret["assets"].select(VALUE.filter(pl.col("category") == "loan.policy").sum()).item())
    cash_values = float(reserves.cash_values(ret).sum())
    if loans > cash_values:
        yield products.at(None, "cash_value", LOANS_ABOVE_CASH_VALUES.saying(loans=loans, cash_values=cash_values))
