"""All that the workflow knows about a kind of return."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from django_stubs_ext import StrOrPromise

from calc.figures import Result
from calc.tables.data import Return
from calc.tables.schema import Schema
from submissions.models import Period, Regulator
from submissions.reports.blocks import Headline, Section
from submissions.runs.results import StoredResult

BAHT = {"baht": 1, "thousand": 1e3, "million": 1e6}


@dataclass(frozen=True)
class ReturnKind:
    """`period_of` raises InvalidReturn for a file that fits no period. `example` fills one for a company and date."""

    schema: Schema
    title: StrOrPromise
    regulator: Regulator
    period_of: Callable[[Return], Period]
    example: Callable[[str, date], Return]
    headline: Callable[[Result], Headline]
    report: Callable[[StoredResult], Sequence[Section]]

    @property
    def name(self) -> str:
        return self.schema.name
