"""The risk that prices fall: shares, property, commodities, and the same inside funds."""

import re

import polars as pl

from calc.charging.lines import VALUE, Lines, Rate, Tariff, charge, look_up
from calc.charging.reuse import remembered
from calc.charging.words import CATEGORY, say
from calc.figures import Figure
from calc.life.holdings import BOND, DEPOSIT, DIRECT, family, name_key
from calc.life.market.hedge import hedge_lines, hedged_position
from calc.life.position import Position
from calc.rulebooks.book import Rules
from calc.text import Text

_CATEGORY = pl.col("category")
FOREIGN_SHARE = _CATEGORY == "equity.foreign"


def equity_risk(position: Position) -> Figure:
    lines = _share_lines(position.rules, position.direct(family("equity"))) + hedge_lines(position)
    return lines.figure(
        "market.equity",
        Text("Equity", "ราคาตราสารทุน"),
        Text(
            "Each direct holding times the factor for its kind, adjusted for a SET index hedge where the rules allow one.",
            "มูลค่าตราสารทุนที่ถือโดยตรงคูณค่าความเสี่ยงตามประเภท ปรับด้วยการป้องกันความเสี่ยงดัชนี SET หากหลักเกณฑ์อนุญาต",
        ),
        position.rules["equity_factors"],
        hedged_position(position),
    )


@remembered
def _share_lines(rules: Rules, shares: pl.DataFrame) -> Lines:
    return charge(shares, equity_rate(shares, rules))


def property_risk(position: Position) -> Figure:
    return _property_risk(position.rules, position.direct(family("property")))


@remembered
def _property_risk(rules: Rules, held: pl.DataFrame) -> Figure:
    return charge(held, _property_rate(rules)).figure(
        "market.property",
        Text("Property", "ราคาอสังหาริมทรัพย์"),
        Text("Each direct holding times the factor for its use.", "มูลค่าทรัพย์สินที่ถือโดยตรงคูณค่าความเสี่ยงตามลักษณะการใช้"),
        rules["property_factors"],
    )


def commodity_risk(position: Position) -> Figure:
    return _commodity_risk(position.rules, position.direct(family("commodity")))


@remembered
def _commodity_risk(rules: Rules, held: pl.DataFrame) -> Figure:
    """A row on the smaller side of its commodity lowers the net position, so its line can be negative."""
    factors = rules["commodity_factors"]
    held = held.with_columns(
        net=pl.when(pl.col("name").is_not_null()).then(VALUE.sum().over(name_key(pl.col("name")))).otherwise(VALUE)
    )
    net = pl.col("net")
    reason = say(
        "{gross}% of the position itself, and {net}% of this commodity's net position, which is {side}",
        "ร้อยละ {gross} ของฐานะรายการนี้ และร้อยละ {net} ของฐานะสุทธิของสินค้าชนิดนี้ ซึ่งเป็น{side}",
        side=say("long", "ฐานะซื้อ").where(net > 0, say("short", "ฐานะขาย").where(net < 0, say("nil", "ศูนย์"))),
        **factors.value,
    )
    factor = factors.value["gross"] * VALUE.sign() + factors.value["net"] * net.sign()
    return charge(held, Rate(factor, factors, reason)).figure(
        "market.commodity",
        Text("Commodities", "ราคาสินค้าโภคภัณฑ์"),
        Text(
            "{gross}% of every long and short position, plus {net}% of each commodity's net position.",
            "ร้อยละ {gross} ของฐานะซื้อและฐานะขายทุกรายการ บวกร้อยละ {net} ของฐานะสุทธิของสินค้าแต่ละชนิด",
        ).format(**factors.value),
        factors,
    )


def fund_risk(position: Position) -> Figure:
    """A derivative is charged as `other`, and a payable lowers nothing (reading L30)."""
    held = position.where(~BOND, ~DIRECT, ~DEPOSIT)
    lines = _fund_tariff(position.rules, held[["index"]]).charge(held, VALUE.clip(0))
    return lines.figure(
        "market.fund",
        Text("Unit trusts", "ราคาหน่วยลงทุน"),
        Text(
            "What each fund holds times the factor for its kind. Its debt and deposits bear interest rate and credit risk instead.",
            "สินทรัพย์ในแต่ละกองทุนคูณค่าความเสี่ยงตามประเภท ส่วนตราสารหนี้และเงินฝากนำไปคำนวณในความเสี่ยงจากอัตราดอกเบี้ยและด้านเครดิต",
        ),
        position.rules["fund_factors"],
    )


@remembered
def _fund_tariff(rules: Rules, indices: pl.DataFrame) -> Tariff:
    factors = rules["fund_factors"]
    unsplit = say("Not broken down", "ส่วนที่ไม่ได้จำแนกประเภท")
    factor = look_up(_CATEGORY.replace("derivative", "other"), factors.value)
    others = Rate(factor, factors, unsplit.where(pl.col("unsplit"), CATEGORY))
    return Tariff(equity_rate(indices, rules), _property_rate(rules), others)


def equity_rate(held: pl.DataFrame, rules: Rules) -> Rate:
    """Table 2.1, for the shares among `held`."""
    factors = rules["equity_factors"]
    in_index = FOREIGN_SHARE & in_recognised_index(held, rules)
    kind = pl.when(in_index).then(pl.lit("equity.foreign_in_index")).otherwise(_CATEGORY)
    inside = say(
        "{kind}, in a recognised index: {index}", "{kind} อยู่ในดัชนีที่กำหนด: {index}", kind=CATEGORY, index=pl.col("index")
    )
    outside = say("{kind}, in no recognised index", "{kind} ไม่อยู่ในดัชนีที่กำหนด", kind=CATEGORY)
    reason = inside.where(in_index, outside.where(FOREIGN_SHARE, CATEGORY))
    return Rate(look_up(kind, factors.value), factors, reason, family("equity"))


def in_recognised_index(held: pl.DataFrame, rules: Rules) -> pl.Expr:
    """Whether a row of `held` names any index of table 2.2."""
    recognised = {key for names in rules["equity_indices"].value for key in _index_keys(names)}
    cells = [cell for cell in held["index"].drop_nulls().unique() if recognised & _index_keys(cell)]
    return pl.col("index").is_in(pl.Series(cells, dtype=pl.String).implode()).fill_null(False)


def _index_keys(names: str) -> set[str]:
    return {re.sub(r"index|[\W_]", "", name.casefold()) for name in names.split(";")}


def _property_rate(rules: Rules) -> Rate:
    factors = rules["property_factors"]
    return Rate(look_up(_CATEGORY, factors.value), factors, CATEGORY, family("property"))
