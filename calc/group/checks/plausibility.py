"""Percentages that read well but were probably typed as fractions, which would multiply the ratio or cut a buffer."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, warning
from calc.group.scope import one_of
from calc.group.structure import GROUP_ROLES
from calc.tables.data import Return
from calc.tables.links import among

# These catch typing mistakes. They are no rule of the regulator's.
_WHOLE, _HEAVIEST = 1, 12.5
_LEAST_BUFFER, _GREATEST_BUFFER = 0.1, 5

FRACTION = warning(
    "percent_looks_like_fraction",
    (
        "This percentage is so low that it may be a fraction. It is used as it is.",
        "ค่าร้อยละนี้ต่ำมากจนอาจเป็นค่าทศนิยม ระบบใช้ค่าตามที่ระบุ",
    ),
    ("Check the whole column: write 75 for 75%, not 0.75.", "โปรดตรวจสอบทั้งคอลัมน์ เช่น ร้อยละ 75 ให้กรอก 75 ไม่ใช่ 0.75"),
)
ODD_BUFFER = warning(
    "unlikely_systemic_buffer",
    (
        "This is an unlikely size for a systemic buffer. It is used as it is.",
        "อัตรานี้ผิดปกติสำหรับเงินกองทุนส่วนเพิ่มของสถาบันการเงินที่มีความสำคัญต่อระบบ ระบบใช้ค่าตามที่ระบุ",
    ),
    ("Write 1 for 1% of risk-weighted assets, not 0.01 or 100.", "ร้อยละ 1 ของสินทรัพย์เสี่ยงให้กรอก 1 ไม่ใช่ 0.01 หรือ 100"),
)

_WEIGHT = pl.col("risk_weight_pct")


def check(ret: Return) -> Iterator[Finding]:
    holdings, exposures = ret.tables["holdings"], ret.tables["exposures"]
    in_group = among("issuer", ret["entities"].filter(one_of("role", GROUP_ROLES))["id"])
    share = pl.when(in_group).then("share_pct")
    yield from holdings.where(_first_if_all_tiny(share, _WHOLE), "share_pct", FRACTION)
    yield from holdings.where(_tiny(_WEIGHT, _HEAVIEST), "risk_weight_pct", FRACTION)
    # Collateral can bring one exposure's weight close to 0, but hardly every one's.
    yield from exposures.where(_first_if_all_tiny(_WEIGHT, _HEAVIEST), "risk_weight_pct", FRACTION)
    yield from exposures.where(pl.col("off_balance") & _tiny(pl.col("ccf_pct"), _WHOLE), "ccf_pct", FRACTION)
    if (buffer := ret.settings["systemic_buffer_pct"]) and not _LEAST_BUFFER <= buffer <= _GREATEST_BUFFER:
        yield ret.at_setting("systemic_buffer_pct", ODD_BUFFER)


def _tiny(pct: pl.Expr, up_to: float) -> pl.Expr:
    return pct.is_between(0, up_to, closed="right")


def _first_if_all_tiny(pct: pl.Expr, up_to: float) -> pl.Expr:
    return _tiny(pct.max(), up_to) & (pct > 0) & (pct > 0).is_first_distinct()
