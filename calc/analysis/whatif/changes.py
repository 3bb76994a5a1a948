"""A scenario's changes, made one after another. Every payment and receipt is in baht cash."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import polars as pl

from calc import stress
from calc.analysis.whatif.checks import TRADED_TWICE
from calc.analysis.whatif.choices import holdings_called
from calc.analysis.whatif.scenario import Downgrade, Purchase, Scenario, Trade
from calc.figures import settled
from calc.findings import Finding, error, warning
from calc.life.holdings import HOLDING_TABLES
from calc.stress.books import RETAINED, banked, new_asset, overdraft, receive, with_assets
from calc.stress.doubts import traded_set_aside, unmoved_funds, unmoved_reserves
from calc.stress.trades import trade_faults
from calc.tables.data import Return, Table
from calc.tables.ratings import parse_ratings, spell_ratings
from calc.tables.stress import TRADES

_IDS_LISTED = 5

NO_SUCH_HOLDING = error(
    "unknown_reference",
    ("No holding has this id or name.", "ไม่พบสินทรัพย์ที่มีรหัสหรือชื่อนี้"),
    ("Choose one from the suggestions.", "เลือกสินทรัพย์จากรายการที่แนะนำ"),
)
SHARED_NAME = error(
    "ambiguous_holding",
    ("{count:,} holdings have this name.", "มีสินทรัพย์ชื่อนี้ {count:,} รายการ"),
    ("Give the id of one, such as {ids}.", "ระบุรหัสของรายการที่ต้องการ เช่น {ids}"),
)
NOTHING_TO_LOWER = error(
    "nothing_to_downgrade",
    (
        "No holding of this issuer has a long-term rating that can fall.",
        "ไม่มีสินทรัพย์ของผู้ออกรายนี้ที่มีอันดับความน่าเชื่อถือระยะยาวให้ปรับลด",
    ),
    ("Choose an issuer from the suggestions.", "เลือกผู้ออกจากรายการที่แนะนำ"),
)
OVERDRAWN = warning(
    "cash_overdrawn",
    ("The payments overdraw the free baht cash by {short:,.2f}.", "รายการจ่ายเกินเงินสดสกุลบาทที่ใช้ได้อยู่ {short:,.2f}"),
    (
        "The ratio counts that as negative cash, which no return may hold. Sell something or raise capital to cover it.",
        "อัตราส่วนนี้นับส่วนที่ขาดเป็นเงินสดติดลบ ซึ่งใช้ในรายงานจริงไม่ได้ โปรดขายสินทรัพย์หรือเพิ่มทุนให้เพียงพอ",
    ),
)
UNEARNED = warning(
    "dividend_exceeds_earnings",
    ("The dividend leaves retained earnings at {left:,.2f}.", "หลังจ่ายเงินปันผล กำไรสะสมจะเหลือ {left:,.2f}"),
    ("Check that the company may pay it.", "โปรดตรวจสอบว่าบริษัทจ่ายเงินปันผลจำนวนนี้ได้"),
)


def changed(ret: Return, scenario: Scenario) -> tuple[Return, list[Finding]]:
    """`ret`, whose curve has already moved, after the rest of a checked scenario. An error among the findings voids it."""
    found = list(_unmoved(ret, scenario))
    ret = stress.move_property(stress.move_equities(ret, scenario.equity_pct), scenario.property_pct)
    ret = _traded(ret, scenario.trades, found)
    for purchase in scenario.purchases:
        ret = _bought(ret, purchase)
    ret = _downgraded(ret, scenario.downgrades, found)
    ret = banked(stress.inject_capital(stress.pay_dividend(ret, scenario.dividend), scenario.new_capital))
    return ret, [*found, *_shortfalls(ret, scenario)]


def _unmoved(ret: Return, scenario: Scenario) -> Iterator[Finding]:
    """What the scenario's shocks cannot reach."""
    if scenario.curve_bps:
        yield from unmoved_reserves(ret)
    if scenario.curve_bps or scenario.equity_pct or scenario.property_pct:
        yield from unmoved_funds(ret)


def _traded(ret: Return, trades: Sequence[Trade], found: list[Finding]) -> Return:
    if not trades:
        return ret
    ids = _identified(ret, trades, found)
    held = ret["assets"].filter(pl.col("id").is_in(list(ids.values())))
    values = dict(held.select("id", "value").iter_rows())
    rows = pl.DataFrame(
        [{"row": n, "asset": asset, "amount": _signed(trades[n], values[asset])} for n, asset in ids.items()],
        schema=TRADES.dtypes,
    )
    faults = [
        replace(fault, column=f"trades.{fault.row}.{fault.column}")
        for fault in trade_faults(Table(TRADES, rows, TRADES.name), ret.with_rows(assets=held))
    ]
    found += [*faults, *(fault.at() for fault in traded_set_aside(ret, values).values())]
    return ret if faults else stress.trade(ret, rows)


def _identified(ret: Return, trades: Sequence[Trade], found: list[Finding]) -> dict[int, str]:
    """The id of each trade's holding, by the trade's place. A trade that names no holding of its own is an error."""
    ids: dict[int, str] = {}
    for index, trade in enumerate(trades):
        field = f"trades.{index}.asset"
        match holdings_called(ret, trade.asset):
            case []:
                found.append(NO_SUCH_HOLDING.at(column=field))
            case [only] if only in ids.values():
                found.append(TRADED_TWICE.at(column=field))
            case [only]:
                ids[index] = only
            case several:
                listed = ", ".join(several[:_IDS_LISTED])
                found.append(SHARED_NAME.saying(count=len(several), ids=listed).at(column=field))
    return ids


def _signed(trade: Trade, value: float) -> float:
    amount = value if trade.amount is None else trade.amount
    return amount if trade.side == "buy" else -amount


def _bought(ret: Return, purchase: Purchase) -> Return:
    terms = _bond_terms(ret, purchase) if purchase.category == "bond" else {"index": purchase.index or None}
    row = new_asset(
        ret,
        "what-if purchase",
        name=purchase.issuer,
        issuer=purchase.issuer,
        category=purchase.category,
        value=float(purchase.amount),
        currency=purchase.currency.upper(),
        issuer_country=purchase.country.upper(),
        **terms,
    )
    return receive(with_assets(ret, pl.concat([ret["assets"], row], rechunk=True)), -purchase.amount)


def _bond_terms(ret: Return, bond: Purchase) -> dict[str, Any]:
    return {
        "issuer_type": bond.issuer_type,
        "issue_ratings": spell_ratings(parse_ratings(bond.ratings)) or None,
        "issue_date": ret.valuation_date,
        "maturity_date": bond.maturity_date,
        "face_value": float(bond.amount) if bond.coupon_pct else None,
        "coupon_pct": float(bond.coupon_pct),
        "listed": bond.listed,
    }


def _downgraded(ret: Return, downgrades: Sequence[Downgrade], found: list[Finding]) -> Return:
    for index, each in enumerate(downgrades):
        before, ret = ret, stress.downgrade(ret, each.notches, each.issuer)
        if all(ret[name].equals(before[name]) for name in HOLDING_TABLES):
            found.append(NOTHING_TO_LOWER.at(column=f"downgrades.{index}.issuer"))
    return ret


def _shortfalls(ret: Return, scenario: Scenario) -> Iterator[Finding]:
    if short := overdraft(ret):
        yield OVERDRAWN.saying(short=short).at()
    if scenario.dividend and settled(left := float(ret["capital"].filter(item=RETAINED)["amount"].sum())) < 0:
        yield UNEARNED.saying(left=left).at()
