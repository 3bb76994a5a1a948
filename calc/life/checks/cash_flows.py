"""Holdings whose cash flows are missing, or are not those of something with that value."""

from collections.abc import Iterator

import polars as pl

from calc.charging.lines import VALUE
from calc.findings import Finding, warning
from calc.life.checks.places import at_holdings
from calc.life.flows import LAST_PAYMENT
from calc.life.holdings import family, settled
from calc.life.position import Position
from calc.tables.links import among

WORTH_RANGE = 0.5, 2.5
"""Flows as a multiple of value. They are discounted on the Thai government's curve, so most are worth more than 1."""

UNDATED_LOAN = warning(
    "loan_undated",
    (
        "Mortgages or loans worth {amount:,.2f} have no date and no cash flows, so interest rate risk leaves them out.",
        "เงินให้กู้ยืมมูลค่ารวม {amount:,.2f} ไม่มีวันครบกำหนดและกระแสเงินสด จึงไม่รวมอยู่ในความเสี่ยงจากอัตราดอกเบี้ย",
    ),
    (
        "Enter a maturity or reset date, or list the repayments in asset_cash_flows.",
        "ระบุวันครบกำหนดหรือวันปรับอัตราดอกเบี้ย หรือระบุการชำระคืนในตาราง asset_cash_flows",
    ),
)
FLOWS_FAR_OFF = warning(
    "flows_far_from_value",
    (
        "Each of these holdings has cash flows worth under {low} or over {high} times its value: {worth:,.2f} in all, "
        "against values of {amount:,.2f}. Interest rate risk rests on the flows.",
        "กระแสเงินสดของแต่ละรายการมีมูลค่าปัจจุบันต่ำกว่า {low} เท่าหรือสูงกว่า {high} เท่าของราคาประเมิน รวม {worth:,.2f} "
        "เทียบกับราคาประเมิน {amount:,.2f} ความเสี่ยงจากอัตราดอกเบี้ยคำนวณจากกระแสเงินสดดังกล่าว",
    ),
    (
        "Check that the flows run to maturity, and that they and the face value are in baht, in the return's unit.",
        "ตรวจสอบว่ากระแสเงินสดครบจนถึงวันครบกำหนด และทั้งกระแสเงินสดและมูลค่าที่ตราไว้เทียบเท่าเงินบาท ในหน่วยเดียวกับรายงาน",
    ),
)


def doubts(position: Position) -> Iterator[Finding]:
    loans = position.direct(family("mortgage", "loan"), pl.col("category") != "loan.policy", LAST_PAYMENT.is_null())
    undated = loans.filter(VALUE > 0, ~among("id", position.ret["asset_cash_flows"]["asset"]))
    yield from at_holdings(position, undated, "maturity_date", UNDATED_LOAN)
    yield from _far_from_value(position)


def _far_from_value(position: Position) -> list[Finding]:
    flows, held = position.asset_flows, position.holdings["row", "category", "value"]
    held = held.with_columns(paying=flows.paying, worth=flows.values(position.spot))
    low, high = WORTH_RANGE
    multiple = settled(pl.col("worth") / VALUE)
    # A fund's rows have flows that are sized to their value, so only direct holdings can be far from it.
    far = held.filter("paying", ~family("derivative"), multiple.is_not_nan(), ~multiple.is_between(low, high))
    fault = FLOWS_FAR_OFF.saying(low=low, high=high, worth=far["worth"].sum(), amount=far["value"].sum())
    return position.ret.tables["assets"].at_rows(far, "value", fault)
