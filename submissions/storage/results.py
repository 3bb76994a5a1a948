"""A stored result, as pages and exports read it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, Self
from uuid import UUID

from calc.corrections import predated
from calc.figures import Unit
from calc.rulebooks.book import Rulebook, versioned
from calc.rulebooks.citation import cite
from calc.text import Text
from calc.thresholds import thresholds_of
from submissions.models import Calculation, Run, Version
from submissions.support.reports.blocks import Value
from submissions.support.reports.words import format_figure, say, unit_name


@dataclass(frozen=True)
class Node:
    """A figure of the tree, in the reader's language."""

    key: str
    label: str
    value: float
    unit: Unit
    sign: int
    clause: str
    method: str
    has_lines: bool
    parts: tuple["Node", ...] = field(repr=False)
    thresholds: tuple[float, ...] = ()

    @classmethod
    def from_data(cls, data: Mapping[str, Any], figures: Mapping[str, float] | None = None) -> Self:
        """`figures` are all of its result's, among which a ratio finds its thresholds."""
        return cls(
            data["key"],
            say(data["label"]),
            data["value"],
            data["unit"],
            data["sign"],
            say(cite(data["clause"])),
            say(data["method"]),
            data["has_lines"],
            tuple(cls.from_data(part, figures) for part in data["parts"]),
            thresholds_of(data["key"], figures) if figures and data["unit"] == "percent" else (),
        )

    @property
    def shown(self) -> str:
        return format_figure(self.value, self.unit, *self.thresholds)

    @property
    def linked(self) -> Value:
        """As a report shows it."""
        return Value(self.value, self.unit, self.key, self.thresholds)

    def trails(self, above: tuple["Node", ...] = ()) -> Iterator[tuple["Node", ...]]:
        """The path down to this figure, and to each one under it."""
        yield (*above, self)
        for part in self.parts:
            yield from part.trails((*above, self))


def entries_of(version: Version) -> dict[str, Any]:
    """What stands of all that was written on the version's pages."""
    last = dict(version.entries.values_list("key", "value"))
    return {key: value for key, value in last.items() if value is not None}


@dataclass(frozen=True)
class StoredResult:
    """Make one for each language: its labels are worded when they are first read."""

    version: Version
    run: Run
    calculation: Calculation

    @classmethod
    def of(cls, version: Version) -> Self | None:
        """The result of the version's latest run, if that has one."""
        run = version.run
        return cls(version, run, run.calculation) if run and run.headline else None

    @classmethod
    def of_run(cls, run_id: UUID | str) -> Self:
        """For a job, which has only the id of a run that has a result."""
        run = Run.unscoped.select_related("version", "calculation").get(pk=run_id)
        return cls(run.version, run, run.calculation)

    @classmethod
    def latest(cls, version: Version) -> Self | None:
        """As `of`, or else the result of an earlier run."""
        run = Run.unscoped.filter(version=version).exclude(headline=None).order_by("created_at").last()
        return cls.of(version) or (cls(version, run, run.calculation) if run else None)

    @cached_property
    def tree(self) -> tuple[Node, ...]:
        return tuple(Node.from_data(root, self.figures) for root in self.calculation.tree)

    @cached_property
    def trails(self) -> dict[str, tuple[Node, ...]]:
        return {trail[-1].key: trail for root in self.tree for trail in root.trails()}

    @cached_property
    def entries(self) -> dict[str, Any]:
        return entries_of(self.version)

    @cached_property
    def sheets(self) -> dict[str, str]:
        """What the uploaded file calls each table."""
        return {name: table["sheet"] for name, table in self.version.layout["tables"].items()}

    def node(self, key: str) -> Node:
        return self.trails[key][-1]

    @property
    def figures(self) -> Mapping[str, float]:
        figures: Mapping[str, float] = self.calculation.summary["figures"]
        return figures

    @property
    def unit(self) -> str:
        return unit_name(self.calculation.summary["unit"])

    @property
    def rulebook_title(self) -> Text:
        return versioned(Text.from_data(self.calculation.rulebook["title"]), self.rulebook_version)

    @property
    def rulebook_version(self) -> int:
        return int(self.calculation.rulebook.get("version", 1))

    @cached_property
    def predates_corrections(self) -> bool:
        """Whether its rulebook lacks any. `today_for` tells whether they move it."""
        day = date.fromisoformat(self.calculation.summary["valuation_date"])
        return bool(predated(Rulebook.from_data(self.calculation.rulebook), day))

    @property
    def unpublished(self) -> list[dict[str, Any]]:
        return [parameter for parameter in self.calculation.parameters if parameter["standing"] != "published"]
