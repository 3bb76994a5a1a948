"""Reinsurers: their credit risk (RBC 1, Attachment 3, clause 6) and their concentration (Attachment 4)."""

import polars as pl

from calc.charging.lines import Lines, Rate, charge, factors_of, look_up
from calc.charging.reuse import remembered
from calc.charging.words import decimal, say
from calc.figures import Figure
from calc.life.grades import factor_in_row
from calc.life.holdings import settled
from calc.rulebooks.book import Rules
from calc.text import Text

OWED_TO_US = pl.sum_horizontal("deposits", "due_from", "recoverables", "other_receivables")
"""Other receivables are an asset, although the draft lists them among the liabilities (reading L16)."""

_NET_ASSETS = (OWED_TO_US - pl.sum_horizontal("withheld", "due_to", "other_payables")).clip(0)
_DOMESTIC, _GRADE, _RECOVERABLES = pl.col("domestic"), pl.col("grade"), pl.col("recoverables")
_OWN_EXCESS = pl.col("own_excess")


@remembered
def reinsurance_credit_risk(rules: Rules, reinsurers: pl.DataFrame) -> Figure:
    return charge(reinsurers, *_credit_rates(rules), amount=_NET_ASSETS).figure(
        "credit.reinsurance",
        Text("Reinsurance", "การประกันภัยต่อ"),
        Text(
            "What each reinsurer owes, net of what it is owed, times the factor for its capital ratio or its rating.",
            "สินทรัพย์จากการประกันภัยต่อสุทธิจากหนี้สินของแต่ละราย คูณค่าความเสี่ยงตามอัตราส่วนเงินกองทุนหรืออันดับความน่าเชื่อถือ",
        ),
        rules["foreign_reinsurer_factors"],
    )


def _credit_rates(rules: Rules) -> list[Rate]:
    financial, domestic = rules["financial_reinsurance_factor"], rules["domestic_reinsurer_factors"]
    foreign, car = rules["foreign_reinsurer_factors"], pl.col("car_pct")
    by_car = say("Domestic, with a ratio of {car}%", "ในประเทศ อัตราส่วนเงินกองทุนร้อยละ {car}", car=decimal(car))
    no_car = say("Domestic, ratio not known", "ในประเทศ ไม่ทราบอัตราส่วนเงินกองทุน")
    rated = say(
        "Foreign, grade {n} from {rating}", "ต่างประเทศ ระดับความเสี่ยง {n} จาก {rating}", n=_GRADE, rating=pl.col("rating")
    )
    unrated = say("Foreign and unrated, so grade {n}", "ต่างประเทศ ไม่มีอันดับความน่าเชื่อถือ จึงใช้ระดับความเสี่ยง {n}", n=_GRADE)
    bands = zip(domestic.value["car_from_pct"], domestic.value["factors"], strict=True)
    return [
        Rate(
            financial.value,
            financial,
            say("Financial or unapproved", "ประกันภัยต่อทางการเงินหรือที่ไม่ได้รับความเห็นชอบ"),
            pl.col("financial"),
        ),
        *(Rate(factor, domestic, by_car, _DOMESTIC & (settled(car) >= start)) for start, factor in bands),
        Rate(domestic.value["lower"], domestic, no_car.where(car.is_null(), by_car), _DOMESTIC),
        Rate(factor_in_row(foreign.value, _GRADE), foreign, unrated.where(pl.col("rating").is_null(), rated)),
    ]


@remembered
def reinsurance_concentration(rules: Rules, reinsurers: pl.DataFrame) -> Figure:
    return _excess_recoverables(rules, reinsurers).figure(
        "concentration.reinsurance",
        Text("Reinsurers", "ผู้รับประกันภัยต่อ"),
        Text(
            "Recoverables above the limit for one reinsurer, then above that for its grade, up to what its credit charge leaves.",
            "สำรองส่วนที่เรียกคืนซึ่งเกินขีดจำกัดต่อราย และขีดจำกัดรวมของระดับความเสี่ยง แต่ไม่เกินยอดคงเหลือหลังหักความเสี่ยงด้านเครดิต",
        ),
        rules["reinsurer_limits"],
    )


def measured_recoverables(rules: Rules, reinsurers: pl.DataFrame) -> pl.DataFrame:
    """Tables 4.2 and 4.3. The limit for a grade sees only what the limit for one reinsurer leaves (reading L18)."""
    single, grouped = rules["reinsurer_limits"], rules["reinsurer_grade_limits"]
    all_recoverables, remains = _RECOVERABLES.sum(), _RECOVERABLES - _OWN_EXCESS
    limit_pct = (
        pl.when(_DOMESTIC)
        .then(single.value["domestic"])
        .otherwise(factor_in_row(single.value["foreign_by_grade"], _GRADE))
    )
    group_pct = pl.when(~_DOMESTIC).then(look_up(_GRADE.cast(pl.String), grouped.value))
    group_share = (1 - pl.col("group_pct") / 100 * all_recoverables / pl.col("group_total")).clip(0)
    credit = _NET_ASSETS * factors_of(_credit_rates(rules)) / 100
    return (
        reinsurers.filter(~pl.col("financial"), _RECOVERABLES > 0)
        .with_columns(limit_pct=limit_pct, group_pct=group_pct, share_pct=100 * _RECOVERABLES / all_recoverables)
        .with_columns(own_excess=(_RECOVERABLES - pl.col("limit_pct") / 100 * all_recoverables).clip(0))
        .with_columns(group_total=remains.sum().over(_DOMESTIC, _GRADE))
        .with_columns(excess=_OWN_EXCESS + (remains * group_share).fill_null(0), cap=(_RECOVERABLES - credit).clip(0))
    )


def _excess_recoverables(rules: Rules, reinsurers: pl.DataFrame) -> Lines:
    single, grouped = rules["reinsurer_limits"], rules["reinsurer_grade_limits"]
    rows = measured_recoverables(rules, reinsurers).filter(settled(pl.col("excess") / _RECOVERABLES) > 0)
    alone = say(
        "{share}% of all recoverables, against a limit of {limit}%",
        "ร้อยละ {share} ของสำรองส่วนที่เรียกคืนทั้งหมด เทียบกับขีดจำกัดร้อยละ {limit}",
        share=decimal(pl.col("share_pct")),
        limit=decimal(pl.col("limit_pct")),
    )
    in_group = pl.col("excess") > _OWN_EXCESS
    reason = say(
        "{alone}; grade {n} together is above its limit of {limit}%",
        "{alone} และระดับความเสี่ยง {n} รวมกันเกินขีดจำกัดร้อยละ {limit}",
        alone=alone,
        n=_GRADE,
        limit=decimal(pl.col("group_pct")),
    ).where(in_group, alone)
    capped = say(
        "{reason}; capped at what its credit charge leaves",
        "{reason} จำกัดไว้เท่ายอดคงเหลือหลังหักความเสี่ยงด้านเครดิต",
        reason=reason,
    )
    reason = capped.where(pl.col("cap") < pl.col("excess"), reason)
    factor = 100 * pl.min_horizontal("excess", "cap") / _RECOVERABLES
    return charge(rows, Rate(factor, grouped, reason, in_group), Rate(factor, single, reason), amount=_RECOVERABLES)
