"""Management actions, taken on the position that a scenario or stress to failure ends in."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import polars as pl

from calc.figures import settled
from calc.findings import Finding, error, refuse_errors
from calc.stress.books import inject_capital, pay_dividend
from calc.stress.trades import trade, trade_faults
from calc.tables.data import Return, Table
from calc.tables.stress import TRADES

ACTIONS = "actions"
"""The setting under which a filing's actions reach the calculation."""

Action = Mapping[str, Any]

CUT_TOO_LARGE = error(
    "dividend_cut_too_large",
    (
        "The dividend is cut by more than the {planned:,.2f} that this position has paid.",
        "เงินปันผลที่ลดลงสูงกว่าจำนวน {planned:,.2f} ที่จ่ายในสถานการณ์นี้",
    ),
    (
        "Cut at most that much. Stress to failure is immediate, so it has no dividend to cut.",
        "ระบุไม่เกินจำนวนดังกล่าว การทดสอบจนถึงจุดวิกฤตเกิดผลทันที จึงไม่มีเงินปันผลให้ลด",
    ),
)
NEGATIVE = error(
    "negative_action",
    ("This amount cannot be negative.", "จำนวนนี้ติดลบไม่ได้"),
    ("Enter a positive amount, or leave it blank.", "ระบุเป็นค่าบวก หรือเว้นว่าง"),
)


def action_for(ret: Return, scenario: str) -> Action | None:
    return next((action for action in ret.settings.get(ACTIONS, ()) if action["scenario"] == scenario), None)


def act(stressed: Return, action: Action, dividends: float) -> Return:
    """`stressed`, which has paid `dividends`, after the action. Its trades are at the stressed prices."""
    amounts = {name: float(action.get(name) or 0) for name in ("capital_injection", "dividend_cut")}
    rows = pl.DataFrame(list(action.get("trades") or ()), schema=TRADES.dtypes)
    trades = Table(TRADES, rows.group_by("row", "asset", maintain_order=True).sum(), f"action: {action['scenario']}")
    refuse_errors(replace(found, table=ACTIONS) for found in _faults(stressed, amounts, trades, dividends))
    funded = pay_dividend(inject_capital(stressed, amounts["capital_injection"]), -amounts["dividend_cut"])
    return trade(funded, trades.rows)


def _faults(stressed: Return, amounts: Mapping[str, float], trades: Table, dividends: float) -> Iterator[Finding]:
    yield from (trades.at(None, name, NEGATIVE, amount) for name, amount in amounts.items() if amount < 0)
    if settled(amounts["dividend_cut"] - max(dividends, 0)) > 0:
        yield trades.at(None, "dividend_cut", CUT_TOO_LARGE.saying(planned=dividends), amounts["dividend_cut"])
    yield from trade_faults(trades, stressed)
