"""Curves that end long before the liabilities do."""

import polars as pl

from calc.curves import reserve_curve
from calc.figures import SETTLED_PLACES, settled
from calc.findings import EXAMPLES, Finding, warning
from calc.life.flows import liability_flows
from calc.life.position import Position
from calc.tables.data import counted
from calc.tables.schema import ROW

LEVEL_FOR_YEARS = 10
MOST_BEYOND_PCT = 10

ENDS_EARLY = warning(
    "curve_ends_early",
    (
        "The curve {name} ends at year {end:g}, and is held level from there. "
        "Flows worth {amount:,.2f}, more than {share}% of the reserves, fall over {years} years later.",
        "เส้น {name} สิ้นสุดที่ปีที่ {end:g} และใช้อัตราคงที่หลังจากนั้น แต่มีกระแสเงินสดมูลค่าปัจจุบัน {amount:,.2f} "
        "ซึ่งเกินร้อยละ {share} ของสำรองประกันภัย อยู่ไกลออกไปอีกกว่า {years} ปี",
    ),
    ("Add the curve's longer terms.", "เพิ่มอัตราผลตอบแทนของอายุที่ยาวกว่านี้"),
)


def doubts(position: Position) -> list[Finding]:
    """A curve of one point is meant to be level."""
    ret, rules, table = position.ret, position.rules, position.ret.tables["yield_curves"]
    flows = liability_flows(rules, position.products, ret["liability_cash_flows"], "net_75")
    worth = flows.by_date * reserve_curve(position.curves, rules["reserve_curve_weights"].value).discount(flows.years)
    most = abs(float(position.products["reserve_75"].sum())) * MOST_BEYOND_PCT / 100
    term = pl.col("term_years")
    ends = table.rows.filter(pl.len().over("curve") > 1, term == term.max().over("curve"))
    found = []
    for row, name, end in ends[ROW, "curve", "term_years"].rows():
        beyond = float(worth[(flows.years - end).round(SETTLED_PLACES) > LEVEL_FOR_YEARS].sum())
        if settled(abs(beyond) - most) > 0:
            fault = ENDS_EARLY.saying(name=name, end=end, amount=beyond, share=MOST_BEYOND_PCT, years=LEVEL_FOR_YEARS)
            found.append(table.at(row, "term_years", fault, end))
    return counted(found[:EXAMPLES], len(found))
