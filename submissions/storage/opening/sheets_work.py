"""What the child process does for someone who is making a layout. It never loads Django."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl

from calc.findings import Finding, InvalidReturn
from calc.kinds import KINDS
from calc.layouts import Layout, sheets, trial
from calc.layouts.sorting import sort_out
from calc.tables.origins import SOURCE_ROW, SourceTotals
from calc.tables.parsing import limits, settings
from calc.tables.parsing.file_names import undecorated
from calc.tables.parsing.report import Report
from calc.tables.parsing.sheet import Sheet, Source
from calc.tables.parsing.sources import opened
from calc.tables.parsing.words import Vocabulary
from calc.tables.schema import ROW

CELLS_AT_HAND = 100_000
"""Of one sheet. So many are tried in a request, faster than the worker could be asked."""
ROWS_SHOWN = 8


@dataclass(frozen=True)
class Opened:
    """An upload's sheets, of which those that are `cut` have only their first rows. `ours` are our own tables.

    `kind` is None, and `settings` empty, if it has no `return` table that can be read.
    """

    sheets: list[Sheet]
    cut: frozenset[str]
    ours: frozenset[str]
    kind: str | None
    settings: Mapping[str, Any]


@dataclass(frozen=True)
class Sample:
    """The first of the `count` rows that a layout made for one of our tables. ROW is the source's."""

    table: str
    count: int
    rows: pl.DataFrame


@dataclass(frozen=True)
class Tried:
    samples: list[Sample]
    totals: Sequence[SourceTotals]
    findings: Sequence[Finding]
    unmapped: Mapping[str, Mapping[str, int]]


def whole_sheets(path: Path, name: str) -> list[Sheet]:
    return sheets(path, name=name)


def open_sheets(path: Path, name: str) -> Opened:
    with ExitStack() as stack:
        schemas = [kind.schema for kind in KINDS.values()]
        ours = sort_out(stack.enter_context(opened(path, name)), schemas, (), stack, limits.TEXT).ours
        kind, keys = _settings(undecorated(ours, schemas))
    whole = whole_sheets(path, name)
    heads = [
        replace(each, cells=each.cells.head(max(CELLS_AT_HAND // each.cells.width, limits.HEADING_ROWS)))
        for each in whole
    ]
    cut = (head.name for head, sheet in zip(heads, whole, strict=True) if head.cells.height < sheet.cells.height)
    return Opened(heads, frozenset(cut), frozenset(each.name for each in ours), kind, keys)


def _settings(ours: Sequence[Source]) -> tuple[str | None, dict[str, Any]]:
    for source in (each for each in ours if Vocabulary.of([settings.SPEC]).find(each.stem)):
        with suppress(InvalidReturn):
            keys = settings.Settings(source.load(settings.SPEC), Report())
            schema = keys.schema([kind.schema for kind in KINDS.values()], [each.stem for each in ours])
            return schema.name, keys.read(schema)
    return None, {}


def try_layout(
    layout: Layout, others: Sequence[Layout], read: Sequence[Sheet], kind: str, keys: Mapping[str, Any]
) -> Tried:
    made, samples = trial(layout, read, KINDS[kind].schema, keys, others), []
    for name, table in made.tables.items():
        rows = table.rows.head(ROWS_SHOWN)
        if table.origins:
            places = table.origins.located()
            rows = rows.with_columns(pl.col(ROW).replace(places[ROW], places[SOURCE_ROW]))
        samples.append(Sample(name, table.rows.height, rows))
    return Tried(samples, made.totals, made.findings, made.unmapped)
