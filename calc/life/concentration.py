"""Concentration risk (RBC 1, Attachment 4): what exceeds each limit, shared among the holdings that make it up."""

import polars as pl

from calc.charging.lines import VALUE, Lines, Rate, Tariff, look_up, summed
from calc.charging.reuse import Derived, remembered, with_columns
from calc.charging.words import decimal, labelled, say
from calc.figures import Figure
from calc.life.holdings import BOND, DIRECT, family, settled
from calc.life.market.currency import NET, currency_exposures
from calc.life.market.prices import equity_rate
from calc.life.position import Position
from calc.life.reinsurance import reinsurance_concentration
from calc.rulebooks.book import Rules
from calc.text import Text

IN_TOTAL = ("all_borrowers", "property", "currency")
"""The limits on all such holdings together. The others are on each issuer's."""

_HELD_PCT, _LIMIT_PCT = pl.col("held_pct"), pl.col("limit_pct")
_EXCESS_SHARE = pl.when(settled(_HELD_PCT) <= _LIMIT_PCT).then(0).otherwise(1 - _LIMIT_PCT / _HELD_PCT)

LIMITS = {
    "financial_debt": Text("Debt of this financial institution", "ตราสารหนี้ของสถาบันการเงินรายนี้"),
    "listed_debt": Text("Registered debt of this issuer", "ตราสารหนี้ที่ขึ้นทะเบียนของผู้ออกรายนี้"),
    "unlisted_debt": Text("Unregistered debt of this issuer", "ตราสารหนี้ที่ไม่ได้ขึ้นทะเบียนของผู้ออกรายนี้"),
    "equity": Text("Shares of this issuer", "ตราสารทุนของผู้ออกรายนี้"),
    "fund": Text("Units of this fund", "หน่วยลงทุนของกองทุนนี้"),
    "borrower": Text("Unsecured loans to this borrower", "เงินให้กู้ยืมที่ไม่มีหลักประกันแก่ผู้กู้รายนี้"),
    "all_borrowers": Text(
        "All unsecured loans, each borrower up to its limit", "เงินให้กู้ยืมที่ไม่มีหลักประกันทั้งหมด โดยนับแต่ละรายไม่เกินขีดจำกัด"
    ),
    "property": Text("All property", "อสังหาริมทรัพย์และสินทรัพย์ดำเนินงานทั้งหมด"),
    "currency": Text("All net currency positions", "ฐานะเงินตราต่างประเทศสุทธิทั้งหมด"),
}


def concentration_risk(position: Position) -> Figure:
    """Only direct holdings count, except in the currency positions (reading L17)."""
    return summed(
        "tcr.concentration",
        Text("Concentration risk", "ความเสี่ยงด้านการกระจุกตัว"),
        Text("The sum of what exceeds each limit.", "ผลรวมของส่วนที่เกินขีดจำกัดแต่ละประเภท"),
        [
            *(part(position) for part in (_debt, _equity, _funds, _loans, _property, _currency)),
            reinsurance_concentration(position.rules, position.reinsurers),
        ],
    )


def against_limits(position: Position) -> list[pl.DataFrame]:
    """The rows under each limit on total assets, above it or not, as the charges measure them (`_measured`)."""
    measures = (_bonds, _shares, _fund_units, _properties, _net_positions)
    return [*(measure(position) for measure in measures), *_unsecured_loans(position)]


def _bonds(position: Position) -> pl.DataFrame:
    exempt = pl.col("issuer_type").is_in(position.rules["concentration_scope"].value["exempt_issuers"])
    return _measured(position, position.where(BOND, DIRECT, ~exempt), "debt")


def _shares(position: Position) -> pl.DataFrame:
    return _measured(position, position.direct(family("equity")), "equity")


def _fund_units(position: Position) -> pl.DataFrame:
    return _measured(position, position.direct(family("fund")), "fund")


def _unsecured_loans(position: Position) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The total counts each borrower only up to the borrower's limit, so nothing is charged twice (reading L18)."""
    covered = pl.col("category").is_in(position.rules["concentration_scope"].value["loans"])
    each = _measured(position, position.direct(covered, ~pl.col("secured")), "borrower")
    within_limit = each.with_columns(value=VALUE * (1 - pl.col("excess_share")))
    return each, _measured(position, within_limit, "all_borrowers")


def _properties(position: Position) -> pl.DataFrame:
    return _measured(position, position.direct(family("property")), "property")


def _net_positions(position: Position) -> pl.DataFrame:
    return _measured(position, currency_exposures(position).with_columns(value=VALUE * NET.sign()), "currency")


def _debt(position: Position) -> Figure:
    bonds = _bonds(position)
    method = Text(
        "One issuer's bonds above {financial_debt}% of total assets for a financial institution; otherwise above "
        "{listed_debt}% if registered and {unlisted_debt}% if not. State issuers are exempt.",
        "ตราสารหนี้ของผู้ออกแต่ละรายส่วนที่เกินร้อยละ {financial_debt} ของสินทรัพย์รวมสำหรับสถาบันการเงิน ผู้ออกอื่นใช้ร้อยละ "
        "{listed_debt} หากขึ้นทะเบียน และร้อยละ {unlisted_debt} หากไม่ขึ้นทะเบียน ยกเว้นผู้ออกภาครัฐ",
    )
    return _figure(
        position, "debt", Text("Debt of one issuer", "ตราสารหนี้ของผู้ออกรายเดียว"), method, _excess(position, bonds)
    )


def _equity(position: Position) -> Figure:
    shares = _shares(position)
    after_market_charge = _after_market_charge(position.rules, shares[["index"]])
    method = Text(
        "One issuer's shares above {equity}% of total assets, taken net of their market risk charge before any hedge.",
        "ตราสารทุนของผู้ออกแต่ละรายส่วนที่เกินร้อยละ {equity} ของสินทรัพย์รวม สุทธิจากความเสี่ยงด้านตลาดก่อนการป้องกันความเสี่ยง",
    )
    lines = _excess(position, shares, after_market_charge)
    return _figure(position, "equity", Text("Shares of one issuer", "ตราสารทุนของผู้ออกรายเดียว"), method, lines)


@remembered
def _after_market_charge(rules: Rules, indices: pl.DataFrame) -> pl.Expr:
    return VALUE * (1 - pl.lit(0.01) * equity_rate(indices, rules).factor_pct)


def _funds(position: Position) -> Figure:
    funds = _fund_units(position)
    method = Text(
        "One fund's units above {fund}% of total assets.", "หน่วยลงทุนของแต่ละกองทุนส่วนที่เกินร้อยละ {fund} ของสินทรัพย์รวม"
    )
    return _figure(
        position, "funds", Text("Units of one fund", "หน่วยลงทุนของกองทุนเดียว"), method, _excess(position, funds)
    )


def _loans(position: Position) -> Figure:
    each, together = _unsecured_loans(position)
    method = Text(
        "One borrower's unsecured loans above {borrower}% of total assets, then what is left of them all above {all_borrowers}%.",
        "เงินให้กู้ยืมที่ไม่มีหลักประกันส่วนที่เกินร้อยละ {borrower} ของสินทรัพย์รวมต่อราย และยอดรวมที่เหลือส่วนที่เกินร้อยละ {all_borrowers}",
    )
    lines = _excess(position, each) + _excess(position, together)
    return _figure(position, "loans", Text("Unsecured loans", "เงินให้กู้ยืมที่ไม่มีหลักประกัน"), method, lines)


def _property(position: Position) -> Figure:
    held = _properties(position)
    method = Text(
        "All property above {property}% of total assets.",
        "อสังหาริมทรัพย์และสินทรัพย์ดำเนินงานส่วนที่เกินร้อยละ {property} ของสินทรัพย์รวม",
    )
    return _figure(position, "property", Text("Property", "อสังหาริมทรัพย์"), method, _excess(position, held))


def _currency(position: Position) -> Figure:
    held = _net_positions(position)
    method = Text(
        "The sum of the net positions, long or short, above {currency}% of total assets.",
        "ผลรวมของฐานะสุทธิทั้งฐานะซื้อและฐานะขาย ส่วนที่เกินร้อยละ {currency} ของสินทรัพย์รวม",
    )
    return _figure(position, "currency", Text("Foreign currency", "เงินตราต่างประเทศ"), method, _excess(position, held))


def _measured(position: Position, rows: pl.DataFrame, kind: str) -> pl.DataFrame:
    """`rows` with their group's `held_pct` of total assets, its `limit_pct`, and the `excess_share` of it above that."""
    limits, totals = _grouping(position.rules, kind)
    rows = with_columns(rows, *limits.of(rows))
    rows = with_columns(rows, *totals.of(rows))
    held_pct = 100 * pl.col("total") / position.ret.settings["total_assets"]
    measures = rows.lazy().select("limit_pct", held_pct=held_pct).select(_HELD_PCT, excess_share=_EXCESS_SHARE)
    return with_columns(rows, *measures.collect(engine="in-memory"))


@remembered
def _grouping(rules: Rules, kind: str) -> tuple[Derived, Derived]:
    """Each row's limit, and the total of the rows that share it."""
    limit = _debt_limit(rules) if kind == "debt" else pl.lit(kind)
    group = ["issuer_number", "limit"] if kind == "debt" else ["issuer_number"]
    total = VALUE.sum() if kind in IN_TOTAL else VALUE.sum().over(group)
    return Derived(limit=limit, limit_pct=look_up(limit, rules["concentration_limits"].value)), Derived(total=total)


def _debt_limit(rules: Rules) -> pl.Expr:
    """An issuer's registered and other debt have separate limits (reading L23)."""
    return (
        pl.when(pl.col("issuer_type").is_in(rules["concentration_scope"].value["financial_issuers"]))
        .then(pl.lit("financial_debt"))
        .when("listed")
        .then(pl.lit("listed_debt"))
        .otherwise(pl.lit("unlisted_debt"))
    )


def _excess(position: Position, measured: pl.DataFrame, amount: pl.Expr = VALUE) -> Lines:
    # A null share is a limit that the rulebook lacks. It stays in, for the tariff to refuse.
    above = measured["excess_share"].to_numpy() != 0
    return _excess_tariff(position.rules).charge(measured.filter(above), amount) if above.any() else Lines()


@remembered
def _excess_tariff(rules: Rules) -> Tariff:
    reason = say(
        "{what}: {held}% of total assets, against a limit of {limit}%",
        "{what}: ร้อยละ {held} ของสินทรัพย์รวม เทียบกับขีดจำกัดร้อยละ {limit}",
        what=labelled(pl.col("limit"), LIMITS),
        held=decimal(pl.col("held_pct")),
        limit=decimal(pl.col("limit_pct")),
    )
    return Tariff(Rate(100 * pl.col("excess_share"), rules["concentration_limits"], reason))


def _figure(position: Position, name: str, label: Text, method: Text, lines: Lines) -> Figure:
    limits = position.rules["concentration_limits"]
    return lines.figure(f"concentration.{name}", label, method.format(**limits.value), limits)
