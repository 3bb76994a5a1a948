"""The kinds of return, each with its schema, rulebook, checks and calculation."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from calc import group, life, stress
from calc.figures import Figure, Result
from calc.findings import Finding, InvalidReturn, warning
from calc.group.checks.amounts import check_buffer
from calc.layouts import Layout
from calc.layouts.reading import read_with_layouts
from calc.life import supplied
from calc.progress import Progress, unreported
from calc.rulebooks.additions import applicable, schema_under
from calc.rulebooks.book import Rulebook, Rules
from calc.rulebooks.library import life_rulebook
from calc.samples import examples
from calc.stress.checks import check_scenarios
from calc.stress.supplied import awaits_spot
from calc.tables.data import Return
from calc.tables.group import GROUP
from calc.tables.life import LIFE
from calc.tables.parsing import faults, limits
from calc.tables.schema import Schema
from calc.tables.stress import STRESS

RULES_OVERRULED = warning(
    "rules_overruled",
    (
        "The file asks for other rules, but a filing is calculated under those in force on its valuation date: {rules}.",
        "ไฟล์ระบุหลักเกณฑ์อื่น แต่รายงานที่นำส่งคำนวณตามหลักเกณฑ์ที่มีผลบังคับ ณ วันที่ประเมิน คือ {rules}",
    ),
    (
        "Leave rules blank. rbcweb calc does follow it, and so gives another ratio for this file.",
        "โปรดเว้น rules ว่างไว้ คำสั่ง rbcweb calc ใช้ค่านี้ จึงให้อัตราส่วนของไฟล์นี้ต่างออกไป",
    ),
)


@dataclass(frozen=True)
class Kind:
    """`rulebook` gives the named rulebook, or with no name the one that governs the return.

    A filing takes inputs from outside its file, such as its period's curves. `complete` joins those to the return,
    and `suppliable` names the tables that a filed file may therefore leave out. `awaits_inputs` tells a finding
    that they may yet mend, in a table that the file gives in part. `check_under` finds, in a completed return, the
    faults that depend on the rules. Like `check`, it may meet a null where a cell could not be read.

    A result may let go of its lines. `explain` then gives those of the position that a figure's key belongs to.

    `example` invents a return for a quarter's end. The manual describes the workbook in `workbook-<page>.md`, by default
    under the schema's name, and leaves out what it shares with the schema that it `extends`.
    """

    schema: Schema
    rulebook: Callable[[Return, str | None], Rulebook]
    check: Callable[[Return], Iterable[Finding]]
    calculate: Callable[[Return, Rulebook, Progress], Result]
    complete: Callable[[Return, Mapping[str, Any]], Return] = lambda ret, inputs: ret
    suppliable: tuple[str, ...] = ()
    explain: Callable[[Return, Rulebook, str], Iterable[Figure]] = lambda ret, rulebook, key: ()
    awaits_inputs: Callable[[Return, Finding], bool] = lambda ret, finding: False
    example: Callable[[date], Return] | None = None
    page: str | None = None
    extends: Schema | None = None
    check_under: Callable[[Return, Rules], Iterable[Finding]] = lambda ret, rules: ()


KINDS: Mapping[str, Kind] = {
    kind.schema.name: kind
    for kind in (
        Kind(
            LIFE,
            life_rulebook,
            life.check,
            life.calculate,
            complete=supplied.complete,
            suppliable=(supplied.CURVES,),
            example=examples.life,
        ),
        Kind(
            STRESS,
            life_rulebook,
            stress.check,
            stress.calculate,
            complete=stress.complete,
            suppliable=(supplied.CURVES,),
            awaits_inputs=awaits_spot,
            explain=stress.explain,
            example=examples.stress,
            extends=LIFE,
            check_under=check_scenarios,
        ),
        Kind(
            GROUP,
            group.group_rulebook,
            group.check,
            group.calculate,
            example=examples.group,
            page="group",
            check_under=check_buffer,
        ),
    )
}
"""The one place where `calc` and the command line learn of a kind."""


def kind_of(ret: Return) -> Kind:
    return KINDS[ret.schema.name]


def read(path: Path, *, name: str | None = None, layouts: Sequence[Layout] = ()) -> Return:
    """A workbook, zip or folder of any kind, with `layouts` for a company's own files. Raises InvalidReturn with every finding."""
    schemas = [kind.schema for kind in KINDS.values()]
    return read_with_layouts(path, schemas, layouts, name=name, check=lambda ret: kind_of(ret).check(ret))


def read_filed(
    path: Path, *, name: str | None = None, under: Rulebook | None = None, layouts: Sequence[Layout] = ()
) -> Return:
    """As `read`, for a file whose period may supply some of its tables.

    With `under`, the keys, tables and columns that came after that rulebook are passed over, as they were in its day.
    """
    schemas = {each: _as_filed(kind) for each, kind in KINDS.items()}
    if under is None:
        return read_with_layouts(path, list(schemas.values()), layouts, name=name, check=check_own_tables)

    def widened(ret: Return) -> Return:
        return ret.widened(schemas[ret.schema.name])

    def check(ret: Return) -> list[Finding]:
        return applicable(check_own_tables(ret), under)

    known = [schema_under(schema, under) for schema in schemas.values()]
    longest = limits.TEXT if faults.TOO_LONG.needs in under.history else None
    return read_with_layouts(path, known, layouts, name=name, check=check, longest=longest, widened=widened)


def calculate_filed(
    ret: Return, inputs: Mapping[str, Any], rulebook: Rulebook, progress: Progress = unreported
) -> Result:
    """The figures of a filing. The worker and `rbcweb verify` both come through here."""
    ret = replace(ret, warnings=(*ret.warnings, *_overruled(ret, rulebook)))
    try:
        completed = with_inputs(ret, inputs)
    except InvalidReturn as refusal:
        further = applicable(check_own_tables(ret), rulebook)
        raise InvalidReturn(dict.fromkeys([*refusal.findings, *further])) from None
    return kind_of(ret).calculate(completed, rulebook, progress)


def with_inputs(ret: Return, inputs: Mapping[str, Any]) -> Return:
    """A filed file with what came from outside it. The date chose its rulebook, whatever the file asks for."""
    return kind_of(ret).complete(ret.with_settings(rules=None), inputs)


def check_with_inputs(ret: Return, inputs: Mapping[str, Any], rulebook: Rulebook) -> Iterator[Finding]:
    """What a filing finds beyond `check_own_tables` before it calculates. Raises InvalidReturn if an input is lacking."""
    yield from _overruled(ret, rulebook)
    yield from kind_of(ret).check_under(with_inputs(ret, inputs), rulebook.on(ret.valuation_date))


def _overruled(ret: Return, rulebook: Rulebook) -> Iterator[Finding]:
    if ret.settings.get("rules") not in (None, rulebook.name):
        used = ret.schema.setting("rules").choices.get(rulebook.name, rulebook.name)
        yield ret.at_setting("rules", RULES_OVERRULED.saying(rules=used))


def _as_filed(kind: Kind) -> Schema:
    tables = (replace(spec, required=False) if spec.name in kind.suppliable else spec for spec in kind.schema.tables)
    return replace(kind.schema, tables=tuple(tables))


def check_own_tables(ret: Return) -> list[Finding]:
    """The findings that nothing from outside the file could mend."""
    kind = kind_of(ret)
    left_out = [name for name in kind.suppliable if ret[name].is_empty()]
    return [each for each in kind.check(ret) if each.table not in left_out and not kind.awaits_inputs(ret, each)]
