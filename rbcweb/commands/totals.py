"""The control totals of the sources that layouts read."""

from collections.abc import Iterator, Sequence
from typing import Any

from calc.layouts.controls import amount
from calc.tables.common import UNITS
from calc.tables.data import Return
from calc.tables.origins import Agreement, LeftOut, SourceTotals, Tally
from calc.text import Text, printed_width

_TITLE = Text("Control totals", "ยอดควบคุม")
_SOURCE = Text("{name}, by the layout {layout}", "{name} อ่านด้วยรูปแบบไฟล์ {layout}")
_READ, _TAKEN = Text("read", "อ่านได้"), Text("taken", "นำมาใช้")
_LEFT_OUT = Text("left out: {reason}", "ไม่นำมาใช้: {reason}")
_ROWS = Text("rows", "แถว")
_OWN_TOTAL = Text("its total at {cell}", "ยอดรวมของไฟล์ที่ {cell}")
_LEDGER = Text("accounts {prefixes} against {layouts}", "บัญชี {prefixes} เทียบกับ {layouts}")
_AGREES, _DIFFERS = Text("agrees", "ตรงกัน"), Text("differs from {found}", "ไม่ตรงกับ {found}")

Line = tuple[Text, str, str, Text]
"""A label, a number of rows, a value and a verdict."""


def totals_data(ret: Return) -> dict[str, Any]:
    return {"sources": [each.to_data() for each in ret.sources]} if ret.sources else {}


def totals_lines(sources: Sequence[SourceTotals], language: str) -> list[str]:
    if not sources:
        return []
    width = max(printed_width(line[0].in_language(language)) for source in sources for line in _lines(source))
    lines = ["", f"{_padded(_TITLE.in_language(language), width + 4)}{_ROWS.in_language(language):>10}"]
    for source in sources:
        about = [each for each in (source.of, source.unit and UNITS[source.unit].in_language(language)) if each]
        title = _SOURCE.format(name=source.name, layout=source.layout).in_language(language)
        lines.append(f"  {title} ({'; '.join(about)})" if about else f"  {title}")
        for label, rows, value, verdict in _lines(source):
            told = (
                f"{_padded(label.in_language(language), width)}{rows:>10}{value:>24}  {verdict.in_language(language)}"
            )
            lines.append(f"    {told}".rstrip())
    return lines


def _lines(source: SourceTotals) -> Iterator[Line]:
    yield _tally(_READ, source.read)
    yield from (_tally(_LEFT_OUT.format(reason=each.reason), each) for each in source.left_out)
    yield _tally(_TAKEN, source.taken)
    if source.own_total:
        yield _agreement(_OWN_TOTAL.format(cell=source.own_total.cell), source.own_total)
    for each in source.ledger:
        yield _agreement(_LEDGER.format(prefixes=each.label, layouts=", ".join(each.layouts)), each)


def _tally(label: Text, tally: Tally | LeftOut) -> Line:
    return label, f"{tally.rows:,}", "" if tally.value is None else amount(tally.value), Text.same("")


def _agreement(label: Text, each: Agreement) -> Line:
    return label, "", amount(each.stated), _AGREES if each.agrees else _DIFFERS.format(found=amount(each.found))


def _padded(text: str, width: int) -> str:
    return text + " " * (width - printed_width(text))
