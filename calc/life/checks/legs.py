"""The legs of derivatives."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, error, warning
from calc.life.checks.assets import LATE_RESET, PAST_RESET
from calc.life.checks.plausibility import PRICE_RANGE_PCT
from calc.life.holdings import family, settled
from calc.tables.data import Return
from calc.tables.links import among, dangling

NOT_A_DERIVATIVE = error(
    "not_a_derivative",
    ("The asset with this ID is not a derivative.", "สินทรัพย์รหัสนี้ไม่ใช่สัญญาอนุพันธ์"),
    (
        "Give the hedge a row of its own in assets, with the category derivative, and name that row here.",
        "เพิ่มสัญญาเป็นอีกแถวในตาราง assets โดยระบุประเภทเป็น derivative แล้วใช้รหัสของแถวนั้น",
    ),
)
NOTHING = error(
    "leg_amount_zero",
    ("A leg's notional and its value must be above 0.", "จำนวนเงินตามสัญญาและมูลค่าของแต่ละขาต้องมากกว่า 0"),
    (
        "Enter the whole leg's amount, not the contract's net value. A blank value means the notional.",
        "ระบุจำนวนของทั้งขา ไม่ใช่มูลค่าสุทธิของสัญญา หากเว้นมูลค่าว่างจะใช้จำนวนเงินตามสัญญา",
    ),
)
ENDS_BEFORE_START = error(
    "leg_ends_before_start",
    ("This leg starts on or after the day that it matures.", "วันเริ่มของขานี้ไม่ได้อยู่ก่อนวันครบกำหนด"),
    (
        "Check both dates. A single payment, such as a forward's, needs only its maturity date.",
        "ตรวจสอบวันที่ทั้งสอง การจ่ายครั้งเดียว เช่น ฟอร์เวิร์ด ระบุเพียงวันครบกำหนด",
    ),
)
MATURED = warning(
    "leg_matured",
    (
        "This leg matures on or before the valuation date. It has no cash flow, but still counts in its currency.",
        "ขานี้ครบกำหนดแล้ว ณ วันที่ประเมิน จึงไม่มีกระแสเงินสด แต่ยังนับในฐานะเงินตราต่างประเทศ",
    ),
    ("Check the date, or remove the leg if it has been settled.", "ตรวจสอบวันที่ หรือลบรายการหากชำระแล้ว"),
)
VALUE_FAR_OFF = warning(
    "leg_value_far_off",
    (
        "This leg's value is outside {low}% to {high}% of its notional.",
        "มูลค่าของขานี้อยู่นอกช่วงร้อยละ {low} ถึง {high} ของจำนวนเงินตามสัญญา",
    ),
    (
        "Give both in baht equivalent, and the whole leg's value, not the contract's net value.",
        "ระบุทั้งสองค่าเทียบเท่าเงินบาท และใช้มูลค่าของทั้งขา ไม่ใช่มูลค่าสุทธิของสัญญา",
    ),
)

_MATURITY, _RESET, _START = pl.col("maturity_date"), pl.col("reset_date"), pl.col("start_date")


def check(ret: Return) -> Iterator[Finding]:
    legs = ret.tables["legs"]
    if legs.rows.is_empty():
        return
    yield from dangling(ret, "legs", "asset", "assets")
    yield from legs.where(among("asset", ret["assets"].filter(~family("derivative"))["id"]), "asset", NOT_A_DERIVATIVE)
    for column in ("notional", "value"):
        yield from legs.where(pl.col(column) == 0, column, NOTHING)
    low, high = PRICE_RANGE_PCT
    price_pct = settled(100 * pl.col("value") / pl.col("notional"))
    far_off = price_pct.is_finite() & (price_pct > 0) & ~price_pct.is_between(low, high)
    yield from legs.where(far_off, "value", VALUE_FAR_OFF.saying(low=low, high=high))
    yield from _dates(ret)


def _dates(ret: Return) -> Iterator[Finding]:
    legs, day = ret.tables["legs"], pl.lit(ret.settings["valuation_date"], pl.Date)
    started = (day >= _START).fill_null(True)
    yield from legs.where(_START >= _MATURITY, "start_date", ENDS_BEFORE_START)
    yield from legs.where(day >= _MATURITY, "maturity_date", MATURED)
    yield from legs.where(started & (day >= _RESET) & (day < _MATURITY), "reset_date", PAST_RESET)
    yield from legs.where(started & (_RESET > _MATURITY), "reset_date", LATE_RESET)
