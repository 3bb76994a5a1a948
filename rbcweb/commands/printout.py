"""A result, or the reasons for refusing a return, as text for a terminal."""

import json
import re
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest

from calc.figures import Figure, Result
from calc.findings import Finding, InvalidReturn
from calc.life.balance import falls_short
from calc.life.tiers import FLOORS
from calc.rulebooks.book import Parameter
from calc.stress.scenarios import BASE, FAILURE, OPENING, STEPS, label_of
from calc.tables.common import UNITS
from calc.tables.group_codes import LEVELS
from calc.text import LANGUAGES, Text, printed_width
from calc.thresholds import ratio_digits, thresholds_of

Values = Mapping[str, float]
"""A result's figures by key, among which a ratio finds its thresholds."""

_HEADING = Text("Valued on {day} · rules {rules} · {unit}", "ณ วันที่ {day} · หลักเกณฑ์ {rules} · หน่วย: {unit}")
_STATUS = {
    "adequate": Text("Status: adequate", "สถานะ: เงินกองทุนเพียงพอ"),
    "watch": Text(
        "Status: watch, meeting the legal minimum but not the level above it",
        "สถานะ: เฝ้าระวัง ผ่านเกณฑ์ขั้นต่ำตามกฎหมาย แต่ไม่ผ่านเกณฑ์ระดับถัดไป",
    ),
    "breach": Text("Status: breach, below the legal minimum", "สถานะ: ต่ำกว่าเกณฑ์ขั้นต่ำตามกฎหมาย"),
}
_SHORT = Text(
    "The balance sheet does not hold the capital: the capital items exceed net assets by {gap:,.2f}. "
    "The ratio is {reported} as reported, but {held} without that excess, and the status is judged on that.",
    "งบแสดงฐานะการเงินไม่รองรับเงินกองทุน: รายการเงินกองทุนสูงกว่าสินทรัพย์สุทธิ {gap:,.2f} "
    "อัตราส่วนตามที่รายงานเท่ากับ {reported} แต่หากไม่นับส่วนที่เกินจะเท่ากับ {held} ซึ่งใช้พิจารณาสถานะ",
)
_STANDINGS = {
    "assumed": Text("Parameters that are assumed", "พารามิเตอร์ที่เป็นข้อสมมติ"),
    "carried_over": Text("Parameters carried over from earlier rules", "พารามิเตอร์ที่ยกมาจากหลักเกณฑ์เดิม"),
}
_KEY = Text("+ added   - subtracted   · a working figure", "+ นำไปบวก   - นำไปหัก   · ตัวเลขประกอบการคำนวณ")
_COLUMNS = {"tca": "TCA", "tcr": "TCR", "car_pct": "CAR"}
_SIGNS = {1: "+", -1: "-", 0: "·"}
_REFUSED = Text("The return was not calculated.", "ไม่สามารถคำนวณรายงานนี้ได้")
_ERRORS, _WARNINGS = Text("Errors", "ข้อผิดพลาด"), Text("Warnings", "คำเตือน")
_ROW = Text("row {row}", "แถว {row}")
_FOUND = Text('Found "{value}".', 'ค่าที่พบ "{value}"')
_MORE = Text("And {more:,} more like it.", "และอีก {more:,} แห่งในลักษณะเดียวกัน")
_YES, _NO = Text("yes", "ใช่"), Text("no", "ไม่ใช่")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def add_language_option(parser: ArgumentParser) -> None:
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="of the summary (default: %(default)s)")


def as_json(data: object, *, allow_nan: bool = False) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=allow_nan, indent=2)


def result_text(result: Result, language: str) -> str:
    """A tier's ratio is printed only under rules that set it a floor."""
    figures = result.figures
    roots = [root for root in result.tree if root.key not in FLOORS or FLOORS[root.key] in figures]
    short = _shortfall(result, "", ("car_pct", "balance.car_pct"), language)
    return _framed(result, language, short, *_trees(roots, figures, language), [_KEY.in_language(language)])


def _shortfall(result: Result, prefix: str, ratios: tuple[str, str], language: str) -> Iterator[str]:
    if falls_short(result.figures, prefix):
        reported, held = (_value(result.figure(key), result.figures, language) for key in ratios)
        yield _SHORT.format(gap=result[f"{prefix}balance.gap"], reported=reported, held=held).in_language(language)


def _trees(roots: Sequence[Figure], values: Values, language: str) -> list[list[str]]:
    """A group has a tree for each level, under its name. Any other return has one."""
    levels = {name: [root for root in roots if root.key.startswith(f"{level}.")] for level, name in LEVELS.items()}
    titled = [[name.in_language(language), *_tree(own, values, language)] for name, own in levels.items() if own]
    return titled or [_tree(roots, values, language)]


def stress_text(result: Result, language: str) -> str:
    """Each position's capital and ratio, in the order of the waterfall. The status is the worst scenario's."""
    figures, values = {figure.key: figure for figure in result.walk()}, result.figures

    def position(label: Text, prefix: str, indent: str = "") -> list[str]:
        return [
            indent + label.in_language(language),
            *(_value(figures[prefix + key], values, language) for key in _COLUMNS),
        ]

    def outcome(key: str) -> list[str]:
        return [f"  {figures[key].label.in_language(language)}", "", "", _value(figures[key], values, language)]

    rows = [["", *_COLUMNS.values()], *(position(label_of(name), f"{name}.") for name in (OPENING, BASE))]
    for name in (scenario["id"] for scenario in result.details["scenarios"]):
        rows += [[], [label_of(name).in_language(language)]]
        rows += [position(label, f"{name}.{step}.", "  + ") for step, label in STEPS.items()]
        rows.append(outcome(f"{name}.action_required"))
    rows += [[], position(label_of(FAILURE), f"{FAILURE}.")]
    rows += [outcome(f"{FAILURE}.{key}") for key in ("shift_bps", "reached", "action_required")]
    short = _shortfall(result, f"{OPENING}.", ("worst_car_pct", "balance.worst_car_pct"), language)
    return _framed(result, language, short, _grid(rows), _tree([figures["worst_car_pct"]], values, language))


def _grid(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first column is set to the left and the rest to the right."""
    widths = [max(map(printed_width, column)) for column in zip_longest(*rows, fillvalue="")]
    for row in rows:
        gaps = [" " * (width - printed_width(cell)) for cell, width in zip(row, widths, strict=False)]
        cells = (gap + cell if place else cell + gap for place, (cell, gap) in enumerate(zip(row, gaps, strict=True)))
        yield "  ".join(cells).rstrip()


def _framed(result: Result, language: str, *body: Iterable[str]) -> str:
    heading = _HEADING.format(day=result.valuation_date, rules=result.rules, unit=UNITS[result.unit])
    return _paragraphs(
        [result.company, heading.in_language(language), _STATUS[result.status].in_language(language)],
        *body,
        _findings(_WARNINGS, result.warnings, language),
        *(_parameters(standing, result.parameters, language) for standing in _STANDINGS),
    )


def notice_text(notice: Text, warnings: Sequence[Finding], language: str) -> str:
    return _paragraphs([notice.in_language(language)], _findings(_WARNINGS, warnings, language))


def refusal_text(refusal: InvalidReturn, language: str) -> str:
    return _paragraphs(
        [_REFUSED.in_language(language)],
        _findings(_ERRORS, refusal.errors, language),
        _findings(_WARNINGS, refusal.warnings, language),
    )


def _paragraphs(*paragraphs: Iterable[str]) -> str:
    """Control characters in a user's cells are blanked, so that they cannot drive the terminal."""
    texts = ("\n".join(_CONTROL.sub(" ", line) for line in lines) for lines in paragraphs)
    return "\n\n".join(filter(None, texts))


def _tree(roots: Sequence[Figure], values: Values, language: str) -> list[str]:
    rows = [row for root in roots for row in _branches(root, 0, values, language)]
    width = max(printed_width(label + value) for label, value in rows) + 2
    return [label + " " * (width - printed_width(label + value)) + value for label, value in rows]


def _branches(figure: Figure, depth: int, values: Values, language: str) -> Iterator[tuple[str, str]]:
    lead = f"{'  ' * depth}{_SIGNS[figure.sign]} " if depth else ""
    yield lead + figure.label.in_language(language), _value(figure, values, language)
    for part in figure.parts:
        yield from _branches(part, depth + 1, values, language)


def _value(figure: Figure, values: Values, language: str) -> str:
    if figure.unit == "flag":
        return (_YES if figure.value else _NO).in_language(language)
    if figure.unit == "percent":
        return f"{ratio_digits(figure.value, *thresholds_of(figure.key, values))}%"
    return f"{figure.value:z,.2f}" + {"amount": "", "bps": " bps"}[figure.unit]


def _findings(title: Text, findings: Sequence[Finding], language: str) -> Iterator[str]:
    if findings:
        yield f"{title.in_language(language)} ({sum(1 + finding.more for finding in findings):,})"
    for finding in findings:
        place = _place(finding, language)
        found = "" if finding.value is None else " " + _FOUND.format(value=finding.value).in_language(language)
        yield f"  {place}{': ' if place else ''}{finding.message.in_language(language)}{found}"
        yield f"    {finding.mend.in_language(language)}"
        if finding.more:
            yield f"    {_MORE.format(more=finding.more).in_language(language)}"


def _place(finding: Finding, language: str) -> str:
    row = _ROW.format(row=finding.row).in_language(language) if finding.row else None
    parts = (finding.sheet or finding.table, finding.cell or row, finding.column and f"({finding.column})")
    return " ".join(filter(None, parts))


def _parameters(standing: str, used: Sequence[Parameter], language: str) -> Iterator[str]:
    """Those of one standing. Parameters that share a note are listed together under it."""
    by_note: dict[Text | None, list[Parameter]] = {}
    for parameter in used:
        if parameter.standing == standing:
            by_note.setdefault(parameter.note, []).append(parameter)
    if by_note:
        yield _STANDINGS[standing].in_language(language)
    for note, parameters in by_note.items():
        if note:
            yield f"  {note.in_language(language)}"
        yield from (f"    {each.label.in_language(language)} ({each.clause})" for each in parameters)
