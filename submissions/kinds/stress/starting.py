"""A stress test built from a return that is already here. It becomes a file, and is uploaded like any other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self
from uuid import UUID

import polars as pl
from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from calc import kinds
from calc.findings import InvalidReturn, refuse_errors
from calc.life.supplied import CURVES
from calc.progress import Progress
from calc.samples.build import build_table
from calc.stress import roll_to_year_end
from calc.stress.trades import TRADABLE
from calc.tables.csv_archive import csv_archive
from calc.tables.data import Return, Table
from calc.tables.life import LIFE
from calc.tables.policies import POLICIES
from calc.tables.schema import ROW
from calc.tables.stress import PLAN, SCENARIOS, STRESS, TRADES
from calc.tables.workbook import filled_workbook
from submissions.kinds.stress.cases import Case
from submissions.kinds.stress.exercises import NO_EXERCISE, exercise_for
from submissions.models import Role, User, Version
from submissions.storage import lines, stored_rows
from submissions.storage.in_force import rulebook_of
from submissions.storage.results import StoredResult
from submissions.support.audit.chain import record
from submissions.support.jobs.computations import Computable, Question
from submissions.support.refusal import NotPermitted
from submissions.workflow.uploads import upload

KIND = kinds.KINDS[STRESS.name]
THIRD_QUARTER_MONTH = 9
HOLDINGS_SUGGESTED = 500
MOST_POLICIES_IN_A_WORKBOOK = 20_000
"""More go into a zip of CSV files, which is written and read several times faster."""
_ON_THE_FORM = {PLAN.name, TRADES.name, SCENARIOS.name, CURVES}


@dataclass(frozen=True)
class Source:
    """A version, and its rows as a stress test. A life return's has no plan yet.

    `ret` lacks the tables in `left_out`, which `whole` adds: the policies, of which there may be millions, and from
    an `outline` all but those that a plan's form shows.
    """

    version: Version
    ret: Return
    left_out: frozenset[str] = frozenset({POLICIES.name})

    @classmethod
    def for_preparer(cls, actor: User, version_id: UUID, *, outline: bool = False) -> Self:
        """A version that `actor` may not see, or whose rows were never stored, does not exist."""
        version = Version.visible_to(actor).get(pk=version_id)
        if not actor.companies(Role.PREPARER).filter(pk=version.company_id or 0).exists():
            raise NotPermitted(_("Only a company's preparer can start its stress test."))
        return cls.of(version, outline=outline)

    @classmethod
    def of(cls, version: Version, *, outline: bool = False) -> Self:
        if not version.layout or version.layout["kind"] not in (LIFE.name, STRESS.name):
            raise Version.DoesNotExist
        tables = frozenset(version.layout["tables"])
        left_out = tables - _ON_THE_FORM if outline else tables & {POLICIES.name}
        ret = stored_rows.load(version, only=tables - left_out)
        result = StoredResult.of(version)
        if ret.schema is LIFE:
            if result is None:
                raise Version.DoesNotExist
            # Its curves may have been its quarter's, which the exercise does not have.
            ret = as_stress(kinds.kind_of(ret).complete(ret, result.calculation.inputs))
        return cls(version, ret, left_out)

    def whole(self) -> Return:
        rest = stored_rows.load(self.version, only=self.left_out).tables
        return replace(self.ret, tables={**self.ret.tables, **{name: rest[name] for name in self.left_out & {*rest}}})

    def unplanned(self) -> Self:
        """For a roll: a year's plan is no starting point for a quarter's."""
        blank = {spec.name: Table.empty(spec) for spec in (PLAN, TRADES, SCENARIOS)}
        return replace(self, ret=replace(self.ret, tables={**self.ret.tables, **blank}))

    @property
    def can_roll(self) -> bool:
        return self.ret.valuation_date.month == THIRD_QUARTER_MONTH


@dataclass(frozen=True)
class Planned:
    """What a preparer enters: keys of the `return` table, and tables that replace the source's."""

    settings: Mapping[str, Any]
    tables: Mapping[str, Sequence[Mapping[str, Any]]]

    def onto(self, ret: Return) -> Return:
        """Each table's rows are numbered from `FIRST_ROW`, in the order given."""
        built = {name: build_table(STRESS.table(name), rows) for name, rows in self.tables.items()}
        return replace(ret.with_settings(**self.settings), tables={**ret.tables, **built})


def as_stress(life: Return) -> Return:
    """The same return, with a stress test's further keys and tables left blank."""
    return Return(
        STRESS,
        {key.name: life.settings.get(key.name, key.default) for key in STRESS.settings},
        {spec.name: life.tables.get(spec.name) or Table.empty(spec) for spec in STRESS.tables},
    )


def largest_tradable(ret: Return) -> list[tuple[Any, ...]]:
    """The id, name and value of the holdings to suggest for a trade."""
    return _largest(ret["assets"].filter(TRADABLE))


def _suggested(progress: Progress, version: str) -> list[tuple[Any, ...]]:
    return largest_tradable(stored_rows.load(Version.unscoped.get(pk=version), only=["assets"]))


SUGGESTED = Computable(_suggested)


def holdings_question(result: StoredResult, case: Case | None) -> Question[frozenset[str]] | None:
    """The job that `largest_after_shocks` would wait for, if any."""
    found = (lines.kept_or_question(result, key) for key in _families(result, case))
    return next((each for each in found if isinstance(each, Question)), None)


def _families(result: StoredResult, case: Case | None) -> list[str]:
    return [family.key for family in result.node(f"{case.end}total_assets").parts if family.value] if case else []


def largest_after_shocks(result: StoredResult, case: Case | None) -> list[tuple[Any, ...]]:
    """As `largest_tradable`, at the values that the case ends with, which are those that its action trades at."""
    try:
        held = [lines.load(result, key).select("id", "name", "value") for key in _families(result, case)]
    except lines.NotReproduced:
        return []
    return _largest(pl.concat(held).filter(pl.col("value") > 0)) if held else []


def _largest(holdings: pl.DataFrame) -> list[tuple[Any, ...]]:
    return holdings.sort("value", descending=True).head(HOLDINGS_SUGGESTED).select("id", "name", "value").rows()


def curve_rows(ret: Return, condition: pl.Expr) -> list[dict[str, Any]]:
    return ret[CURVES].filter(condition).drop(ROW).to_dicts()


def start(*, actor: User, source: Source, planned: Planned, may_void: bool = True) -> Version:
    """Upload the source with its new plan. Raises InvalidReturn, and then keeps nothing."""
    file = ContentFile(*planned_file(source, planned))
    return upload(actor=actor, file=file, company=source.version.company, may_void=may_void)


def planned_file(source: Source, planned: Planned) -> tuple[bytes, str]:
    """The source with its new plan, and a name for it. Raises InvalidReturn."""
    ret = planned.onto(source.whole())
    exercise = exercise_for(STRESS.name, ret.valuation_date)
    if exercise is None:
        raise InvalidReturn([NO_EXERCISE.at()])
    refuse_errors(KIND.check(KIND.complete(ret, exercise.inputs)))
    return _as_file(source, ret)


def year_end_file(source: Source, planned: Planned, *, to_plan: bool) -> tuple[bytes, str]:
    """The year-end position as a workbook, and its name: with `to_plan`, a stress test that lacks only its plan."""
    ret = planned.onto(source.whole()).with_settings(rules=None)
    year_end = roll_to_year_end(ret, rulebook_of(ret))
    return _as_file(source, as_stress(year_end) if to_plan else year_end)


def rolled(*, actor: User, source: Source, planned: Planned, to_plan: bool) -> tuple[bytes, str]:
    """`year_end_file` as a script downloads it. A request leaves it to the worker."""
    file = year_end_file(source, planned, to_plan=to_plan)
    record("download.rolled", actor=actor, version=source.version)
    return file


def _as_file(source: Source, ret: Return) -> tuple[bytes, str]:
    company = source.version.company
    stem = f"{company.code if company else ''}-{ret.schema.name}-{ret.valuation_date}"
    if ret[POLICIES.name].height > MOST_POLICIES_IN_A_WORKBOOK:
        return csv_archive(ret), f"{stem}.zip"
    return filled_workbook(ret), f"{stem}.xlsx"
