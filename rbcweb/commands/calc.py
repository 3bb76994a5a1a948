"""`rbcweb calc`: a return's figures, with no server or database."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from calc import kinds
from calc.corrections import today_of
from calc.figures import Result
from calc.findings import Finding, InvalidReturn, error
from calc.layouts import InvalidLayout, Layout, read_layouts
from calc.progress import unreported
from calc.rulebooks.book import Rulebook, RulebookError, versioned
from calc.rulebooks.files import FlawedRulebook, read_rulebook
from calc.stress import as_life
from calc.tables.data import Return
from calc.tables.reader import PartlyRead
from calc.tables.stress import STRESS
from calc.text import Text
from rbcweb.commands.auditing import audit
from rbcweb.commands.corrections import today_lines
from rbcweb.commands.files import reason_for, write_new
from rbcweb.commands.marking import mark
from rbcweb.commands.printout import add_language_option, as_json, refusal_text, result_text
from rbcweb.commands.totals import totals_data, totals_lines

Said = tuple[str, Sequence[Finding]]
"""What to print, and the warnings."""
Work = Callable[[Return, Rulebook], Said]
Read = Callable[[Path, Sequence[Layout]], Return]

UNREADABLE = error(
    "unreadable_path",
    ("Cannot read {path}: {reason}.", "อ่าน {path} ไม่ได้: {reason}"),
    (
        "Give the path of a workbook, a zip, or a folder of CSV files.",
        "โปรดระบุที่อยู่ของไฟล์ Excel ไฟล์ zip หรือโฟลเดอร์ของไฟล์ CSV",
    ),
)
UNUSABLE_RULES = error(
    "unusable_rules",
    ("{reason}.", "ใช้หลักเกณฑ์ที่ระบุไม่ได้: {reason}"),
    (
        "Name another rulebook, or leave out --rules to use the one in force.",
        "โปรดระบุหลักเกณฑ์อื่น หรือไม่ระบุ --rules เพื่อใช้หลักเกณฑ์ที่มีผลบังคับ",
    ),
)
UNUSABLE_LAYOUT = error(
    "unusable_layout",
    ("{where}: {reason}", "{where}: {reason}"),
    ("Mend the layout. docs/layouts.md has its words.", "โปรดแก้รูปแบบไฟล์ ดูคำที่ใช้ได้ใน docs/layouts.md"),
)


def configure(parser: ArgumentParser) -> None:
    add_common_options(parser)
    parser.add_argument(
        "--audit", type=Path, metavar="FILE", help="write a new workbook of the formulas behind the ratio"
    )


def add_common_options(parser: ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="PATH", help="a workbook, or a zip or folder of CSV files")
    parser.add_argument(
        "--rules",
        metavar="NAME|FILE",
        help="a rulebook, such as rbc1, or an exported one, in place of the return's own",
    )
    parser.add_argument("--layouts", type=Path, metavar="FOLDER", help="the YAML layouts that read your own files")
    parser.add_argument("--workbook", type=Path, metavar="FILE", help="write what was read as a new workbook of ours")
    parser.add_argument("--json", action="store_true", help="print one JSON object, with unrounded figures")
    parser.add_argument(
        "--marked", type=Path, metavar="FILE", help="write a new workbook with the errors and warnings marked"
    )
    add_language_option(parser)


def run(options: Namespace) -> int:
    return report(options, _read, result_text, options.audit)


def report(
    options: Namespace,
    read: Read,
    summary: Callable[[Result, str], str],
    audit_file: Path | None = None,
) -> int:
    def calculated(ret: Return, rulebook: Rulebook) -> Said:
        result = kinds.kind_of(ret).calculate(ret, rulebook, unreported)
        if audit_file:
            audit(audit_file, ret, rulebook, options.language)
        today = today_of(ret, None, rulebook, filed=result)
        if options.json:
            corrected = {"today": today.to_data()} if today else {}
            return as_json(
                result.summary() | {"rules_version": rulebook.version} | corrected | totals_data(ret)
            ), result.warnings
        named = versioned(Text.same(result.rules), rulebook.version).in_language(options.language)
        text = summary(replace(result, rules=named), options.language)
        text = "\n".join([text, *totals_lines(ret.sources, options.language)])
        return "\n".join([text, "", *today_lines(today, options.language)]) if today else text, result.warnings

    return attempt(options, read, calculated)


def attempt(options: Namespace, read: Read, work: Work) -> int:
    """Print what `work` gives. 0 whenever there is a result, even a breach; 1 when the input is refused."""
    try:
        said = _apply_and_mark(work, options, read)
    except InvalidReturn as refusal:
        partly = refusal.ret if isinstance(refusal, PartlyRead) else None
        if options.json:
            errors, warnings = ([each.to_data() for each in found] for found in (refusal.errors, refusal.warnings))
            print(as_json({"errors": errors, "warnings": warnings} | (totals_data(partly) if partly else {})))
        else:
            totals = totals_lines(partly.sources if partly else (), options.language)
            print(refusal_text(refusal, options.language), *totals, sep="\n", file=sys.stderr)
        return 1
    print(said)
    return 0


def _read(path: Path, layouts: Sequence[Layout]) -> Return:
    """Of a stress test, only the opening position."""
    ret = kinds.read(path, layouts=layouts)
    return as_life(ret) if ret.schema is STRESS else ret


def _apply_and_mark(work: Work, options: Namespace, read: Read) -> str:
    try:
        said, warnings = _apply(work, options, read)
    except InvalidReturn as refusal:
        mark(options, refusal.findings)
        raise
    mark(options, warnings)
    return said


def _apply(work: Work, options: Namespace, read: Read) -> Said:
    path, rules = options.path, options.rules
    try:
        path.stat()
        ret = read(path, _layouts(options.layouts))
    except OSError as problem:
        raise InvalidReturn([UNREADABLE.saying(path=path, reason=reason_for(problem)).at()]) from problem
    if options.workbook:
        from calc.tables.workbook import filled_workbook  # slow to load

        write_new(options.workbook, filled_workbook(ret))
    try:
        rulebook = _rulebook(ret, rules)
        # The option stands in for the return's own key, so that the result does not credit the date with the choice.
        return work(ret.with_settings(rules=rulebook.name) if rules else ret, rulebook)
    except FlawedRulebook as flawed:
        reasons = (Text(*(flaw.told(language).rstrip(".") for language in ("en", "th"))) for flaw in flawed.flaws)
        raise InvalidReturn([UNUSABLE_RULES.saying(reason=reason).at() for reason in reasons]) from flawed
    except RulebookError as problem:
        raise InvalidReturn([UNUSABLE_RULES.saying(reason=problem).at()]) from problem


def _layouts(folder: Path | None) -> Sequence[Layout]:
    try:
        return read_layouts(folder) if folder else ()
    except InvalidLayout as invalid:
        faults = (UNUSABLE_LAYOUT.saying(where=each.where, reason=each.message) for each in invalid.problems)
        raise InvalidReturn(each.at() for each in faults) from invalid


def _rulebook(ret: Return, rules: str | None) -> Rulebook:
    """A bare word is a name. Anything else, such as `rbc2.json` or `./rbc2`, is a file."""
    named = kinds.kind_of(ret).rulebook
    if not rules or rules.isidentifier():
        return named(ret, rules)
    book = read_rulebook(Path(rules))
    named(ret, book.name)  # refuses the rulebook of another kind of return
    return book
