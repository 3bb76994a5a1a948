"""The balance sheet and the profit and loss account of each position, as rows for a report."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from calc.charging.lines import VALUE, counted, sourced
from calc.charging.words import CATEGORY
from calc.figures import Figure
from calc.life.balance import TREASURY_SHARES
from calc.life.holdings import family
from calc.life.position import Position
from calc.stress.books import RETAINED
from calc.stress.year_end import YearEnd
from calc.tables.data import Return
from calc.tables.life_codes import CAPITAL_ITEMS
from calc.tables.stress import PLAN_LINES
from calc.text import Text

Statement = dict[Text, float]

_HOLDINGS = {
    "bond": Text("Debt instruments", "ตราสารหนี้"),
    "equity": Text("Shares", "ตราสารทุน"),
    "property": Text("Property and operating assets", "อสังหาริมทรัพย์และสินทรัพย์ดำเนินงาน"),
    "fund": Text("Unit trusts", "หน่วยลงทุน"),
}
_REVALUATIONS = ("investment_revaluation", "property_revaluation")

_ASSETS = Text("Total assets", "สินทรัพย์รวม")
_RESERVES = Text("Insurance reserves", "สำรองประกันภัย")
_RECOVERABLES = Text("Reinsurers' share of the reserves", "สำรองประกันภัยส่วนของผู้รับประกันภัยต่อ")
_OTHER_LIABILITIES = Text("Other liabilities", "หนี้สินอื่น")
_UNRECONCILED = Text("Not reconciled in the opening return", "ผลต่างที่ยังไม่ได้กระทบยอดในรายงานต้นงวด")
_LIABILITIES = Text("Total liabilities", "หนี้สินรวม")
_EQUITY = Text("Total equity", "ส่วนของเจ้าของรวม")
_FUNDING = Text("Total liabilities and equity", "รวมหนี้สินและส่วนของเจ้าของ")
_BEFORE_TAX = Text("Operating profit before tax", "กำไรจากการดำเนินงานก่อนภาษีเงินได้")
_NET = Text("Net profit", "กำไรสุทธิ")
_KEPT = Text("Change in retained earnings", "กำไรสะสมที่เปลี่ยนแปลง")
_CHANGE = Text("Change in equity", "ส่วนของเจ้าของที่เปลี่ยนแปลง")
_TOTALS = (_ASSETS, _LIABILITIES, _EQUITY, _FUNDING, _BEFORE_TAX, _NET, _KEPT, _CHANGE)


def asset_figure(position: Position) -> Figure:
    """Total assets, with the direct holdings that a shock reprices as its workings."""
    source = position.rules["stress_action_level"]
    held = position.ret["assets"][["row", "id", "name", "category", "value"]]
    method = Text("The value of every direct holding of this kind.", "มูลค่ารวมของสินทรัพย์ประเภทนี้ที่ถือโดยตรง")
    parts = tuple(
        counted(sourced(held.filter(family(name)), "assets", name="name"), VALUE, source, CATEGORY)
        .figure(f"assets.{name}", label, method, source)
        .as_working()
        for name, label in _HOLDINGS.items()
    )
    moved = Text(
        "Total assets as returned, plus any change since in the values of the assets and in cash.",
        "สินทรัพย์รวมตามรายงาน บวกการเปลี่ยนแปลงของมูลค่าสินทรัพย์และเงินสด (ถ้ามี)",
    )
    return Figure("total_assets", _ASSETS, position.ret.settings["total_assets"], source.clause, moved, parts=parts)


def balance_sheet(opening: Position, ret: Return | None = None) -> Statement:
    """Of `ret`, a projection of `opening`, or else of `opening` itself. Nothing here is a balancing item but at the start."""
    reserves = _reserves(opening.products if ret is None else ret["liabilities"])
    ret = ret or opening.ret
    owed, equity = {_RESERVES: reserves, **_other_liabilities(opening)}, _equity(opening, ret)
    liabilities, capital = sum(owed.values()), sum(equity.values())
    return {
        **_assets(ret),
        **owed,
        _LIABILITIES: liabilities,
        **equity,
        _EQUITY: capital,
        _FUNDING: liabilities + capital,
    }


def profit_and_loss(opening: Position, year: YearEnd) -> Statement:
    """Income is positive and outgo negative, so that each total is the sum of what stands above it."""
    plan = year.plan
    revalued = _reserves(year.ret["liabilities"]) - _reserves(opening.products) - plan.reserve_increase
    net = plan.profit - plan.tax + year.realised_gain + year.hedge_gain - revalued
    unrealised = _capital(year.ret, *_REVALUATIONS) - _capital(opening.ret, *_REVALUATIONS)
    return {
        **{PLAN_LINES[line]: getattr(plan, line) for line in ("new_premium", "renewal_premium", "investment_income")},
        **{
            PLAN_LINES[line]: -getattr(plan, line)
            for line in ("benefits", "reserve_increase", "commission", "expenses")
        },
        _BEFORE_TAX: plan.profit,
        Text("Income tax", "ภาษีเงินได้"): -plan.tax,
        Text("Realised gains on sales", "กำไร (ขาดทุน) จากการขายสินทรัพย์"): year.realised_gain,
        Text("Gain on the SET hedge", "กำไร (ขาดทุน) จากการป้องกันความเสี่ยงดัชนี SET"): year.hedge_gain,
        Text("Revaluation of reserves", "กำไร (ขาดทุน) จากการตีมูลค่าสำรองประกันภัย"): -revalued,
        _NET: net,
        PLAN_LINES["dividends"]: -plan.dividends,
        _KEPT: net - plan.dividends,
        Text("Unrealised gains on assets", "กำไร (ขาดทุน) ที่ยังไม่เกิดขึ้นจริงจากสินทรัพย์"): unrealised,
        _CHANGE: net - plan.dividends + unrealised,
    }


def as_rows(statements: Mapping[str, Statement], ret: Return) -> list[dict[str, Any]]:
    """One row a line, with a value for each position: null where a position has no such statement.

    A line that comes from the plan has the spreadsheet `row` that gives it.
    """
    planned = {PLAN_LINES[line]: row for line, row in ret["plan"].select("line", "row").iter_rows()}
    labels = dict.fromkeys(label for statement in statements.values() for label in statement)
    return [
        {
            "label": label.to_data(),
            "total": label in _TOTALS,
            "row": planned.get(label),
            "values": {name: each[label] + 0.0 if each else None for name, each in statements.items()},
        }
        for label in labels
    ]


def _assets(ret: Return) -> Statement:
    def worth(*families: str) -> float:
        return float(ret["assets"].select(VALUE.filter(family(*families)).sum()).item())

    listed = {
        **{label: worth(name) for name, label in _HOLDINGS.items()},
        Text("Mortgages and loans", "เงินให้กู้ยืม"): worth("mortgage", "loan"),
        Text("Derivatives, net", "สัญญาซื้อขายล่วงหน้าสุทธิ"): worth("derivative"),
        Text("Deposits", "เงินฝาก"): worth("deposit"),
        Text("Cash", "เงินสด"): worth("cash"),
    }
    total = ret.settings["total_assets"]
    return {**listed, Text("Other assets", "สินทรัพย์อื่น"): total - sum(listed.values()), _ASSETS: total}


def _other_liabilities(opening: Position) -> Statement:
    """They stay the same all year. Capital bonds are among them, and what is not reconciled is the opening gap."""
    ret = opening.ret
    recoverables = float(ret["reinsurance"]["recoverables"].sum())
    owed = {_RECOVERABLES: recoverables} if recoverables else {}
    owed[_OTHER_LIABILITIES] = ret.settings["other_liabilities"] or 0.0
    rest = ret.settings["total_assets"] - _reserves(opening.products) - sum(owed.values())
    unreconciled = rest - sum(_equity(opening, ret).values())
    if round(unreconciled, 2):
        return {**owed, _UNRECONCILED: unreconciled}
    return {**owed, _OTHER_LIABILITIES: owed[_OTHER_LIABILITIES] + unreconciled}


def _equity(opening: Position, ret: Return) -> Statement:
    items = [*opening.rules["tier1_items"].value, *opening.rules["tier2_items"].value]
    moving = (RETAINED, *_REVALUATIONS)
    return {
        Text("Share capital and other reserves", "ทุนเรือนหุ้นและสำรองอื่น"): _capital(
            ret, *(item for item in items if item not in moving)
        )
        - _capital(ret, TREASURY_SHARES),
        **{CAPITAL_ITEMS[item]: _capital(ret, item) for item in moving},
    }


def _capital(ret: Return, *items: str) -> float:
    return float(ret["capital"].filter(pl.col("item").is_in(items))["amount"].sum())


def _reserves(products: pl.DataFrame) -> float:
    return float(products["reserve_75"].sum())
