"""Which of a return's sources are for a layout, which are our own tables, and which nothing reads."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace

import polars as pl

from calc.findings import Finding
from calc.layouts import faults
from calc.layouts.recognition import Match, is_named_for, matches, top_rows
from calc.layouts.sources import WITHIN, loaded, suffix_of, with_workbooks_opened
from calc.layouts.vocabulary import Layout
from calc.tables.data import FINDINGS, HELP, LISTS
from calc.tables.parsing import settings
from calc.tables.parsing.file_names import undecorated
from calc.tables.parsing.sheet import Contents, Sheet, Source
from calc.tables.parsing.words import Vocabulary, folded
from calc.tables.schema import Schema, TableSpec


@dataclass
class Sorted:
    """`ours` go to the reader of our own tables. The `hindered` layouts have a sheet that they could not read."""

    matches: list[Match] = field(default_factory=list)
    ours: list[Source] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    hindered: list[Layout] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    is_foreign: bool = False
    """Whether there is more here than a misnamed table of ours."""

    def as_loaded(self, contents: Contents) -> Contents:
        """So that no sheet is read twice."""
        ours = {source.name: source for source in self.ours}
        return replace(contents, sources=[ours.get(source.name, source) for source in contents.sources])


def sort_out(
    contents: Contents, schemas: Sequence[Schema], layouts: Sequence[Layout], stack: ExitStack, longest: int | None
) -> Sorted:
    found, failures = Sorted(), list[Finding]()
    specs = [settings.SPEC, *(spec for schema in schemas for spec in schema.tables)]
    sources = with_workbooks_opened(contents.sources, stack, failures, longest)
    headings = [*(e for layout in layouts for e in layout.own_headings), *(c.name for s in specs for c in s.columns)]
    sheets = {sheet.name: sheet for sheet in loaded(sources, headings, failures) if sheet.cells.height}
    tried = {name: matches(layouts, sheet) for name, sheet in sheets.items()}
    rest = [each for each in sources if not _is_claimed(tried.get(each.name, []), found)]
    named = _named_like_ours(rest, schemas, specs)
    our_books = {_book(each) for each in rest if settings.SPEC in named[each.name]}
    for source in rest:
        sheet = sheets.get(source.name)
        near = next((each for each in tried.get(source.name, []) if each.is_near), None)
        headed = sheet is not None and any(_has_headings(sheet, spec) for spec in named[source.name])
        in_ours = WITHIN not in source.name or _book(source) in our_books
        if sheet is None:
            _sort_unloaded(source, bool(named[source.name]) and in_ours, failures, layouts, found)
        elif headed or (
            in_ours and not near and (named[source.name] or folded(source.stem) in (HELP, LISTS, FINDINGS))
        ):
            found.ours.append(source if suffix_of(source) else _holding(source, sheet))
            found.is_foreign |= WITHIN in source.name
        elif near:
            found.findings += near.lacks(near.missing)
            found.hindered.append(near.layout)
        else:
            found.unread.append(source.name)
            found.is_foreign |= not any(_has_headings(sheet, spec) for spec in specs if len(spec.columns) > 1)
    unopened = {each.sheet for each in failures} - {each.name for each in sources}
    for workbook in [each for each in contents.sources if each.name in unopened]:
        _sort_unloaded(workbook, False, failures, layouts, found)
    return found


def _is_claimed(tried: Sequence[Match], found: Sorted) -> bool:
    whole = [each for each in tried if not each.missing]
    if len(whole) > 1:
        names = ", ".join(sorted(each.layout.name for each in whole))
        found.findings.append(faults.TWO_LAYOUTS.saying(layouts=names).at(sheet=whole[0].sheet.name))
        found.hindered += [each.layout for each in whole]
    else:
        found.matches += whole
    return bool(whole)


def _sort_unloaded(
    source: Source, ours: bool, failures: Sequence[Finding], layouts: Sequence[Layout], found: Sorted
) -> None:
    """It is empty, is no table at all, or is damaged. Of a damaged table of ours, the reader says so itself."""
    its = [each for each in failures if each.sheet == source.name]
    if ours or not its:
        found.ours += [source] if ours or WITHIN not in source.name else []
    elif layout := _is_passed_over(source.name, layouts):
        found.matches.append(Match(layout, Sheet.of(source.name, pl.DataFrame()), 0, {}, []))
    else:
        found.findings += its


def _is_passed_over(name: str | None, layouts: Sequence[Layout]) -> Layout | None:
    """By its name alone, since it cannot be opened."""
    return next(
        (each for each in layouts if each.pass_over and not each.headings and is_named_for(each, name or "")), None
    )


def _named_like_ours(
    sources: Sequence[Source], schemas: Sequence[Schema], specs: Sequence[TableSpec]
) -> dict[str, list[TableSpec]]:
    words = [(spec, Vocabulary.of([spec])) for spec in specs]
    return {each.name: [spec for spec, its in words if its.find(each.stem)] for each in undecorated(sources, schemas)}


def _has_headings(sheet: Sheet, spec: TableSpec) -> bool:
    words, required = Vocabulary.of(spec.columns), {each.name for each in spec.columns if each.required}
    return any(required <= set(map(words.find, texts.values())) for _, texts in top_rows(sheet))


def _book(source: Source) -> str:
    return source.name.partition(WITHIN)[0]


def _holding(source: Source, sheet: Sheet) -> Source:
    return replace(source, load=lambda spec: sheet)
