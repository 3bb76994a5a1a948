"""Mistyped numbers in a regulator's scenarios, which every company must run. No regulation sets the limits."""

from collections.abc import Iterator

import polars as pl

from calc.findings import Finding, error
from calc.tables.data import Table

SIZES_PCT = {"gdp_pct": (0.1, 30), "inflation_pct": (0.1, 30), "equity_pct": (1, 100), "property_pct": (0.5, 100)}
"""The least and the most of a change, up or down, unless it is 0."""
MOST_SALES_SHARE = 5
MOST_NOTCHES = 9

NOT_A_PERCENTAGE = error(
    "implausible_shock",
    ("Give 0, or a rise or fall of {least:g}% to {most:g}%.", "ระบุ 0 หรือการเพิ่มขึ้นหรือลดลงร้อยละ {least:g} ถึง {most:g}"),
    ("A fall of 10% is -10, not -0.1.", "การลดลงร้อยละ 10 ให้กรอก -10 ไม่ใช่ -0.1"),
)
NOT_A_SHARE = error(
    "implausible_shock",
    ("This is more than {most} times last year's growth.", "ค่านี้เกิน {most} เท่าของการเติบโตปีที่ผ่านมา"),
    ("Half of it is 0.5, not 50.", "ครึ่งหนึ่งให้กรอก 0.5 ไม่ใช่ 50"),
).saying(most=MOST_SALES_SHARE)
NOT_NOTCHES = error(
    "implausible_shock",
    ("This is more than {most} notches.", "ค่านี้เกิน {most} ขั้น"),
    ("Give the number of steps by which each rating falls.", "ระบุจำนวนขั้นที่แต่ละอันดับถูกปรับลด"),
).saying(most=MOST_NOTCHES)


def check(scenarios: Table) -> Iterator[Finding]:
    for column, (least, most) in SIZES_PCT.items():
        size, fault = pl.col(column).abs(), NOT_A_PERCENTAGE.saying(least=least, most=most)
        yield from scenarios.where((size != 0) & ~size.is_between(least, most), column, fault)
    yield from scenarios.where(pl.col("sales_growth_share") > MOST_SALES_SHARE, "sales_growth_share", NOT_A_SHARE)
    yield from scenarios.where(pl.col("downgrade_notches") > MOST_NOTCHES, "downgrade_notches", NOT_NOTCHES)
