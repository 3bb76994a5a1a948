"""A return from a company's own files, with any of our own tables beside them."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from calc.findings import EXAMPLES, Finding, InvalidReturn
from calc.layouts import faults
from calc.layouts.applying import Applied, apply, by_table, with_ledgers_agreed
from calc.layouts.sorting import Sorted, sort_out
from calc.layouts.sources import with_subfolders
from calc.layouts.stacking import stacked
from calc.layouts.targets import items_of, misfits
from calc.layouts.vocabulary import Layout
from calc.tables.data import SETTINGS, Return, Table, counted
from calc.tables.parsing import faults as reader_faults
from calc.tables.parsing import limits
from calc.tables.parsing.report import Report
from calc.tables.parsing.sheet import Contents
from calc.tables.parsing.sources import opened
from calc.tables.reader import Check, concluded, read_contents
from calc.tables.schema import ROW, Role, Schema


def read_with_layouts(
    path: Path,
    schemas: Sequence[Schema],
    layouts: Sequence[Layout],
    *,
    name: str | None = None,
    check: Check | None = None,
    longest: int | None = limits.TEXT,
    widened: Callable[[Return], Return] = lambda ret: ret,
) -> Return:
    """As `read_return`. `widened` gives the return the tables and columns that layouts may fill beyond `schemas`.

    Files that no layout recognises are read just as they are without layouts, so that the layouts which a return
    says that it used are all that it takes to read it again.
    """
    with ExitStack() as stack:
        contents = stack.enter_context(opened(path, name or path.name, longest))
        found = sort_out(with_subfolders(contents, path), schemas, layouts, stack, longest) if layouts else None
        if found is None or not (found.matches or found.findings):
            try:
                report = Report(longest=longest)
                ret = widened(read_contents(found.as_loaded(contents) if found else contents, schemas, report))
                return concluded(ret, report, check)
            except InvalidReturn as refusal:
                if not _may_be_own_files(refusal, contents):
                    raise
                found = found or sort_out(contents, schemas, (), stack, longest)
                if not found.is_foreign:
                    raise
        report = Report(longest=longest)
        return concluded(_read(found, contents, schemas, layouts, widened, report), report, check)


def _may_be_own_files(refusal: InvalidReturn, contents: Contents) -> bool:
    """Our own workbook may be among them, under the name of a table."""
    signs = (reader_faults.MISSING_TABLE.code, reader_faults.NOT_CSV.code)
    lack_a_table = any(each.code in signs for each in refusal.findings)
    return lack_a_table and any(each.open for each in contents.sources)


def _read(
    found: Sorted,
    contents: Contents,
    schemas: Sequence[Schema],
    layouts: Sequence[Layout],
    widened: Callable[[Return], Return],
    report: Report,
) -> Return:
    used = list({match.layout.name: match.layout for match in found.matches}.values())
    filled = {
        (item.table, name) for each in (*used, *found.hindered) for item in items_of(each) for name in item.filled
    }
    report.findings += found.findings
    report.whole = not (found.findings or found.unread)
    try:
        own = read_contents(replace(contents, sources=found.ours), _awaiting(schemas, filled), report)
    except InvalidReturn as refusal:
        raise InvalidReturn(
            dict.fromkeys(_with_unread_refused([*refusal.findings, *found.findings], found.unread))
        ) from None
    schema = next(each for each in schemas if each.name == own.schema.name)
    ret = widened(own.widened(schema))
    applied = apply(found.matches, ret.schema, ret.settings, report)
    hindered = {each.name for each in found.hindered} | (
        {each.name for each in layouts} - {each.name for each in used} if found.unread else set()
    )
    sources = tuple(with_ledgers_agreed(applied, ret.settings["unit"], hindered, report))
    ret = _with_rows(ret, applied, report)
    if report.whole:
        report.findings += _still_missing(ret, filled, report)
    report.findings += _absent_files(layouts, [*used, *found.hindered], ret.schema) if used else []
    report.findings = list(dict.fromkeys(_with_unread_refused(report.findings, found.unread)))
    unread = (*ret.unread, *(match.sheet.name for match in found.matches if match.layout.pass_over))
    return replace(ret, sources=sources, layouts=tuple(sorted(used, key=lambda each: each.name)), unread=unread)


def _awaiting(schemas: Sequence[Schema], filled: set[tuple[str, str]]) -> list[Schema]:
    """The schemas, in which our own files need not give what layouts fill. A marker that they fill decides the kind."""
    tables = {table for table, _ in filled}
    marked = {schema.file_kind for schema in schemas if schema.marker in tables}
    return [
        replace(
            schema,
            tables=tuple(replace(spec, required=False) if spec.name in tables else spec for spec in schema.tables),
            settings=tuple(
                replace(key, required=False) if key.role & Role.MONEY and (SETTINGS, key.name) in filled else key
                for key in schema.settings
            ),
        )
        for schema in schemas
        if schema.file_kind not in marked or schema.marker in tables
    ]


def _with_rows(ret: Return, applied: Sequence[Applied], report: Report) -> Return:
    made = by_table(applied)
    for table in made.pop(SETTINGS, []):
        ret = _with_keys(ret, table, report)
    return replace(ret, tables={**ret.tables, **{name: stacked(ret.tables[name], made[name], report) for name in made}})


def _with_keys(ret: Return, made: Table, report: Report) -> Return:
    for key in made.rows.drop(ROW).columns:
        for row, value in made.rows.select(ROW, key).drop_nulls().head(EXAMPLES).rows():
            if (first := ret.setting_place(key)).row:
                other = f"{first.sheet} {first.cell or first.row}"
                report.findings.append(made.at(row, key, faults.KEY_TWICE.saying(key=key, other=other), value))
            else:
                origins = {**ret.setting_origins, key: made.place(row, key)}
                ret = replace(ret.with_settings(**{key: value}), setting_origins=origins)
    return ret


def _still_missing(ret: Return, filled: set[tuple[str, str]], report: Report) -> list[Finding]:
    """What is required and was left to the layouts, which gave none of it."""
    tables = [spec.name for spec in ret.schema.tables if spec.required and ret[spec.name].is_empty()]
    empty = [name for name in tables if any(table == name for table, _ in filled)]
    keys = [key.name for key in ret.schema.settings if key.required and ret.settings[key.name] is None]
    lacking = [key for key in keys if (SETTINGS, key) in filled and (SETTINGS, key) not in report.bad_rows]
    report.whole = not (empty or lacking)
    return [
        *(reader_faults.EMPTY_TABLE.saying(table=name).at(table=name) for name in empty),
        *(ret.at_setting(key, reader_faults.MISSING_KEY.saying(key=key)) for key in lacking),
    ]


def _absent_files(layouts: Sequence[Layout], seen: Sequence[Layout], schema: Schema) -> list[Finding]:
    absent = (each for each in layouts if each.expected and each not in seen and not any(misfits(each, schema)))
    return [faults.NO_FILE.saying(layout=each.name).at() for each in sorted(absent, key=lambda each: each.name)]


def _with_unread_refused(findings: Sequence[Finding], unread: Sequence[str]) -> list[Finding]:
    """What the reader only warns of is an error among a company's own files."""
    unknown = [each for each in findings if each.code == reader_faults.UNKNOWN_TABLE.code]
    names = list(dict.fromkeys([*unread, *(each.sheet for each in unknown)]))
    refused = counted(
        [faults.UNREAD_FILE.at(sheet=each) for each in names], len(names) + sum(each.more for each in unknown)
    )
    return [*refused, *(each for each in findings if each not in unknown)]
