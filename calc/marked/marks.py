"""What a marked cell looks like, and what its note says."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from openpyxl.cell.cell import Cell, MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.worksheet.cell_range import CellRange

from calc.findings import Finding
from calc.text import Text

SEVERITIES = {"error": Text("Error", "ข้อผิดพลาด"), "warning": Text("Warning", "คำเตือน")}
FILLS = {"error": PatternFill("solid", fgColor="FFFFC7CE"), "warning": PatternFill("solid", fgColor="FFFFEB9C")}

_MORE = Text("{more:,} more like it are not marked.", "ยังมีอีก {more:,} แห่งในลักษณะเดียวกันที่ไม่ได้ทำเครื่องหมาย")
_AUTHOR = "rbcweb"
_OPENING = f"[{_AUTHOR}]\n"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOTE_PIXELS, _LINE_PIXELS, _LETTERS_TO_A_LINE = 380, 20, 45


@dataclass(frozen=True)
class Mark:
    """Every finding at one cell."""

    findings: Sequence[Finding]
    language: str

    def put_on(self, cell: Cell) -> None:
        """A note of the user's own is kept above ours."""
        errors = any(finding.severity == "error" for finding in self.findings)
        cell.fill = FILLS["error" if errors else "warning"]
        own = f"{cell.comment.text}\n\n" if cell.comment else ""
        note = writable(own + _OPENING + "\n\n".join(map(self._explained, self.findings)))
        lines = sum(1 + len(line) // _LETTERS_TO_A_LINE for line in note.split("\n"))
        cell.comment = Comment(note, _AUTHOR, height=_LINE_PIXELS * (lines + 1), width=_NOTE_PIXELS)

    def _explained(self, finding: Finding) -> str:
        more = [_MORE.format(more=finding.more)] if finding.more else []
        sentences = (each.in_language(self.language) for each in (finding.message, finding.mend, *more))
        return f"{SEVERITIES[finding.severity].in_language(self.language)}: " + "\n".join(sentences)


def unmark(cell: Cell | MergedCell) -> None:
    """Take off the mark of an earlier download, which the user has mended and sent again."""
    if isinstance(cell, Cell) and cell.comment and _OPENING in cell.comment.text:
        own = cell.comment.text.partition(_OPENING)[0].rstrip()
        cell.comment = Comment(own, "") if own else None
        cell.fill = PatternFill()


def address_of(finding: Finding) -> str | None:
    """A finding about a whole row is shown on the row's first cell."""
    return finding.cell or (f"A{finding.row}" if finding.row else None)


def marks_on(sheet: str, merged: Collection[CellRange], findings: Iterable[Finding], language: str) -> dict[str, Mark]:
    """By address. Of `merged` cells only the first can be marked."""
    by_address = defaultdict(list)
    for finding in findings:
        if finding.sheet == sheet and (address := address_of(finding)):
            first = next((cells.coord.partition(":")[0] for cells in merged if address in cells), address)
            by_address[first].append(finding)
    return {address: Mark(found, language) for address, found in by_address.items()}


def as_text(cell: Cell, text: str) -> Cell:
    """Even if it starts with `=`."""
    cell.value = writable(text)
    cell.data_type = "s"
    return cell


def writable(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)
