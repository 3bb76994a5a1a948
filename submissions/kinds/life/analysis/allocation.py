"""A stored life result's allocation and limits, worked out once for each run and worded for the reader."""

import math
from dataclasses import dataclass
from typing import Any

import polars as pl
from django.utils.translation import gettext_lazy as _

from calc import life
from calc.analysis.allocation import headroom
from calc.analysis.allocation.owners import KINDS, NO_PORTFOLIO, RATINGS
from calc.analysis.allocation.parts import UNPLACED, allocate, group_key, grouped, risks_in
from calc.progress import Progress
from calc.tables.life_codes import CATEGORIES, LIABILITY_CLASSES
from calc.text import Text
from submissions.kinds.life.analysis.basis import basis_of
from submissions.storage.lines import NotReproduced, ordered
from submissions.storage.results import StoredResult
from submissions.support.jobs.computations import Computable, Question
from submissions.support.reports.words import say

ORDERS = ("name", "capital", "per_100", "value", "charge")
SORTS = [sign + order for order in ORDERS for sign in ("", "-")]
LARGEST_FIRST = "-capital"

_LABELS: dict[str, dict[str, Text]] = {
    "category": {**CATEGORIES, **LIABILITY_CLASSES},
    "rating": RATINGS,
    "portfolio": {UNPLACED + "holding": NO_PORTFOLIO},
}
_UNPLACED = {UNPLACED + kind: label for kind, label in KINDS.items()}


@dataclass(frozen=True, eq=False)
class _Worked:
    parts: pl.DataFrame
    limits: pl.DataFrame


def allocation_question(result: StoredResult) -> Question[_Worked]:
    """The job that the parts, the groups and the limits all wait for."""
    return _WORKED.of(result.version, run=str(result.run.pk))


def _worked(result: StoredResult) -> _Worked:
    return allocation_question(result).answer()


def _allocated(progress: Progress, run: str) -> _Worked:
    result = StoredResult.of_run(run)
    position = life.prepare(*basis_of(result))
    progress(0.5, None)
    parts = allocate(position, life.assess(position))
    if not math.isclose(parts["capital"].sum(), result.figures["tcr"]):
        raise NotReproduced(_("The allocation cannot be shown: its parts do not add up to the capital required."))
    return _Worked(_with_by_risk(parts), headroom.limits(position))


_WORKED = Computable(_allocated, refuses=NotReproduced)


def _with_by_risk(parts: pl.DataFrame) -> pl.DataFrame:
    return parts.with_columns(by_risk=pl.struct(risks_in(parts)))


def parts_of(
    result: StoredResult,
    *,
    kind: str = "",
    by: str = "category",
    group: str = "",
    q: str = "",
    sort: str = LARGEST_FIRST,
) -> pl.DataFrame:
    """The parts of one `kind`, in one `group` of the grouping `by`, with the words of `q`. A blank asks for all."""
    text = pl.concat_str("id", "name", "issuer", separator=" ", ignore_nulls=True).str.to_lowercase()
    conditions = [text.str.contains(word, literal=True) for word in q.lower().split()]
    conditions += [column == wanted for column, wanted in ((pl.col("kind"), kind), (group_key(by), group)) if wanted]
    return ordered(_worked(result).parts.filter(True, *conditions), sort)


def groups_of(result: StoredResult, *, by: str, sort: str = LARGEST_FIRST) -> pl.DataFrame:
    groups = _with_by_risk(grouped(_worked(result).parts, by))
    names = {key: group_name(by, key) for key in (*_UNPLACED, *_LABELS.get(by, ()))}
    return ordered(groups.with_columns(name=pl.col("key").replace(names)), sort)


def limits_of(result: StoredResult) -> pl.DataFrame:
    return _worked(result).limits


def group_name(by: str, key: str) -> str:
    return say(_LABELS.get(by, {}).get(key) or _UNPLACED.get(key)) or key


def named_part(part: dict[str, Any]) -> dict[str, Any]:
    """A part that no row gives is called by its kind."""
    return part | {"name": part["name"] or say(KINDS[part["kind"]])}


def titled_limit(limit: dict[str, Any]) -> dict[str, Any]:
    return limit | {"title": say(headroom.LIMITS[limit["limit"]].format(grade=limit["grade"]))}
