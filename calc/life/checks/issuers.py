"""What the return leaves unsaid about an issuer: its rating, its name, or which fund it is."""

from collections.abc import Iterator

import polars as pl

from calc.charging.lines import VALUE
from calc.findings import Finding, warning
from calc.life.checks.places import at_holdings
from calc.life.holdings import BOND, DIRECT, IN_BAHT, NOT_BROKEN_DOWN, family, name_key, settled
from calc.life.position import Position
from calc.rulebooks.book import Rules

NO_RATING = warning(
    "rating_missing",
    (
        "Bonds or derivatives worth {amount:,.2f} have no rating, so they are charged as unrated.",
        "ตราสารหนี้หรือสัญญาอนุพันธ์มูลค่ารวม {amount:,.2f} ไม่ได้ระบุอันดับความน่าเชื่อถือ จึงคำนวณแบบไม่มีอันดับ",
    ),
    ("Enter the issue's or the issuer's ratings, if it has any.", "ระบุอันดับความน่าเชื่อถือของตราสารหรือของผู้ออก หากมี"),
)
RATED_ELSEWHERE = warning(
    NO_RATING.code,
    (
        "Bonds or derivatives worth {amount:,.2f} have no rating, so they are charged as unrated, "
        "although their issuer is rated on another row.",
        "ตราสารหนี้หรือสัญญาอนุพันธ์มูลค่ารวม {amount:,.2f} ไม่ได้ระบุอันดับความน่าเชื่อถือ จึงคำนวณแบบไม่มีอันดับ "
        "ทั้งที่ผู้ออกรายเดียวกันมีอันดับในแถวอื่น",
    ),
    (
        "Enter the ratings on each row. None is taken from another.",
        "ระบุอันดับความน่าเชื่อถือให้ครบทุกแถว ระบบไม่นำอันดับจากแถวอื่นมาใช้",
    ),
)
NO_ISSUER = warning(
    "issuer_missing",
    (
        "Bonds worth {amount:,.2f} have no issuer, so two issues of one company may not be added up against its limit.",
        "ตราสารหนี้มูลค่ารวม {amount:,.2f} ไม่ได้ระบุผู้ออก ตราสารต่างรุ่นของบริษัทเดียวกันจึงอาจไม่ถูกรวมเทียบกับขีดจำกัดการกระจุกตัว",
    ),
    ("Enter the issuer, spelt the same way on every row.", "ระบุผู้ออก โดยสะกดให้ตรงกันทุกแถว"),
)
FUNDS_AS_ONE = warning(
    "funds_counted_as_one",
    (
        "Funds with different names count as one because they have the same issuer. "
        "That adds {amount:,.2f} to concentration risk.",
        "กองทุนที่มีชื่อต่างกันถูกนับเป็นกองทุนเดียวเพราะระบุผู้ออกรายเดียวกัน ทำให้ความเสี่ยงด้านการกระจุกตัวเพิ่มขึ้น {amount:,.2f}",
    ),
    (
        "Give each fund its own security, and all classes of one fund the same. The limit is not on the manager.",
        "ระบุรหัสหลักทรัพย์ (security) ของแต่ละกองทุน โดยทุกชนิดหน่วยลงทุนของกองทุนเดียวกันใช้รหัสเดียวกัน ขีดจำกัดนี้ไม่ได้ใช้กับบริษัทจัดการ",
    ),
)

_ISSUER_TYPE, _ISSUER = pl.col("issuer_type"), pl.col("issuer_number")
_RATED = pl.col("issue_ratings").is_not_null() | pl.col("issuer_ratings").is_not_null()


def doubts(position: Position) -> Iterator[Finding]:
    for find in (_ratings, _issuers, _funds):
        yield from find(position)


def _ratings(position: Position) -> Iterator[Finding]:
    unrated = position.where(~_RATED, _charged_by_rating(position.rules)).filter(VALUE > 0)
    if unrated.is_empty():
        return
    rated_elsewhere = _ISSUER.is_in(position.holdings.select(_ISSUER.filter(_RATED).unique()).to_series().implode())
    yield from at_holdings(position, unrated.filter(rated_elsewhere), "issuer_ratings", RATED_ELSEWHERE)
    yield from at_holdings(position, unrated.filter(~rated_elsewhere), "issuer_ratings", NO_RATING)


def _charged_by_rating(rules: Rules) -> pl.Expr:
    """Not what the rules themselves provide for unrated: some state debt in baht, and fund debt with no issuer type."""
    counterparty = BOND | (DIRECT & (pl.col("category") == "derivative"))
    by_rating = counterparty & ~_in_baht_under(rules, "debt_baht_factors")
    if "specific_factors" in rules:
        by_rating |= BOND & ~_in_baht_under(rules, "specific_baht_factors", "specific_worst_grades")
    return by_rating & ~NOT_BROKEN_DOWN


def _in_baht_under(rules: Rules, *parameters: str) -> pl.Expr:
    return IN_BAHT & _ISSUER_TYPE.is_in([issuer_type for name in parameters for issuer_type in rules[name].value])


def _issuers(position: Position) -> list[Finding]:
    exempt = _ISSUER_TYPE.is_in(position.rules["concentration_scope"].value["exempt_issuers"])
    nameless = position.where(BOND, DIRECT, ~exempt, pl.col("issuer").is_null()).filter(VALUE > 0)
    return at_holdings(position, nameless, "issuer", NO_ISSUER)


def _funds(position: Position) -> list[Finding]:
    """Funds whose excess over table 4.1's limit is larger together than it would be name by name."""
    limit_pct = position.rules["concentration_limits"].value.get("fund")
    if limit_pct is None:
        return []
    total = position.ret.settings["total_assets"]
    funds = position.direct(family("fund"), pl.col("security").is_null())
    by_name = funds.group_by(_ISSUER, name_key(pl.col("name"))).agg(VALUE.sum())
    limit = total * limit_pct / 100
    groups = by_name.group_by(_ISSUER).agg(added=(VALUE.sum() - limit).clip(0) - (VALUE - limit).clip(0).sum())
    groups = groups.filter(settled(100 * pl.col("added") / total) > 0)
    fault = FUNDS_AS_ONE.saying(amount=groups["added"].sum())
    rows = funds.join(groups, on="issuer_number", how="semi", maintain_order="left")
    return position.ret.tables["assets"].at_rows(rows, "security", fault)
