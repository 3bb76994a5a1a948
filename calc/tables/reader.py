"""The one reader of returns, for the browser, the API and the command line. The schema alone drives it."""

import logging
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import NoReturn

from calc.findings import EXAMPLES, Finding, InvalidReturn, refuse_errors
from calc.tables.data import FINDINGS, HELP, LISTS, SETTINGS, Return, Table, counted
from calc.tables.parsing import faults, limits, settings
from calc.tables.parsing.delimited import SUFFIXES, file_source
from calc.tables.parsing.doubts import note_doubts
from calc.tables.parsing.file_names import undecorated
from calc.tables.parsing.layout import lay_out
from calc.tables.parsing.references import with_references_matched
from calc.tables.parsing.report import Report
from calc.tables.parsing.sheet import Contents, Source, refuse
from calc.tables.parsing.sources import opened, placed
from calc.tables.parsing.tables import read_table
from calc.tables.parsing.words import Vocabulary, folded
from calc.tables.schema import MAX_ROWS, Schema, TableSpec

Check = Callable[[Return], Iterable[Finding]]

_OUR_SHEETS = (HELP, LISTS, FINDINGS)
_TABLE_SUFFIXES = (*SUFFIXES, ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".zip")

logger = logging.getLogger(__name__)


class PartlyRead(InvalidReturn):
    """A refusal that keeps the return, with its bad cells null, so that more can be found wrong with it."""

    def __init__(self, ret: Return, report: Report) -> None:
        super().__init__(report.findings)
        self.ret, self.report = ret, replace(report, numbers=[], dates=[])


def read_return(
    path: Path,
    schemas: Sequence[Schema],
    *,
    name: str | None = None,
    check: Check | None = None,
    longest: int | None = limits.TEXT,
) -> Return:
    """Read a workbook, or a zip or folder of CSV files. Raises InvalidReturn with every finding at once.

    `name` is the user's name for the file when `path` is a stored copy. `check` runs only when cells are bad, on
    the return with those cells null, so that one list shows all that there is to mend. A cell may have
    `longest` characters.
    """
    report = Report(longest=longest)
    with opened(path, name or path.name, longest) as contents:
        ret = read_contents(contents, schemas, report)
    return concluded(ret, report, check)


def read_contents(contents: Contents, schemas: Sequence[Schema], report: Report) -> Return:
    """Each table by itself, with its faults in `report`. Raises InvalidReturn only if the kind cannot be told."""
    contents = replace(contents, sources=undecorated(contents.sources, schemas))
    source = _settings_source(contents.sources, report)
    with placed(table=SETTINGS, sheet=source.name):
        keys = settings.Settings(source.load(settings.SPEC), report)
    schema = keys.schema(schemas, [each.stem for each in contents.sources])
    values = keys.read(schema)
    tables = {spec.name: _table(spec, schema, contents.sources, report) for spec in schema.tables}
    unread = _unread(schema, contents.sources, report)
    unread += contents.unread
    return Return(schema, values, tables, settings_sheet=source.name, setting_cells=keys.cells, unread=tuple(unread))


def concluded(ret: Return, report: Report, check: Check | None) -> Return:
    """Once every table is there. Raises PartlyRead if the report has errors."""
    note_doubts(report)
    ret = replace(
        ret,
        tables=with_references_matched(ret.tables),
        warnings=tuple(finding for finding in report.findings if finding.severity == "warning"),
        asides=tuple(report.asides),
    )
    if not report.has_errors:
        return ret
    if check:
        check_further(ret, check, report)
    raise PartlyRead(ret, report)


def check_further(ret: Return, check: Check, report: Report) -> None:
    """Add to the report of a refused return what `check` finds in the cells that were read."""
    if report.whole:  # a table that could not be read would make every reference to it look wrong
        report.findings += [finding for finding in _further_findings(ret, check) if not report.covers(finding)]


def read_one_table(path: Path, spec: TableSpec, *, name: str) -> tuple[Table, tuple[Finding, ...]]:
    """A table by itself, and its warnings: from a CSV file, or from the sheet that has its name or is the only one."""
    report = Report()
    if PurePosixPath(name).suffix.lower() in SUFFIXES:
        table = _read(spec, file_source(name, lambda: path.open("rb")), report)
    else:
        with opened(path, name) as contents:
            source = _source_of(spec.name, _table_names([spec]), contents.sources, report)
            filled = [source] if source else [each for each in contents.sources if _has_content(each)]
            if len(filled) != 1:
                _refuse_missing(spec.name, contents.sources)
            table = _read(spec, filled[0], report)
    note_doubts(report)
    return table, refuse_errors(report.findings)


def _table_names(specs: Iterable[TableSpec]) -> Vocabulary:
    return Vocabulary.of((settings.SPEC, *specs))


def _source_of(table: str, names: Vocabulary, sources: list[Source], report: Report) -> Source | None:
    found = [source for source in sources if names.find(source.stem) == table and _could_be_table(source)]
    if others := found[1:]:
        fault = faults.REPEATED_TABLE.saying(table=table, other=found[0].name)
        report.findings += counted(
            [fault.at(table=table, sheet=other.name) for other in others[:EXAMPLES]], len(others)
        )
    return found[0] if found else None


def _could_be_table(source: Source) -> bool:
    """A sheet always could. A covering letter or a picture beside the CSV files could not."""
    return (
        source.open is None
        or source.stem == source.name
        or PurePosixPath(source.name).suffix.lower() in _TABLE_SUFFIXES
    )


def _settings_source(sources: list[Source], report: Report) -> Source:
    source = _source_of(SETTINGS, _table_names(()), sources, report)
    return source or _refuse_missing(SETTINGS, sources)


def _refuse_missing(table: str, sources: list[Source]) -> NoReturn:
    found = ", ".join([*(each.name[:100] for each in sources[:EXAMPLES]), *["…"] * (len(sources) > EXAMPLES)])
    refuse((faults.MISSING_AMONG if found else faults.MISSING_TABLE).saying(table=table, found=found), table=table)


def _table(spec: TableSpec, schema: Schema, sources: list[Source], report: Report) -> Table:
    """Empty if it is not there, or cannot be read."""
    source = _source_of(spec.name, _table_names(schema.tables), sources, report)
    try:
        if source is None and spec.required:
            _refuse_missing(spec.name, sources)
        return _read(spec, source, report) if source else Table.empty(spec)
    except InvalidReturn as refusal:
        report.findings += refusal.findings
        report.whole = False
        return Table.empty(spec)


def _read(spec: TableSpec, source: Source, report: Report) -> Table:
    with placed(table=spec.name, sheet=source.name):
        sheet = source.load(spec)
        if sheet.cells.is_empty():
            return refuse(faults.EMPTY_TABLE.saying(table=spec.name)) if spec.required else Table.empty(spec)
        layout = lay_out(sheet, spec)
        limit = MAX_ROWS if sheet.widths is None else spec.max_csv_rows
        if layout.body.height > limit:
            refuse(faults.TOO_MANY_ROWS.saying(limit=f"{limit:,}"))
    return read_table(layout, report)


def _unread(schema: Schema, sources: list[Source], report: Report) -> list[str]:
    """The names of what is no table. Each that could have been meant as one gets a warning."""
    names = _table_names(schema.tables)
    unread, unknown = [], []
    for source in sources:
        if not _could_be_table(source):
            unread.append(source.name)
        elif not names.find(source.stem) and folded(source.stem) not in _OUR_SHEETS and _has_content(source):
            unread.append(source.name)
            unknown.append(source)
    listed = [
        faults.UNKNOWN_TABLE.saying(nearest=names.nearest(each.stem)).at(sheet=each.name) for each in unknown[:EXAMPLES]
    ]
    report.findings += counted(listed, len(unknown))
    return unread


def _has_content(source: Source) -> bool:
    with placed(sheet=source.name):
        return not source.is_empty()


def _further_findings(ret: Return, check: Check) -> list[Finding]:
    found: list[Finding] = []
    try:
        found.extend(check(ret))
    except InvalidReturn as refusal:
        found.extend(refusal.findings)
    except Exception:
        # The return is refused either way, and a check that trips on a null must not hide the reasons.
        logger.info("The check stopped on a partly read return", exc_info=True)
    return found
