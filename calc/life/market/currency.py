"""Currency risk (Attachment 2, clause 6)."""

import polars as pl

from calc.charging.lines import SOURCE, VALUE, Rate, charge, sourced
from calc.charging.reuse import remembered
from calc.charging.words import say
from calc.figures import Figure
from calc.life.holdings import DIRECT, IN_BAHT, family
from calc.life.legs import WHICH_LEG
from calc.life.position import Position
from calc.rulebooks.book import Rules
from calc.text import Text

NET = pl.col("net")
_EXPOSED = ~IN_BAHT & ~family("derivative") & ~(DIRECT & family("fund"))

_METHODS = {
    "larger": Text(
        "{factor}% of the net long positions or of the net short positions, whichever total is larger.",
        "ร้อยละ {factor} ของผลรวมฐานะซื้อสุทธิหรือผลรวมฐานะขายสุทธิ แล้วแต่จำนวนใดสูงกว่า",
    ),
    "both": Text(
        "{factor}% of each currency's net position, long or short.",
        "ร้อยละ {factor} ของฐานะสุทธิของแต่ละสกุลเงิน ทั้งฐานะซื้อและฐานะขาย",
    ),
}


def currency_exposures(position: Position) -> pl.DataFrame:
    """Each foreign-currency row, with its currency's `net` position.

    A fund counts by what it holds (readings L7 and L30), and a derivative by its legs (reading L28).
    """
    held = position.where(_EXPOSED)[[*SOURCE, "currency", "value", "issuer", "fund", "weight_pct"]]
    return _netted(position.rules, held, position.ret["currency_positions"], position.legs)


@remembered
def _netted(rules: Rules, held: pl.DataFrame, positions: pl.DataFrame, legs: pl.DataFrame) -> pl.DataFrame:
    given = sourced(positions.filter(~IN_BAHT), "currency_positions")
    foreign_legs = legs.filter(~IN_BAHT).select(*SOURCE, "currency", "side", "maturity_date", value="signed_value")
    rows = [held, foreign_legs, given.select(*SOURCE, "currency", value="amount")]
    return pl.concat(rows, how="diagonal").with_columns(net=VALUE.sum().over("currency"))


def currency_risk(position: Position) -> Figure:
    """A row that offsets its currency's net position has a negative line."""
    factor, sides = position.rules["currency_factor"], position.rules["currency_sides"]
    method = _METHODS[sides.value].format(factor=factor.value)
    exposures = currency_exposures(position)
    side = say("long", "ฐานะซื้อ").where(NET > 0, say("short", "ฐานะขาย").where(NET < 0, say("nil", "ศูนย์")))
    reason = say(
        "The net position in {code} is {side}", "ฐานะสุทธิของ {code} เป็น{side}", code=pl.col("currency"), side=side
    )
    reason = say("{leg}. {reason}", "{leg} {reason}", leg=WHICH_LEG, reason=reason).where(
        pl.col("side").is_not_null(), reason
    )
    rates = [Rate(factor.value * NET.sign(), factor, reason)]
    if sides.value == "larger":
        smaller = NET < 0 if float(exposures["value"].sum()) >= 0 else NET > 0
        free = say("{reason}, on the smaller side", "{reason} ซึ่งเป็นด้านที่มียอดรวมต่ำกว่า", reason=reason)
        rates.insert(0, Rate(0, sides, free, smaller))
    return charge(exposures, *rates).figure("market.currency", Text("Currency", "อัตราแลกเปลี่ยน"), method, factor)
