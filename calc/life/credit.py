"""Credit risk (RBC 1, Attachment 3)."""

import polars as pl

from calc.charging.lines import VALUE, Rate, Tariff, charge, look_up, summed
from calc.charging.reuse import remembered
from calc.charging.words import CATEGORY, ISSUER_TYPE, decimal, say
from calc.figures import Figure
from calc.life.dates import band_words, maturity_band
from calc.life.grades import factor_by_grade, factor_in_row, grade_words
from calc.life.holdings import DEPOSIT, IN_BAHT, NOT_BROKEN_DOWN, family, settled
from calc.life.market.specific import GRADE as SPECIFIC_GRADE
from calc.life.market.specific import government_rate, specific_grade_words
from calc.life.position import Position
from calc.life.reinsurance import reinsurance_credit_risk
from calc.rulebooks.book import Rules
from calc.text import Text

_CATEGORY, _ISSUER_TYPE, _GRADE = pl.col("category"), pl.col("issuer_type"), pl.col("credit_grade")


def credit_risk(position: Position) -> Figure:
    rules = position.rules
    return summed(
        "tcr.credit",
        Text("Credit risk", "ความเสี่ยงด้านเครดิต"),
        Text(
            "The sum of the charges on each kind of exposure.",
            "ผลรวมของเงินกองทุนสำหรับความเสี่ยงด้านเครดิตของสินทรัพย์แต่ละประเภท",
        ),
        [
            _debt(position),
            _mortgages(rules, position.direct(family("mortgage"))),
            _loans(rules, position.direct(family("loan"))),
            reinsurance_credit_risk(rules, position.reinsurers),
            _other(position),
            _derivatives(position),
        ],
    )


def _debt(position: Position) -> Figure:
    rules = position.rules
    lines = _debt_tariff(rules).charge(position.bonds)
    return lines.figure(
        "credit.debt",
        Text("Debt instruments", "ตราสารหนี้"),
        Text(
            "Each bond, held directly or through a fund, times the factor for its issuer, currency, term at issue and grade.",
            "มูลค่าตราสารหนี้ทั้งที่ถือโดยตรงและผ่านกองทุน คูณค่าความเสี่ยงตามประเภทผู้ออก สกุลเงิน อายุเมื่อออก และระดับความเสี่ยง",
        ),
        rules["debt_long_factors"],
    )


@remembered
def _debt_tariff(rules: Rules) -> Tariff:
    pooled = rules["fund_debt_factor"]
    reason = say("Fund debt not broken down", "ตราสารหนี้ในกองทุนที่แยกประเภทย่อยไม่ได้")
    return Tariff(
        *_stabilisation_rates(rules), Rate(pooled.value, pooled, reason, NOT_BROKEN_DOWN), *_counterparty_rates(rules)
    )


def _counterparty_rates(rules: Rules) -> list[Rate]:
    """Table 3.3 (reading L15)."""
    baht, short, long = rules["debt_baht_factors"], rules["debt_short_factors"], rules["debt_long_factors"]
    state = look_up(_ISSUER_TYPE, baht.value)
    reason = say("{issuer}, {grade}", "{issuer} {grade}", issuer=ISSUER_TYPE, grade=grade_words("credit"))
    return [
        Rate(
            state,
            baht,
            say("{issuer}, in baht", "{issuer} สกุลเงินบาท", issuer=ISSUER_TYPE),
            IN_BAHT & state.is_not_null(),
        ),
        Rate(factor_by_grade(short.value, _ISSUER_TYPE, _GRADE), short, reason, pl.col("short_term")),
        Rate(factor_by_grade(long.value, _ISSUER_TYPE, _GRADE), long, reason),
    ]


def _stabilisation_rates(rules: Rules) -> list[Rate]:
    """RBC 2's table 2.7.2, by the grade found for specific risk. Thai government debt in baht keeps its own factor."""
    if "stabilisation_credit_factors" not in rules:
        return []
    factors = rules["stabilisation_credit_factors"]
    applies = pl.col("stabilisation") & ~government_rate(rules).when
    reason = say("Stabilisation fund: {grade}", "กองทุน BSF: {grade}", grade=specific_grade_words())
    return [Rate(factor_in_row(factors.value, SPECIFIC_GRADE), factors, reason, applies)]


@remembered
def _derivative_tariff(rules: Rules) -> Tariff:
    exchange = rules["exchange_derivative_factor"]
    traded = Rate(exchange.value, exchange, CATEGORY, _CATEGORY == "derivative.exchange")
    return Tariff(traded, *_counterparty_rates(rules))


def _derivatives(position: Position) -> Figure:
    lines = _derivative_tariff(position.rules).charge(position.direct(family("derivative")), VALUE.clip(0))
    return lines.figure(
        "credit.derivatives",
        Text("Derivatives", "สัญญาซื้อขายล่วงหน้า"),
        Text(
            "The positive value of each over-the-counter contract, charged as its counterparty's debt would be.",
            "มูลค่าที่เป็นบวกของสัญญานอกตลาดแต่ละสัญญา คูณค่าความเสี่ยงเช่นเดียวกับตราสารหนี้ของคู่สัญญา",
        ),
        position.rules["exchange_derivative_factor"],
    )


@remembered
def _mortgages(rules: Rules, held: pl.DataFrame) -> Figure:
    """Table 3.4, whose three columns serve as grades."""
    bands, factors = rules["mortgage_bands"].value, rules["mortgage_factors"]
    ltv_pct = settled(100 * VALUE / pl.col("collateral_value"))
    overdue = pl.col("days_past_due") >= bands["overdue_from_days"]
    band = (
        pl.when(overdue | (ltv_pct > bands["middle_up_to_pct"]))
        .then(3)
        .when(ltv_pct >= bands["low_below_pct"])
        .then(2)
        .otherwise(1)
    )
    reason = say(
        "{kind}, {ltv}% of its collateral, {days} days past due",
        "{kind} คิดเป็นร้อยละ {ltv} ของหลักประกัน ค้างชำระ {days} วัน",
        kind=CATEGORY,
        ltv=decimal(ltv_pct),
        days=pl.col("days_past_due"),
    )
    rate = Rate(factor_by_grade(factors.value, _CATEGORY, band), factors, reason)
    return charge(held, rate, amount=(VALUE - pl.col("provision")).clip(0)).figure(
        "credit.mortgages",
        Text("Mortgages", "เงินให้กู้ยืมโดยมีอสังหาริมทรัพย์จำนองเป็นประกัน"),
        Text(
            "Each loan, net of its provision, times the factor for its loan-to-value ratio and arrears.",
            "เงินให้กู้ยืมสุทธิจากค่าเผื่อหนี้สงสัยจะสูญ คูณค่าความเสี่ยงตามอัตราส่วนต่อมูลค่าหลักประกันและวันค้างชำระ",
        ),
        factors,
    )


@remembered
def _loans(rules: Rules, held: pl.DataFrame) -> Figure:
    factors = rules["loan_factors"]
    return charge(held, Rate(look_up(_CATEGORY, factors.value), factors, CATEGORY)).figure(
        "credit.loans",
        Text("Other loans", "เงินให้กู้ยืมอื่น"),
        Text("Each loan times the factor for its kind.", "เงินให้กู้ยืมคูณค่าความเสี่ยงตามประเภท"),
        factors,
    )


def _other(position: Position) -> Figure:
    factors = position.rules["other_asset_factors"]
    unprotected = (VALUE - pl.col("guaranteed")).clip(0)
    deposits = _deposit_tariff(position.rules).charge(position.where(DEPOSIT), unprotected)
    others = _other_tariff(position.rules).charge(position.direct(family("cash", "other")))
    return (deposits + others).figure(
        "credit.other",
        Text("Deposits and other assets", "เงินฝากและสินทรัพย์อื่น"),
        Text(
            "The unprotected part of each deposit times the factor for its bank and term, and each other asset times its own.",
            "เงินฝากส่วนที่ไม่ได้รับความคุ้มครองคูณค่าความเสี่ยงตามสถาบันการเงินและระยะเวลา และสินทรัพย์อื่นคูณค่าความเสี่ยงตามประเภท",
        ),
        factors,
    )


@remembered
def _other_tariff(rules: Rules) -> Tariff:
    factors = rules["other_asset_factors"]
    return Tariff(Rate(look_up(_CATEGORY, factors.value), factors, CATEGORY))


@remembered
def _deposit_tariff(rules: Rules) -> Tariff:
    """Table 3.8."""
    table, pooled = rules["deposit_factors"], rules["fund_deposit_factor"]
    limits = table.value["within_months"]
    band = maturity_band(rules.day, limits)
    by_bank = look_up(_ISSUER_TYPE, table.value["issuers"])
    by_term = say("Deposit that {term}", "เงินฝากที่{term}", term=band_words(band, limits))
    by_grade = say("{term}; {grade}", "{term} {grade}", term=by_term, grade=grade_words("credit"))
    shortest_term_factor = table.value["factors"][0]
    return Tariff(
        Rate(
            pooled.value,
            pooled,
            say("Fund deposits not broken down", "เงินฝากในกองทุนที่แยกประเภทย่อยไม่ได้"),
            NOT_BROKEN_DOWN,
        ),
        Rate(by_bank, table, say("Deposit: {bank}", "เงินฝาก: {bank}", bank=ISSUER_TYPE), by_bank.is_not_null()),
        Rate(
            shortest_term_factor,
            table,
            say("Deposit at call", "เงินฝากจ่ายคืนเมื่อทวงถาม"),
            pl.col("maturity_date").is_null(),
        ),
        Rate(look_up(band, dict(enumerate(table.value["factors"]))), table, by_term, band < len(limits)),
        Rate(factor_in_row(table.value["later_by_grade"], _GRADE), table, by_grade),
    )
