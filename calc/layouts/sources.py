"""The sheets of a return's files. In a folder or zip, each sheet of each workbook is a source."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path, PurePosixPath

from calc.findings import Finding, InvalidReturn
from calc.tables.common import text
from calc.tables.parsing import limits
from calc.tables.parsing.delimited import SUFFIXES, file_source
from calc.tables.parsing.sheet import Contents, Sheet, Source
from calc.tables.parsing.sources import WORKBOOKS, folder_files, opened, packed_workbook, placed
from calc.tables.policies import MAX_POLICIES
from calc.tables.schema import TableSpec
from calc.text import Text

WITHIN = " › "
"""Between a workbook's name and its sheet's."""


def file_of(source: str) -> str:
    """Without its folders. The sheets of a workbook that is the whole return stand for their file."""
    return PurePosixPath(source.partition(WITHIN)[0]).name


def sheet_of(source: str) -> str:
    return source.partition(WITHIN)[2] or PurePosixPath(source).stem


def suffix_of(source: Source) -> str | None:
    """None for a sheet."""
    return PurePosixPath(source.name).suffix.lower() if source.open else None


def sheets(path: Path, *, name: str | None = None) -> list[Sheet]:
    """Every source with content that can be read, as text at its true addresses. Raises InvalidReturn."""
    with ExitStack() as stack:
        contents = with_subfolders(stack.enter_context(opened(path, name or path.name)), path)
        sources = with_workbooks_opened(contents.sources, stack, [])
        return [sheet for sheet in loaded(sources, (), []) if sheet.cells.height]


def with_subfolders(contents: Contents, path: Path) -> Contents:
    """The reader of our own tables looks no further once a folder has a CSV file. A company's files may stand deeper."""
    if not path.is_dir() or not any(each.open for each in contents.sources):
        return contents
    with placed(value=path.name):
        return replace(contents, sources=[file_source(*each) for each in folder_files(path, "**/*")])


def with_workbooks_opened(
    sources: Iterable[Source], stack: ExitStack, findings: list[Finding], longest: int | None = limits.TEXT
) -> list[Source]:
    """They stay open as long as `stack`. One that cannot be opened adds to `findings`."""
    every: list[Source] = []
    for source in sources:
        try:
            every += _sheets_in(source, stack, longest) if suffix_of(source) in WORKBOOKS else [source]
        except InvalidReturn as refusal:
            findings += refusal.findings
    return every


def loaded(sources: Iterable[Source], headings: Iterable[str], findings: list[Finding]) -> Iterator[Sheet]:
    """Each sheet and CSV file. `headings` help to tell a file's separator."""
    columns = tuple(text(heading, (heading, heading)) for heading in dict.fromkeys(headings))
    spec = TableSpec("", Text.same(""), Text.same(""), columns, max_csv_rows=MAX_POLICIES)
    for source in sources:
        if suffix_of(source) not in (None, *SUFFIXES):
            continue
        try:
            with placed(sheet=source.name):
                sheet = None if source.is_empty() else source.load(spec)
        except InvalidReturn as refusal:
            findings += refusal.findings
        else:
            yield from [replace(sheet, name=source.name)] if sheet else []


def _sheets_in(workbook: Source, stack: ExitStack, longest: int | None) -> list[Source]:
    assert workbook.open
    with placed(sheet=workbook.name):
        contents = packed_workbook(workbook.open, stack, longest)
    return [_named(sheet, f"{workbook.name}{WITHIN}{sheet.name}") for sheet in contents.sources]


def _named(source: Source, name: str) -> Source:
    return replace(source, name=name, load=lambda spec: replace(source.load(spec), name=name))
