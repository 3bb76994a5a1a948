"""From ratings to risk grades, and from grades to factors (Attachment 3, clause 3; readings L12 to L14)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl

from calc.charging.grids import cell
from calc.charging.lines import look_up
from calc.charging.words import Words, decimal, labelled, say
from calc.life.dates import months_after
from calc.life.holdings import BOND, DEPOSIT, IN_BAHT, NOT_BROKEN_DOWN
from calc.life.rating_columns import EVERY_RATING, RatingColumn, graded_by
from calc.rulebooks.book import Rules
from calc.rulebooks.vocabulary import RATING_SOURCES
from calc.tables.life_holdings import holding_columns
from calc.tables.ratings import AGENCIES, Rating
from calc.tables.schema import Role

Scale = Mapping[str, Any]
"""A rulebook's rating scale: `down_to`, `lower` and `unrated`."""

GRADE_TERMS = tuple(holding_columns(Role.GRADE))
"""Holdings that agree in these columns have the same grades."""

SLIP = "grade_slip"
"""A setting that only a stress test makes: how many grades, in whole or in part, each long-term grade has moved down."""

UNGRADED_FUND_DEBT = NOT_BROKEN_DOWN & pl.col("specific_rating").is_null()
"""RBC 2, Attachment 2, clause 5.2.5: its grade is only for debt that the rating tables cannot place."""

_SHORT_TERM = pl.col("short_term")
_THAI_ISSUER = pl.col("issuer_country") == "TH"
_THAI_BOND_ISSUED_ABROAD = BOND & _THAI_ISSUER & pl.col("issued_abroad")
_GROUP = pl.Enum(list(RATING_SOURCES))


def grade_of(rating: Rating, scale: Scale) -> int:
    """Tables 3.1 and 3.2: each grade runs down to a symbol, and what lies below them all has the `lower` grade."""
    agency = AGENCIES[rating.agency]
    symbols = agency.short_term if rating.short_term else agency.long_term
    grade_ending_at = scale["down_to"].get(rating.agency, {})
    for symbol in symbols[symbols.index(rating.symbol) :]:
        if symbol in grade_ending_at:
            return int(grade_ending_at[symbol])
    return int(scale["lower"])


def deciding_rating(ratings: Sequence[str], grades: Mapping[str, int]) -> str:
    """Of one group's ratings: the only one, or the second best."""
    best_first = sorted(ratings, key=grades.__getitem__)
    return best_first[0] if len(best_first) == 1 else best_first[1]


def factor_by_grade(table: Mapping[Any, Sequence[float]], row: pl.Expr, grade: pl.Expr) -> pl.Expr:
    """The one lookup from a grade to a factor. Each `row` of `table` lists its factors from grade 1; else null.

    A grade that has slipped part of the way to the next takes that part of the next one's factor.
    """
    own, following = cell(table, row, grade.floor()), cell(table, row, grade.ceil())
    part = grade - grade.floor()
    return own + part * (following - own)


def factor_in_row(factors: Sequence[float], grade: pl.Expr) -> pl.Expr:
    """`factor_by_grade` for a table of one row."""
    return factor_by_grade({0: factors}, (grade * 0).cast(pl.Int64), grade)


def graded(holdings: pl.DataFrame, rules: Rules, slip: float = 0.0) -> pl.DataFrame:
    """`holdings` with `short_term`, and `credit_grade`, `credit_rating` and `credit_group`; the last two are null
    when no rating counts. Where the rules charge specific risk, the same three for `specific_`, and `specific_worst`.
    A grade that comes from a long-term rating is `slip` grades lower, down to the last.
    """
    held = _with_credit_grades(holdings.with_columns(short_term=_is_short_term(rules)), rules, slip)
    return _with_specific_grades(held, rules, slip) if "specific_rating_order" in rules else held


def graded_reinsurers(reinsurers: pl.DataFrame, scale: Scale) -> pl.DataFrame:
    """`reinsurers` with `grade` and `rating`, from the foreign agencies' long-term symbols."""
    scales = _Scales(long=scale, short=scale)
    rating = scales.deciding(reinsurers["ratings"]).chosen(short_term=pl.lit(False), thai_agency=pl.lit(False))
    grade = graded_by(scales.grades, rating).fill_null(scale["unrated"])
    return reinsurers.with_columns(grade=grade, rating=rating.cast(pl.String))


def _is_short_term(rules: Rules) -> pl.Expr:
    """Reading L12: debt that matures within so many months of its issue. A deposit never is."""
    limit = months_after(pl.col("issue_date"), rules["short_term_months"].value)
    return (pl.col("maturity_date") <= limit).fill_null(False) & ~DEPOSIT


def _with_credit_grades(held: pl.DataFrame, rules: Rules, slip: float) -> pl.DataFrame:
    """RBC 2, Attachment 3, clause 3.1.2 gives a Thai issuer's bond that was issued abroad an order of its own."""
    scales = _Scales(rules["credit_long_grades"].value, rules["credit_short_grades"].value)
    group = _first_rated(rules["credit_rating_order"].value)
    if "offshore_rating_order" in rules:
        offshore = _first_rated(rules["offshore_rating_order"].value)
        group = pl.when(_THAI_BOND_ISSUED_ABROAD).then(offshore).fill_null(group)
    return _with_grades(held, "credit", scales, group, slip, may_slip=~NOT_BROKEN_DOWN)


def _with_specific_grades(held: pl.DataFrame, rules: Rules, slip: float) -> pl.DataFrame:
    """RBC 2, Attachment 2, clause 5.2."""
    scales = _Scales(rules["specific_long_grades"].value, rules["specific_short_grades"].value)
    group = _first_rated(rules["specific_rating_order"].value)
    may_slip = pl.lit(True) if "stress_downgrade_steps" in rules else ~NOT_BROKEN_DOWN
    held = _with_grades(held, "specific", scales, group, slip, may_slip)
    return held.with_columns(specific_worst=_worst_specific_grade(rules)).with_columns(
        specific_grade=pl.when(UNGRADED_FUND_DEBT)
        .then(rules["fund_debt_grade"].value)
        .otherwise(pl.min_horizontal("specific_grade", "specific_worst"))
    )


def _worst_specific_grade(rules: Rules) -> pl.Expr:
    """Clause 5.2.2.2: some issuers' baht debt is no worse than a set grade, unless the issue itself is rated."""
    issue_rated = pl.col("specific_group").str.ends_with("_issue").fill_null(False)
    worst = look_up(pl.col("issuer_type"), rules["specific_worst_grades"].value)
    return pl.when(IN_BAHT & ~issue_rated).then(worst).cast(pl.Int64)


@dataclass(frozen=True)
class _Scales:
    long: Scale
    short: Scale

    @cached_property
    def grades(self) -> Mapping[str, int]:
        """Of every rating, on the scale of its own term."""
        return {name: grade_of(its, self.short if its.short_term else self.long) for name, its in EVERY_RATING.items()}

    def deciding(self, cells: pl.Series) -> RatingColumn:
        return RatingColumn(cells, lambda ratings: deciding_rating(ratings, self.grades))


def _with_grades(
    held: pl.DataFrame, purpose: str, scales: _Scales, group: pl.Expr, slip: float, may_slip: pl.Expr
) -> pl.DataFrame:
    """A holding has the grade of its `group`'s deciding rating. With no such group, it is unrated."""
    rating = pl.coalesce(pl.when(group=name).then(pl.col(name)) for name in RATING_SOURCES)
    grade = graded_by(scales.grades, pl.col("rating"))
    if slip:
        grade = pl.when(~_SHORT_TERM & may_slip).then(_slipped(grade, slip, scales.long)).otherwise(grade)
    unrated = pl.when(_SHORT_TERM).then(scales.short["unrated"]).otherwise(scales.long["unrated"])
    decided = (
        held.lazy()
        .select("short_term", *GRADE_TERMS, **_rating_of_each_group(held, scales))
        .with_columns(group=group)
        .with_columns(rating=rating)
        .select(grade.fill_null(unrated).alias("grade"), pl.col("rating", "group").cast(pl.String))
    )
    # In one piece, as the other columns are, so that a charge is summed in one order on any number of cores.
    return held.hstack(decided.collect().rechunk().rename(lambda name: f"{purpose}_{name}"))


def _rating_of_each_group(held: pl.DataFrame, scales: _Scales) -> dict[str, pl.Expr]:
    """Only symbols of the holding's own term count (reading L12), and a deposit goes by its bank's ratings alone.

    The home agencies are the Thai ones for a Thai issuer, and the foreign ones for any other.
    """
    issue, issuer = scales.deciding(held["issue_ratings"]), scales.deciding(held["issuer_ratings"])
    home, other = _THAI_ISSUER, ~_THAI_ISSUER
    return {
        "home_issue": pl.when(~DEPOSIT).then(issue.chosen(short_term=_SHORT_TERM, thai_agency=home)),
        "other_issue": pl.when(~DEPOSIT).then(issue.chosen(short_term=_SHORT_TERM, thai_agency=other)),
        "home_issuer": issuer.chosen(short_term=_SHORT_TERM, thai_agency=home),
        "other_issuer": issuer.chosen(short_term=_SHORT_TERM, thai_agency=other),
    }


def _first_rated(order: Sequence[str]) -> pl.Expr:
    """The first group in `order` that has a rating (reading L13)."""
    return pl.coalesce(pl.when(pl.col(name).is_not_null()).then(pl.lit(name, _GROUP)) for name in order)


def _slipped(grade: pl.Expr, slip: float, scale: Scale) -> pl.Expr:
    """Reading S10: so many grades lower, down to the last."""
    return (grade + slip).clip(upper_bound=scale["lower"])


def grade_number(grade: pl.Expr) -> Words:
    whole, part = grade.floor().cast(pl.Int64), grade - grade.floor()
    slipped = say(
        "{n} ({share}% moved to {next})",
        "{n} (ร้อยละ {share} ปรับเป็นระดับ {next})",
        n=whole,
        share=decimal((100 * part).round(1)),
        next=whole + 1,
    )
    return slipped.where(part > 0, say("{n}", "{n}", n=whole))


def grade_words(purpose: str) -> Words:
    """Which rating gave a holding its `credit` or `specific` grade."""
    rating = pl.col(f"{purpose}_rating")
    term = say("short-term", "ระยะสั้น").where(pl.col("short_term"), say("long-term", "ระยะยาว"))
    return say(
        "{term}, grade {grade} from {rating} ({group})",
        "{term} ระดับความเสี่ยง {grade} จาก {rating} ({group})",
        term=term,
        grade=grade_number(pl.col(f"{purpose}_grade")),
        rating=rating,
        group=labelled(pl.col(f"{purpose}_group"), RATING_SOURCES),
    ).where(rating.is_not_null(), say("{term}, unrated", "{term} ไม่มีอันดับความน่าเชื่อถือ", term=term))
