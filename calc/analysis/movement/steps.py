"""The steps from one life return to another, in order. Between them they replace all that the calculation reads."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

import polars as pl

from calc.analysis.movement import holdings
from calc.tables.common import BAHT_IN
from calc.tables.data import Return
from calc.tables.schema import Column, Role
from calc.text import Text

Change = Callable[[Return, Return], Return]
"""Takes the return so far and the goal, and gives the first with one part of the second."""


@dataclass(frozen=True)
class Cause:
    key: str
    label: Text
    change: Change


def in_unit_of(ret: Return, goal: Return) -> Return:
    """The same amounts, written in the goal's unit. `ret` has cash flows in place of any policies."""
    own, wanted = BAHT_IN[ret.settings["unit"]], BAHT_IN[goal.settings["unit"]]
    if own == wanted:
        return ret

    def money(columns: tuple[Column, ...]) -> list[str]:
        return [each.name for each in columns if Role.MONEY in each.role]

    tables = {
        name: table.rows.with_columns(pl.col(money(table.spec.columns)) * own / wanted)
        for name, table in ret.tables.items()
    }
    amounts = {key: ret.settings[key] * own / wanted for key in money(ret.schema.settings) if ret.settings[key]}
    return ret.with_rows(**tables).with_settings(unit=goal.settings["unit"], **amounts)


def _taking(*names: str) -> Change:
    """The goal's own tables and settings of these names."""

    def change(ret: Return, goal: Return) -> Return:
        tables = {name: goal[name] for name in names if name in goal.tables}
        return ret.with_rows(**tables).with_settings(**{key: goal.settings[key] for key in names if key not in tables})

    return change


def _curves_and_time(ret: Return, goal: Return) -> Return:
    """A hedge whose weekly returns are about to be renewed keeps its age, or it would seem to lapse and come back."""
    if not ret["hedge_returns"].equals(goal["hedge_returns"]):
        passed = timedelta(weeks=round((goal.valuation_date - ret.valuation_date).days / 7))
        ret = ret.with_rows(hedge_returns=ret["hedge_returns"].with_columns(pl.col("week_ending") + passed))
    return _taking("valuation_date", "yield_curves", "compounding")(ret, goal)


UNIT = Cause("unit", Text("Unit of the amounts", "หน่วยของจำนวนเงิน"), in_unit_of)
RULES = Cause("rules", Text("Rules", "หลักเกณฑ์"), _taking("rules"))
BOUGHT = Cause("bought", Text("Holdings bought", "สินทรัพย์ที่ซื้อเพิ่ม"), holdings.bought)
SOLD = Cause("sold", Text("Holdings sold or matured", "สินทรัพย์ที่ขายหรือครบกำหนด"), holdings.sold)
# A return counts no shares or units, so without a face value it cannot tell a part sale from a fall in price.
REVALUED = Cause(
    "revalued", Text("Values changed, by price or by trade", "มูลค่าที่เปลี่ยนจากราคาหรือการซื้อขาย"), holdings.revalued
)
RERATED = Cause("rerated", Text("Holdings re-rated", "สินทรัพย์ที่อันดับความน่าเชื่อถือเปลี่ยน"), holdings.rerated)
TERMS = Cause("terms", Text("Other terms of holdings", "เงื่อนไขอื่นของสินทรัพย์"), holdings.with_terms)
FUNDS = Cause("funds", Text("Contents of funds", "สินทรัพย์ในกองทุน"), _taking("fund_holdings"))

CAUSES = (
    UNIT,
    RULES,
    Cause("curves", Text("Curves and the passing of time", "เส้นอัตราผลตอบแทนและเวลาที่ผ่านไป"), _curves_and_time),
    Cause("capital", Text("Capital", "เงินกองทุน"), _taking("capital", "reserves_in_capital")),
    Cause("liabilities", Text("Insurance liabilities", "สำรองประกันภัย"), _taking("liabilities", "liability_cash_flows")),
    Cause("reinsurance", Text("Reinsurance", "การประกันภัยต่อ"), _taking("reinsurance")),
    *(BOUGHT, SOLD, REVALUED, RERATED, TERMS, FUNDS),
    Cause(
        "total_assets",
        Text("Total assets, the base of the limits", "สินทรัพย์รวมที่เป็นฐานของเพดาน"),
        _taking("total_assets", "other_liabilities"),
    ),
    Cause(
        "hedge",
        Text("SET hedge", "การป้องกันความเสี่ยงดัชนี SET"),
        _taking("hedge_value", "hedge_approved", "hedge_returns"),
    ),
    Cause("currency", Text("Currency positions", "ฐานะเงินตราต่างประเทศ"), _taking("currency_positions")),
    Cause("operational", Text("Operational risk", "ความเสี่ยงด้านปฏิบัติการ"), _taking("operational_risk")),
)
