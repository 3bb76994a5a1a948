"""Clause 5.4.1.3 (3): operational risk-weighted assets, by the group's method."""

import polars as pl

from calc.charging.lines import Lines, Rate, charge, look_up
from calc.charging.words import Words, decimal, labelled, say
from calc.figures import Figure
from calc.group.scope import Scope, one_of
from calc.group.sums import net
from calc.rulebooks.book import Rules
from calc.tables.group_codes import BUSINESS_LINES, YEARS
from calc.text import Text

_INCOME, _LINE = pl.col("gross_income"), pl.col("business_line")
_WHOSE = say("{company}, year {year}", "{company} ปีที่ {year}", company=pl.col("company"), year=pl.col("year"))
_METHODS = {
    "bia": Text(
        "Basic Indicator Approach: a share of the average gross income of the positive years, times {multiple}.",
        "วิธี BIA: ค่าความเสี่ยงคูณรายได้จากการดำเนินงานเฉลี่ยของปีที่เป็นบวก แล้วคูณ {multiple}",
    ),
    "sa_or": Text(
        "Standardised Approach: each business line's income times its factor, averaged over three years with a "
        "negative year as 0, times {multiple}.",
        "วิธี SA-OR: รายได้ของแต่ละสายธุรกิจคูณค่าความเสี่ยง เฉลี่ย 3 ปีโดยปีที่ติดลบนับเป็น 0 แล้วคูณ {multiple}",
    ),
    "asa": Text(
        "Alternative Standardised Approach: as the Standardised Approach, with a share of loans in place of retail "
        "and commercial banking income, times {multiple}.",
        "วิธี ASA: คำนวณเช่นเดียวกับวิธี SA-OR โดยใช้สัดส่วนของยอดสินเชื่อแทนรายได้ของสายธุรกิจลูกค้ารายย่อยและการธนาคารพาณิชย์ "
        "แล้วคูณ {multiple}",
    ),
}


def operational_rwa(scope: Scope) -> Figure:
    """Income from another consolidated company is left out."""
    rules, method = scope.rules, scope.ret.settings["op_method"]
    rows, multiple = scope.rows("income").filter(~scope.consolidates("counterparty")), rules["operational_multiplier"]
    lines = _basic(rows, rules) if method == "bia" else _by_business_line(rows, rules, on_loans=method == "asa")
    label = Text("Operational risk", "ความเสี่ยงด้านปฏิบัติการ")
    return lines.figure("rwa.operational", label, _METHODS[method].format(multiple=multiple.value), multiple)


def _basic(rows: pl.DataFrame, rules: Rules) -> Lines:
    factor, positive = rules["basic_indicator"], _positive_years(rows, _INCOME)
    return _averaged(rows, _INCOME, Rate(factor.value, factor, _WHOSE), positive, len(positive) or 1, rules)


def _by_business_line(rows: pl.DataFrame, rules: Rules, *, on_loans: bool) -> Lines:
    betas, indicator = rules["business_line_betas"], _INCOME
    reason = say("{whose}, {line}", "{whose} {line}", whose=_WHOSE, line=labelled(_LINE, BUSINESS_LINES))
    if on_loans:
        shares = rules["loan_indicator"].value
        share = look_up(_LINE, shares)
        indicator = pl.coalesce(pl.col("loans") * share / 100, _INCOME)
        on = say("{what}, on {pct}% of loans", "{what} ใช้ร้อยละ {pct} ของยอดสินเชื่อ", what=reason, pct=decimal(share))
        reason = on.where(one_of("business_line", shares), reason)
    beta = look_up(_LINE, betas.value)
    positive = _positive_years(rows, indicator * beta)
    return _averaged(rows, indicator, Rate(beta, betas, reason), positive, len(YEARS), rules)


def _positive_years(rows: pl.DataFrame, amount: pl.Expr) -> list[int]:
    by_year = rows.group_by("year").agg(amount.alias("amounts"))
    return [year for year, amounts in by_year.rows() if net(amounts) > 0]


def _averaged(rows: pl.DataFrame, amount: pl.Expr, rate: Rate, positive: list[int], years: int, rules: Rules) -> Lines:
    """Each row's part of the risk-weighted assets: its charge, averaged over `years` and multiplied up."""
    multiple = rules["operational_multiplier"].value
    factor = rate.factor_pct if isinstance(rate.factor_pct, pl.Expr) else pl.lit(rate.factor_pct)
    reason: Words = say(
        "{what}: {factor}% ÷ {years} × {multiple}",
        "{what}: ร้อยละ {factor} ÷ {years} × {multiple}",
        what=rate.reason,
        factor=decimal(factor),
        years=years,
        multiple=multiple,
    )
    left_out = say("{what}: the year's total is not positive", "{what}: ผลรวมของปีนี้ไม่เป็นบวก", what=rate.reason)
    due = Rate(factor * multiple / years, rate.source, reason, pl.col("year").is_in(positive))
    return charge(rows, due, Rate(0, rate.source, left_out), amount=amount)
