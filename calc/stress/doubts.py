"""Warnings about a stress test that can be calculated, but may show the company stronger than it is."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

import polars as pl

from calc.charging.lines import VALUE
from calc.figures import SETTLED_PLACES, Result, settled
from calc.findings import Fault, Finding, warning
from calc.life.checks.liabilities import without_flows
from calc.life.holdings import family, flattened
from calc.stress.actions import ACTIONS
from calc.stress.books import NOT_FREE, overdraft
from calc.stress.economy import base_plan
from calc.stress.scenarios import BASE, FAILURE, STEPS, Scenario, label_of
from calc.stress.yields import Sensitivity
from calc.tables.data import Return
from calc.tables.schema import ROW
from calc.text import Text
from calc.thresholds import ratio_digits, thresholds_of

_OUTGO = ("benefits", "reserve_increase", "expenses")
"""What no insurer that takes premiums is without."""
_MOST_PCT = 50

RESERVE_UNMOVED = warning(
    "reserve_not_stressed",
    (
        "This long-term product has no cash flows, so its reserve cannot be revalued and a fall in yields is flattered.",
        "แบบประกันระยะยาวนี้ไม่มีกระแสเงินสด จึงตีมูลค่าสำรองใหม่ไม่ได้ ผลเมื่ออัตราผลตอบแทนลดลงจะดีเกินจริง",
    ),
    ("Add its flows to liability_cash_flows.", "เพิ่มกระแสเงินสดในตาราง liability_cash_flows"),
)
FUND_UNMOVED = warning(
    "fund_not_stressed",
    (
        "Most of this fund is not broken down. No shock reaches that part, so a fall in prices is flattered.",
        "สินทรัพย์ส่วนใหญ่ของกองทุนนี้ไม่ได้จำแนกประเภท ส่วนดังกล่าวจึงไม่ถูกปรับราคา ผลเมื่อราคาลดลงจะดีเกินจริง",
    ),
    (
        "List the shares, debt and property behind it in fund_holdings.",
        "ระบุตราสารทุน ตราสารหนี้ และอสังหาริมทรัพย์ที่กองทุนถือในตาราง fund_holdings",
    ),
)
TRADED_SET_ASIDE = warning(
    "traded_set_aside",
    ("{asset} is encumbered or held unlawfully.", "{asset} ติดภาระผูกพันหรือถือครองโดยไม่ชอบด้วยกฎหมาย"),
    (
        "More of it is treated likewise, and a sale is taken to bring in free cash.",
        "ส่วนที่ซื้อเพิ่มจะมีสถานะเดียวกัน ส่วนการขายถือว่าได้รับเงินสดที่ไม่มีภาระผูกพัน",
    ),
)
NO_PLAN = warning(
    "plan_empty",
    (
        "The plan has no line, so the year is projected with no premiums, benefits or expenses.",
        "แผนธุรกิจไม่มีรายการ จึงประมาณการทั้งปีโดยไม่มีเบี้ยประกันภัยรับ ผลประโยชน์ และค่าใช้จ่าย",
    ),
    ("Enter the coming year's plan.", "กรอกแผนธุรกิจของปีถัดไป"),
)
OUTGO_MISSING = warning(
    "plan_line_missing",
    (
        "The plan has premiums but no line for {lines}, which is taken as 0 and raises the profit.",
        "แผนธุรกิจมีเบี้ยประกันภัยรับแต่ไม่มีรายการ {lines} จึงถือเป็น 0 ซึ่งทำให้กำไรสูงขึ้น",
    ),
    ("Add each line, with 0 if there really is none.", "เพิ่มรายการดังกล่าว โดยกรอก 0 หากไม่มีจริง"),
)
OUT_OF_SCALE = warning(
    "plan_exceeds_assets",
    ("This amount for one year is more than total assets.", "จำนวนของปีเดียวนี้สูงกว่าสินทรัพย์รวม"),
    ("Check that it is in the return's unit.", "ตรวจสอบว่าใช้หน่วยเดียวกับรายงาน"),
)
NEGATIVE_RESERVES = warning(
    "negative_reserves_scaled",
    (
        "The long-term reserves are negative, so an increase in them scales the business down, and a decrease up.",
        "สำรองประกันภัยระยะยาวติดลบ สำรองที่เพิ่มขึ้นจึงทำให้ขนาดธุรกิจลดลง และสำรองที่ลดลงทำให้ขนาดธุรกิจเพิ่มขึ้น",
    ),
    ("Check the year-end cash values and insurance risk.", "ตรวจสอบมูลค่าเวนคืนและความเสี่ยงด้านประกันภัย ณ สิ้นปี"),
)
OVERDRAWN = warning(
    "cash_overdrawn",
    (
        "{position}: the free baht cash is overdrawn by {short:,.2f}.",
        "{position}: เงินสดสกุลบาทที่ใช้ได้ติดลบ {short:,.2f}",
    ),
    ("Add sales to the trades, or buy less.", "เพิ่มรายการขายสินทรัพย์ หรือลดรายการซื้อ"),
)
STRAY_ACTION = warning(
    "action_without_scenario",
    (
        "There is no scenario {name}, so its management action is left out.",
        "ไม่มีสถานการณ์ {name} จึงไม่นำมาตรการของสถานการณ์นี้มาคำนวณ",
    ),
    ("Remove the action, or add the scenario.", "ลบมาตรการนี้ หรือเพิ่มสถานการณ์"),
)
ABOVE_BASE = warning(
    "stress_raises_ratio",
    (
        "{scenario}: the ratio ends at {end}%, above the base case's {base}%. It gains most at the step "
        "“{step}”, where capital available changes by {tca:+z,.2f} and capital required by {tcr:+z,.2f}.",
        "{scenario}: อัตราส่วน ณ สิ้นปีเท่ากับร้อยละ {end} สูงกว่ากรณีฐานซึ่งเท่ากับร้อยละ {base} โดยเพิ่มขึ้นมากที่สุดในขั้น "
        "“{step}” ซึ่งเงินกองทุนที่สามารถนำมาใช้ได้เปลี่ยนแปลง {tca:+z,.2f} และเงินกองทุนที่ต้องดำรงเปลี่ยนแปลง {tcr:+z,.2f}",
    ),
    (
        "Check the plan and the scenario's curve, and explain the gain. The rules can give one: the reserve curve "
        "lags behind yields, higher reserves lower the surrender charge, and lower prices lower the market charge.",
        "ตรวจสอบแผนธุรกิจและเส้นอัตราผลตอบแทนของสถานการณ์ แล้วชี้แจงสาเหตุ ผลเช่นนี้เกิดได้ตามหลักเกณฑ์ เพราะอัตราคิดลดสำรอง"
        "เปลี่ยนช้ากว่าอัตราผลตอบแทน สำรองที่สูงขึ้นทำให้ความเสี่ยงจากการเวนคืนลดลง และราคาที่ต่ำลงทำให้ความเสี่ยงด้านตลาดลดลง",
    ),
)


def doubts(sensitivity: Sensitivity, scenarios: Sequence[Scenario]) -> Iterator[Finding]:
    """Those that show before any position is projected."""
    ret = sensitivity.opening.ret
    yield from unmoved_reserves(ret)
    yield from unmoved_funds(ret)
    yield from _plan(ret, sensitivity.reserves.total)
    trades = ret.tables["trades"]
    faults = traded_set_aside(ret, trades.rows["asset"])
    yield from (
        trades.at(row, "asset", faults[asset]) for row, asset in trades.rows[ROW, "asset"].rows() if asset in faults
    )
    yield from _actions(ret, {FAILURE, *(scenario.id for scenario in scenarios)})


def unmoved_reserves(ret: Return) -> list[Finding]:
    return ret.tables["liabilities"].where(without_flows(ret), "id", RESERVE_UNMOVED)


def unmoved_funds(ret: Return) -> list[Finding]:
    """A fund's price follows its holdings, at whatever depth, so one that lists few of them hardly moves."""
    priced = flattened(ret).filter(~family("fund", "other", "derivative"))
    known = priced.group_by("fund").agg(pl.col("weight_pct").sum())
    seen = known.filter(pl.col("weight_pct").round(SETTLED_PLACES) >= _MOST_PCT)["fund"]
    unseen = family("fund") & (VALUE > 0) & ~pl.col("id").is_in(seen.implode())
    return ret.tables["assets"].where(unseen, "id", FUND_UNMOVED)


def traded_set_aside(ret: Return, assets: Iterable[str]) -> dict[str, Fault]:
    """The warning for each of the traded `assets` that the company may not be free to trade."""
    held = ret["assets"].filter(NOT_FREE, pl.col("id").is_in(list(assets)))
    return {asset: TRADED_SET_ASIDE.saying(asset=asset) for asset in held["id"]}


def overdrawn(position: Text, ret: Return) -> Fault | None:
    short = overdraft(ret)
    return OVERDRAWN.saying(position=position, short=short) if round(short, 2) else None


def above_base(scenario: Scenario, results: Mapping[str, Result]) -> Iterator[Finding]:
    """`results` has each position under the prefix of its figures."""
    path = [results[f"{BASE}."].figures, *(results[f"{scenario.id}.{step}."].figures for step in STEPS)]
    base, end = path[0]["car_pct"], path[-1]["car_pct"]
    if scenario.is_favourable or round(end, 2) <= round(base, 2):
        return
    changes = [{key: after[key] - before[key] for key in ("car_pct", "tca", "tcr")} for before, after in pairwise(path)]
    step, change = max(zip(STEPS.values(), changes, strict=True), key=lambda each: each[1]["car_pct"])
    levels = thresholds_of("car_pct", path[-1])
    shown = {"end": ratio_digits(end, *levels), "base": ratio_digits(base, *levels)}
    yield ABOVE_BASE.saying(scenario=label_of(scenario.id), **shown, step=step, **change).at()


def _plan(ret: Return, reserves: float) -> Iterator[Finding]:
    table, plan, assets = ret.tables["plan"], base_plan(ret), ret.settings["total_assets"]
    if table.rows.is_empty():
        yield table.at(None, None, NO_PLAN)
    if plan.premium > 0 and (missing := [line for line in _OUTGO if line not in table.rows["line"]]):
        yield table.at(None, "line", OUTGO_MISSING.saying(lines=", ".join(missing)))
    for column in table.rows.drop(ROW, "line"):
        yield from table.at_rows(table.rows.filter(column.abs() > assets), column.name, OUT_OF_SCALE)
    if ret.settings["new_premium_last_year"] > assets:
        yield ret.at_setting("new_premium_last_year", OUT_OF_SCALE)
    if settled(reserves) < 0 and plan.reserve_increase:
        yield from table.at_rows(table.rows.filter(line="reserve_increase"), BASE, NEGATIVE_RESERVES)


def _actions(ret: Return, known: set[str]) -> Iterator[Finding]:
    actions = ret.settings.get(ACTIONS, ())
    faults = [STRAY_ACTION.saying(name=action["scenario"]) for action in actions if action["scenario"] not in known]
    traded = (trade["asset"] for action in actions for trade in action.get("trades") or ())
    return (fault.at(table=ACTIONS) for fault in (*faults, *traded_set_aside(ret, traded).values()))
