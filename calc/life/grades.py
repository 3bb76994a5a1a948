"""From ratings to risk grades, and from grades to factors (readings L12 to L14)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from calc.charging.lines import look_up
from calc.charging.words import Words, decimal, labelled, say
from calc.life.dates import months_after
from calc.life.holdings import BOND, DEPOSIT, IN_BAHT, NOT_BROKEN_DOWN
from calc.rulebooks.book import Rules
from calc.rulebooks.vocabulary import RATING_SOURCES
from calc.tables.life_holdings import holding_columns
from calc.tables.ratings import AGENCIES, Rating, parse_ratings
from calc.tables.schema import Role

Integers = NDArray[np.int64]
Scale = Mapping[str, Any]
"""A rulebook's rating scale: `down_to`, `lower` and `unrated`."""

_RATINGS = [Rating(a.code, symbol) for a in AGENCIES.values() for symbol in (*a.long_term, *a.short_term)]
_NUMBERS = {rating: number for number, rating in enumerate(_RATINGS, start=1)}
_NONE = 0
_SPELLINGS = pl.Series([None, *map(str, _RATINGS)])

_GROUP_NAMES = pl.Series([None, *RATING_SOURCES])

GRADE_TERMS = tuple(holding_columns(Role.GRADE))
"""Holdings that agree in these columns have the same grades."""

SLIP = "grade_slip"
"""A setting that only a stress test makes: how many grades, in whole or in part, each long-term grade has moved down."""

_THAI_ISSUER = pl.col("issuer_country") == "TH"

UNGRADED_FUND_DEBT = NOT_BROKEN_DOWN & pl.col("specific_rating").is_null()
"""RBC 2, Attachment 2, clause 5.2.5: its grade is only for debt that the rating tables cannot place."""


def factor_by_grade(table: Mapping[Any, Sequence[float]], row: pl.Expr, grade: pl.Expr) -> pl.Expr:
    """The one lookup from a grade to a factor. Each `row` of `table` lists its factors from grade 1; else null.

    A grade that has slipped part of the way to the next takes that part of the next one's factor.
    """
    stride = 100  # more than any scale has grades
    starts = {key: number * stride for number, key in enumerate(table)}
    padded = ([None, *factors, *[None] * stride][:stride] for factors in table.values())
    cells = pl.lit(pl.Series([factor for factors in padded for factor in factors], dtype=pl.Float64))
    start = row.replace_strict(starts, default=None, return_dtype=pl.Int64)
    own, following = (cells.gather(start + whole.cast(pl.Int64)) for whole in (grade.floor(), grade.ceil()))
    return own + (grade - grade.floor()) * (following - own)


def factor_in_row(factors: Sequence[float], grade: pl.Expr) -> pl.Expr:
    """`factor_by_grade` for a table of one row."""
    return factor_by_grade({0: factors}, (grade * 0).cast(pl.Int64), grade)


def graded(holdings: pl.DataFrame, rules: Rules, slip: float = 0.0) -> pl.DataFrame:
    """`holdings` with `short_term`, and `credit_grade`, `credit_rating` and `credit_group`; the last two are null
    when no rating counts. Where the rules charge specific risk, the same three for `specific_`, and `specific_worst`.
    A grade that comes from a long-term rating is `slip` grades lower, down to the last.
    """
    limit = months_after(pl.col("issue_date"), rules["short_term_months"].value)
    held = holdings.with_columns(short_term=(pl.col("maturity_date") <= limit).fill_null(False) & ~DEPOSIT)
    held = held.hstack(_credit_grades(held, rules, slip))
    return _with_specific_grades(held, rules, slip) if "specific_rating_order" in rules else held


def graded_reinsurers(reinsurers: pl.DataFrame, scale: Scale) -> pl.DataFrame:
    """`reinsurers` with `grade` and `rating`, from the foreign agencies' long-term symbols."""
    grades = _grades(scale, scale)
    chosen = _choices(reinsurers["ratings"], grades)[:, 0, 0]
    grade = np.where(chosen == _NONE, scale["unrated"], grades[chosen])
    return reinsurers.with_columns(grade=pl.Series(grade), rating=_SPELLINGS.gather(chosen))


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


def _credit_grades(held: pl.DataFrame, rules: Rules, slip: float) -> pl.DataFrame:
    orders = [(pl.lit(True), rules["credit_rating_order"].value)]
    if "offshore_rating_order" in rules:
        orders.append((BOND & _THAI_ISSUER & pl.col("issued_abroad"), rules["offshore_rating_order"].value))
    grading = _Grading("credit", rules["credit_long_grades"].value, rules["credit_short_grades"].value, slip)
    return grading.of(held, orders)


def _with_specific_grades(held: pl.DataFrame, rules: Rules, slip: float) -> pl.DataFrame:
    scales = rules["specific_long_grades"].value, rules["specific_short_grades"].value
    grading = _Grading("specific", *scales, slip, slips_fund_debt="stress_downgrade_steps" in rules)
    held = held.hstack(grading.of(held, [(pl.lit(True), rules["specific_rating_order"].value)]))
    issue_rated = pl.col("specific_group").str.ends_with("_issue").fill_null(False)
    worst = pl.when(IN_BAHT & ~issue_rated).then(look_up(pl.col("issuer_type"), rules["specific_worst_grades"].value))
    return held.with_columns(specific_worst=worst.cast(pl.Int64)).with_columns(
        specific_grade=pl.when(UNGRADED_FUND_DEBT)
        .then(rules["fund_debt_grade"].value)
        .otherwise(pl.min_horizontal("specific_grade", "specific_worst"))
    )


@dataclass(frozen=True)
class _Grading:
    purpose: str
    long: Scale
    short: Scale
    slip: float
    slips_fund_debt: bool = False

    def of(self, held: pl.DataFrame, orders: Sequence[tuple[pl.Expr, Sequence[str]]]) -> pl.DataFrame:
        """The rating of the first group that has any. A later entry of `orders` overrides an earlier where it applies."""
        grades = _grades(self.long, self.short)
        candidates = _candidates(held, grades)
        chosen, group = np.zeros((2, held.height), np.int64)
        for applies, order in orders:
            rows = held.with_columns(applies=applies)["applies"].to_numpy()
            for name in reversed(order):
                found = rows & (candidates[name] != _NONE)
                chosen[found], group[found] = candidates[name][found], list(RATING_SOURCES).index(name) + 1
        unrated = np.where(held["short_term"].to_numpy(), self.short["unrated"], self.long["unrated"])
        grade = np.where(chosen == _NONE, unrated, grades[chosen])
        if self.slip:
            slips = (
                held.select(~pl.col("short_term") & (~NOT_BROKEN_DOWN | self.slips_fund_debt)).to_series().to_numpy()
            )
            grade = np.where(slips & (chosen != _NONE), np.minimum(grade + self.slip, self.long["lower"]), grade)
        return pl.DataFrame(
            {
                f"{self.purpose}_grade": grade,
                f"{self.purpose}_rating": _SPELLINGS.gather(chosen),
                f"{self.purpose}_group": _GROUP_NAMES.gather(group),
            }
        )


def _candidates(held: pl.DataFrame, grades: Integers) -> dict[str, Integers]:
    """Each group's rating for each holding, on the holding's own term. A deposit goes by its bank's ratings alone."""
    cells = held.select(
        issue=pl.when(~DEPOSIT).then("issue_ratings"),
        issuer="issuer_ratings",
        short=pl.col("short_term").cast(pl.Int64),
        thai=_THAI_ISSUER.cast(pl.Int64),
    )
    rows, short, thai = np.arange(held.height), cells["short"].to_numpy(), cells["thai"].to_numpy()
    candidates = {}
    for rated in ("issue", "issuer"):
        choices = _choices(cells[rated], grades)
        candidates[f"home_{rated}"] = choices[rows, short, thai]
        candidates[f"other_{rated}"] = choices[rows, short, 1 - thai]
    return candidates


def _choices(cells: pl.Series, grades: Integers) -> Integers:
    """The only or second-best rating in each cell, indexed [row, short-term, Thai agency]."""
    distinct = cells.drop_nulls().unique().to_list()
    choices = np.zeros((len(distinct) + 1, 2, 2), np.int64)
    grade_of = grades.tolist().__getitem__
    for number, cell in enumerate(distinct):
        for (short, thai), ratings in _parsed(cell).items():
            choices[number, short, thai] = sorted(ratings, key=grade_of)[:2][-1]
    numbers = cells.cast(pl.Enum(distinct)).to_physical().cast(pl.Int64).fill_null(len(distinct))
    by_row: Integers = choices[numbers.to_numpy()]
    return by_row


@lru_cache(maxsize=2**16)
def _parsed(cell: str) -> Mapping[tuple[int, int], Sequence[int]]:
    groups: dict[tuple[int, int], list[int]] = {}
    for rating in parse_ratings(cell):
        groups.setdefault((int(rating.short_term), int(rating.thai)), []).append(_NUMBERS[rating])
    return groups


def _grades(long: Scale, short: Scale) -> Integers:
    """The grade of every rating, by its number."""
    return np.array([0, *(_grade(rating, short if rating.short_term else long) for rating in _RATINGS)])


def _grade(rating: Rating, scale: Scale) -> int:
    agency = AGENCIES[rating.agency]
    symbols = agency.short_term if rating.short_term else agency.long_term
    lowest = scale["down_to"].get(rating.agency, {})
    at_or_below = symbols[symbols.index(rating.symbol) :]
    return int(next((lowest[symbol] for symbol in at_or_below if symbol in lowest), scale["lower"]))
