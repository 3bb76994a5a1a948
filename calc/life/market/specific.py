"""Specific interest rate risk (RBC 2, Attachment 2, clause 5.2): each bond by its grade and remaining term."""

import polars as pl

from calc.charging.lines import Rate, Tariff, look_up, not_in_rules
from calc.charging.reuse import remembered
from calc.charging.words import ISSUER_TYPE, Words, say
from calc.figures import Figure
from calc.life.dates import band_words, maturity_band
from calc.life.grades import UNGRADED_FUND_DEBT, factor_by_grade, grade_number, grade_words
from calc.life.holdings import IN_BAHT, NOT_BROKEN_DOWN
from calc.life.position import Position
from calc.rulebooks.book import Rules
from calc.text import Text

_KEY = "market.interest_specific"
_LABEL = Text("Interest rates, specific", "อัตราดอกเบี้ยด้านปัจจัยเฉพาะของผู้ออกตราสาร")

GRADE = pl.col("specific_grade")


def specific_interest_risk(position: Position) -> Figure:
    rules = position.rules
    if "specific_factors" not in rules:
        return not_in_rules(_KEY, _LABEL, rules["market_risks"])
    lines = _tariff(rules).charge(position.bonds)
    method = Text(
        "Each bond, held directly or through a fund, times the factor for its grade and remaining term.",
        "มูลค่าตราสารหนี้ทั้งที่ถือโดยตรงและผ่านกองทุน คูณค่าความเสี่ยงตามระดับความเสี่ยงและระยะเวลาคงเหลือ",
    )
    return lines.figure(_KEY, _LABEL, method, rules["specific_factors"])


@remembered
def _tariff(rules: Rules) -> Tariff:
    grade = specific_grade_words()
    outside = say("{grade}, outside the investment rules", "{grade} ไม่เป็นไปตามประกาศการลงทุน", grade=grade)
    return Tariff(
        government_rate(rules),
        _table_rate(rules, "stabilisation_specific_factors", grade, pl.col("stabilisation")),
        _table_rate(rules, "non_compliant_specific_factors", outside, pl.col("non_compliant")),
        _table_rate(rules, "specific_factors", grade, pl.lit(True)),
    )


def government_rate(rules: Rules) -> Rate:
    """Clause 5.2.2.1, whether or not the debt is rated (reading L10)."""
    factors = rules["specific_baht_factors"]
    factor = look_up(pl.col("issuer_type"), factors.value)
    return Rate(
        factor,
        factors,
        say("{issuer}, in baht", "{issuer} สกุลเงินบาท", issuer=ISSUER_TYPE),
        IN_BAHT & factor.is_not_null(),
    )


def specific_grade_words() -> Words:
    pooled = say(
        "Fund debt not broken down, grade {n}",
        "ตราสารหนี้ในกองทุนที่แยกประเภทย่อยไม่ได้ ระดับความเสี่ยง {n}",
        n=grade_number(GRADE),
    )
    capped = say(
        "{issuer}, in baht with no issue rating: grade {n} at worst",
        "{issuer} สกุลเงินบาทที่ไม่มีอันดับของตราสาร ใช้ระดับความเสี่ยงไม่เกิน {n}",
        issuer=ISSUER_TYPE,
        n=grade_number(GRADE),
    )
    issuer = say("Fund debt", "ตราสารหนี้ในกองทุน").where(NOT_BROKEN_DOWN, ISSUER_TYPE)
    rated = say("{issuer}, {grade}", "{issuer} {grade}", issuer=issuer, grade=grade_words("specific"))
    unrated = say("{rated}, so grade {n}", "{rated} จึงใช้ระดับความเสี่ยง {n}", rated=rated, n=grade_number(GRADE))
    own = unrated.where(pl.col("specific_rating").is_null(), rated)
    return pooled.where(UNGRADED_FUND_DEBT, capped.where(pl.col("specific_worst") == GRADE, own))


def _table_rate(rules: Rules, parameter: str, grade: Words, when: pl.Expr) -> Rate:
    table = rules[parameter]
    limits = table.value["within_months"]
    band = maturity_band(rules.day, limits)
    undated = say("no maturity date, so the longest term", "ไม่มีวันครบกำหนด จึงใช้ช่วงระยะเวลายาวที่สุด")
    term = undated.where(pl.col("maturity_date").is_null(), band_words(band, limits))
    factor = factor_by_grade(dict(enumerate(table.value["factors"])), band, GRADE)
    return Rate(factor, table, say("{grade}; {term}", "{grade} {term}", grade=grade, term=term), when)
