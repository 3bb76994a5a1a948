"""All that the workflow knows about a kind of return."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django_stubs_ext import StrOrPromise

from calc.figures import Result
from calc.tables.data import Return
from calc.tables.schema import Schema
from submissions.models import Period, Regulator, Version
from submissions.reports.blocks import Headline, Section
from submissions.runs.results import StoredResult

BAHT = {"baht": 1, "thousand": 1e3, "million": 1e6}


@dataclass(frozen=True)
class Task:
    """One item of the checklist that must be done before review. `url` is the page on which it is done."""

    title: str
    done: bool
    url: str


def period_inputs(version: Version, period: Period) -> dict[str, Any]:
    return dict(period.inputs)


@dataclass(frozen=True)
class ReturnKind:
    """A schema, its calculation (which `calc.kinds` has under the same name), a report and a checklist.

    `period_of` raises InvalidReturn for a file that fits no period. `inputs` is the JSON data that the calculation
    takes beside the file. `example` fills a return for a company and date.
    """

    schema: Schema
    title: StrOrPromise
    regulator: Regulator
    period_of: Callable[[Return], Period]
    example: Callable[[str, date], Return]
    headline: Callable[[Result], Headline]
    report: Callable[[StoredResult], Sequence[Section]]
    checklist: Callable[[StoredResult], Sequence[Task]] = lambda result: ()
    inputs: Callable[[Version, Period], dict[str, Any]] = period_inputs
    quarterly: bool = False
    """Whether it is owed every quarter, and not only for the periods that the regulator opens."""

    @property
    def name(self) -> str:
        return self.schema.name
