"""Derivatives whose interest and currency risk is missing, in whole or in part."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import polars as pl

from calc.charging.lines import VALUE
from calc.curves import Curve
from calc.findings import Finding, warning
from calc.life.checks.places import at_holdings
from calc.life.holdings import family, settled
from calc.life.position import Position
from calc.life.schedules import Flows
from calc.tables.links import among

MOST_APART_PCT = 50
"""Of the value of a derivative's flows without their signs. One leg alone is 100% from a contract worth 0."""

NO_TERMS = warning(
    "derivative_without_terms",
    (
        "This over-the-counter derivative has neither legs nor cash flows, so its interest and currency risk are left out.",
        "สัญญาอนุพันธ์นอกตลาดนี้ไม่มีทั้งขาของสัญญาและกระแสเงินสด จึงไม่ได้คำนวณความเสี่ยงจากอัตราดอกเบี้ยและอัตราแลกเปลี่ยนของสัญญา",
    ),
    ("List what it pays and receives in legs.", "ระบุขาจ่ายและขารับของสัญญาในตาราง legs"),
)
FLOWS_FAR_OFF = warning(
    "derivative_flows_far_from_value",
    (
        "The cash flows of these derivatives are worth far more or less than their values, by {amount:,.2f} in all. "
        "Interest rate risk rests on the flows.",
        "มูลค่าปัจจุบันของกระแสเงินสดของสัญญาอนุพันธ์เหล่านี้ต่างจากราคาประเมินมาก รวม {amount:,.2f} "
        "ความเสี่ยงจากอัตราดอกเบี้ยคำนวณจากกระแสเงินสดดังกล่าว",
    ),
    (
        "Check that both what is paid and what is received are there, in baht and in the return's unit.",
        "ตรวจสอบว่าระบุครบทั้งขาจ่ายและขารับ เป็นจำนวนเทียบเท่าเงินบาท ในหน่วยเดียวกับรายงาน",
    ),
)
SET_ASIDE = warning(
    "derivative_set_aside",
    (
        "Derivatives worth {amount:,.2f} are encumbered or unlawful, so they are set aside with their legs and cash flows. "
        "What they hedge is charged as unhedged.",
        "สัญญาอนุพันธ์มูลค่ารวม {amount:,.2f} ติดภาระผูกพันหรือฝ่าฝืนกฎหมาย จึงถูกแยกออกพร้อมขาของสัญญาและกระแสเงินสด "
        "รายการที่สัญญาป้องกันความเสี่ยงไว้จะคำนวณเสมือนไม่มีการป้องกัน",
    ),
    ("Check the flag. It belongs on the asset that is pledged.", "ตรวจสอบการระบุสถานะ ซึ่งควรระบุที่สินทรัพย์ที่นำไปเป็นประกัน"),
)


def doubts(position: Position) -> Iterator[Finding]:
    ret, held = position.ret, position.direct(family("derivative"))["row", "id", "category", "value"]
    described = among("id", ret["legs"]["asset"]) | among("id", ret["asset_cash_flows"]["asset"])
    yield from ret.tables["assets"].at_rows(held.filter(~described, category="derivative"), "id", NO_TERMS)
    yield from _far_from_value(position, held)
    # One with a negative value has the warning of any such holding.
    yield from at_holdings(position, position.set_aside.filter(family("derivative"), VALUE >= 0), "value", SET_ASIDE)


def _far_from_value(position: Position, held: pl.DataFrame) -> list[Finding]:
    if held.is_empty():
        return []
    flows = _valued(position.leg_flows, position.spot)
    if held["id"].is_in(position.ret["asset_cash_flows"]["asset"].implode()).any():
        given = _valued(position.asset_flows, position.spot).filter(among("id", held["id"]), table="assets")
        flows = pl.concat([flows, given])
    totals = flows.group_by("id").agg(pl.col("worth", "unsigned").sum())
    apart = held.join(totals, on="id", maintain_order="left").with_columns(apart=(pl.col("worth") - VALUE).abs())
    apart_pct = settled(100 * pl.col("apart") / pl.col("unsigned"))
    far = apart.filter(apart_pct.is_not_nan(), apart_pct > MOST_APART_PCT)
    return position.ret.tables["assets"].at_rows(far, "value", FLOWS_FAR_OFF.saying(amount=far["apart"].sum()))


def _valued(flows: Flows, curve: Curve) -> pl.DataFrame:
    """Each owner that has flows, with their `worth`, and their worth `unsigned`."""
    unsigned = replace(flows, amount=np.abs(flows.amount))
    owners = flows.owners.select("table", "id", worth=flows.values(curve), unsigned=unsigned.values(curve))
    return owners.filter(flows.paying)
