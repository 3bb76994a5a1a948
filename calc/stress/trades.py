"""Purchases and sales, for cash."""

from collections.abc import Iterator

import polars as pl

from calc.charging.lines import VALUE
from calc.findings import EXAMPLES, Finding, error
from calc.life.holdings import family, settled
from calc.stress.books import RETAINED, post, receive, with_assets
from calc.stress.prices import gains_by_item
from calc.tables.data import Return, Table, counted
from calc.tables.links import UNKNOWN_REFERENCE
from calc.tables.owners import resized
from calc.tables.schema import ROW

TRADABLE = family("bond", "equity", "property", "fund") & (VALUE > 0)

NOT_TRADABLE = error(
    "not_tradable",
    (
        "Only a bond, share, property or fund worth more than 0 can be traded.",
        "ซื้อขายได้เฉพาะตราสารหนี้ ตราสารทุน อสังหาริมทรัพย์ หรือกองทุนที่มีมูลค่ามากกว่า 0",
    ),
    ("Name another asset, or remove the trade.", "ระบุสินทรัพย์อื่น หรือลบรายการซื้อขายนี้"),
)
OVERSOLD = error(
    "sale_exceeds_holding",
    ("This sale is larger than the holding.", "จำนวนที่ขายสูงกว่ามูลค่าที่ถืออยู่"),
    (
        "Sell at most {value:,.2f}, its value at the prices of this sale.",
        "ระบุจำนวนที่ขายไม่เกิน {value:,.2f} ซึ่งเป็นมูลค่าของสินทรัพย์ตามราคาที่ใช้ในการขายนี้",
    ),
)

_AMOUNT = pl.col("amount")
_SHOWN_PLACES = 2


def trade(ret: Return, trades: pl.DataFrame) -> Return:
    """Buy each `asset` for its `amount` at the return's own prices, or sell if that is negative.

    Whatever the schema counts as its size scales with it. `trade_faults` finds the trades that cannot be made.
    """
    if trades.is_empty():
        return ret
    changes = _with_holdings(trades, ret).with_columns(after=(VALUE + _AMOUNT).clip(0))
    changes = changes.with_columns(scale=pl.when(VALUE > 0).then(pl.col("after") / VALUE).otherwise(1.0))

    scaled = resized(ret, "assets", changes.select("scale", id="asset"))
    after = pl.col("id").replace_strict(changes["asset"], changes["after"], default=VALUE, return_dtype=pl.Float64)
    traded = with_assets(scaled.with_rows(assets=ret["assets"]), scaled["assets"].with_columns(value=after))
    return receive(traded, -float((changes["after"] - changes["value"]).sum()))


def trade_as_planned(opening: Return, shocked: Return) -> tuple[Return, float]:
    """`shocked` after the plan's trades, and the gain that its sales realise.

    Sales are stated at opening prices, and so are purchases of property. Any other purchase is a sum of money.
    """
    planned = _with_holdings(opening["trades"], opening).rename({"value": "opening"}).drop("category")
    planned = _with_holdings(planned, shocked).with_columns(
        _AMOUNT.clip(-pl.col("opening")), factor=VALUE / pl.col("opening")
    )
    price = pl.when((_AMOUNT < 0) | family("property")).then("factor").otherwise(1.0)
    gains = gains_by_item(planned.with_columns(gain=(-_AMOUNT).clip(0) * (pl.col("factor") - 1)))
    traded = trade(shocked, planned.select("asset", _AMOUNT * price))
    for item, gain in gains.items():
        traded = post(post(traded, item, -gain), RETAINED, gain)
    return traded, sum(gains.values())


def trade_faults(trades: Table, ret: Return) -> Iterator[Finding]:
    """Each of `trades` that `ret` has no holding for."""
    rows = _with_holdings(trades.rows, ret)
    unknown = pl.col("asset").is_not_null() & pl.col("held").is_null()
    yield from trades.at_rows(rows.filter(unknown), "asset", UNKNOWN_REFERENCE.saying(target="assets"))
    yield from trades.at_rows(rows.filter(~TRADABLE), "asset", NOT_TRADABLE)
    yield from _oversold(trades, rows.filter(TRADABLE, settled(-_AMOUNT / VALUE) > 1))


def _oversold(trades: Table, beyond_value: pl.DataFrame) -> list[Finding]:
    """A holding of 543.936 is shown as 543.94, and a sale of that much is a sale of it all."""
    sales = beyond_value.select(ROW, _AMOUNT, VALUE).rows()
    refused = [(row, amount, value) for row, amount, value in sales if -amount > round(value, _SHOWN_PLACES)]
    listed = [
        trades.at(row, "amount", OVERSOLD.saying(value=value), amount) for row, amount, value in refused[:EXAMPLES]
    ]
    return counted(listed, len(refused))


def _with_holdings(trades: pl.DataFrame, ret: Return) -> pl.DataFrame:
    held = ret["assets"].select("category", "value", asset="id", held=True)
    held = held.filter(pl.col("asset").is_in(trades["asset"].implode()))
    return trades.drop("held", strict=False).join(held, on="asset", how="left", maintain_order="left")
