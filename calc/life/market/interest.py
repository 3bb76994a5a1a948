"""General interest rate risk (Attachment 2, clause 5): what a shock to the curve takes off the surplus."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from calc import operations
from calc.charging.lines import Lines, worded
from calc.charging.words import Words, say
from calc.curves import Curve
from calc.figures import Figure
from calc.life.legs import WHICH_LEG
from calc.life.position import Position
from calc.life.schedules import Flows
from calc.rulebooks.book import Parameter
from calc.text import Text

_CURVES = {
    "base": Text("on the spot curve", "ณ อัตราดอกเบี้ยฐาน"),
    "up": Text("when rates rise", "เมื่ออัตราดอกเบี้ยปรับเพิ่ม"),
    "down": Text("when rates fall", "เมื่ออัตราดอกเบี้ยปรับลด"),
}


def general_interest_risk(position: Position) -> Figure:
    curves = shocked_curves(position)
    surpluses = {name: _surplus(position, name, curve) for name, curve in curves.items()}
    falls = (operations.less(surpluses["base"].ref, surpluses[shock].ref) for shock in ("up", "down"))
    worst = min(surpluses, key=lambda name: surpluses[name].value)
    reason = (
        say("Neither shock lowers the surplus", "ส่วนเกินไม่ลดลงทั้งกรณีปรับเพิ่มและปรับลด")
        if worst == "base"
        else say("Surplus lost {when}", "ส่วนเกินที่ลดลง{when}", when=_CURVES[worst])
    )
    return _valued(position, curves["base"], reason, less=curves[worst]).figure(
        "market.interest_general",
        Text("Interest rates, general", "อัตราดอกเบี้ยด้านปัจจัยตลาดทั่วไป"),
        Text(
            "The larger fall in the surplus when rates rise and when they fall, and at least 0.",
            "ส่วนเกินที่ลดลงเมื่ออัตราดอกเบี้ยปรับเพิ่มหรือปรับลด แล้วแต่กรณีใดลดลงมากกว่า แต่ไม่ต่ำกว่า 0",
        ),
        position.rules["interest_shocks"],
        *surpluses.values(),
        operation=operations.greatest(operations.ZERO, *falls),
    )


def shocked_curves(position: Position) -> Mapping[str, Curve]:
    """Table 2.4: each spot rate moves by a share of itself."""
    shocks = position.rules["interest_shocks"].value
    years, up, down = (np.array(shocks[column], np.float64) for column in ("years", "up", "down"))
    spot = position.spot
    return {"base": spot, "up": spot.scaled(years, up / 100), "down": spot.scaled(years, -down / 100)}


def _surplus(position: Position, name: str, curve: Curve) -> Figure:
    when, basis = _CURVES[name], position.rules["interest_liability_flows"]
    reason = say("Present value of its cash flows {when}", "มูลค่าปัจจุบันของกระแสเงินสด {when}", when=when)
    return _valued(position, curve, reason).figure(
        f"market.surplus_{name}",
        Text("Surplus {when}", "ส่วนเกิน {when}").format(when=when),
        Text(
            "The present value of the assets' cash flows, less that of the long-term products' {basis} flows.",
            "มูลค่าปัจจุบันของกระแสเงินสดของสินทรัพย์ หักด้วยมูลค่าปัจจุบันของกระแสเงินสด {basis} ของสัญญาระยะยาว",
        ).format(basis=basis.value),
        basis,
    )


def _valued(position: Position, curve: Curve, reason: Words, less: Curve | None = None) -> Lines:
    """Assets less liabilities on `curve`, less the same on a second curve if there is one."""
    assets = _owners(position.asset_flows, 1, curve, less, reason, position.rules["interest_shocks"])
    if position.legs.height:
        of_leg = say("{leg}. {reason}", "{leg} {reason}", leg=WHICH_LEG, reason=reason)
        assets += _owners(position.leg_flows, 1, curve, less, of_leg, position.rules["derivative_legs"])
    return assets + _owners(
        position.liability_flows, -1, curve, less, reason, position.rules["interest_liability_flows"]
    )


def _owners(flows: Flows, sign: int, curve: Curve, less: Curve | None, reason: Words, source: Parameter) -> Lines:
    def each_owner() -> pl.DataFrame:
        amount = sign * flows.values(curve)
        value = amount - sign * flows.values(less) if less else amount
        return worded(
            flows.owners.with_columns(amount=pl.Series(amount), value=pl.Series(value)).filter(flows.paying),
            reason,
            factor_pct=pl.lit(None),
            clause=pl.lit(source.clause),
            standing=pl.lit(source.standing),
        )

    # The total takes one pass over the distinct dates. The pass over every flow waits until the lines are wanted.
    return Lines(sign * (flows.value(curve) - (flows.value(less) if less else 0)) + 0.0, (each_owner,))
