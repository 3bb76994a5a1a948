"""What a marked cell looks like, and what its note says."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from openpyxl.cell.cell import Cell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill
from openpyxl.worksheet.cell_range import CellRange

from calc.findings import Finding
from calc.text import Text, writable

SEVERITIES = {"error": Text("Error", "ข้อผิดพลาด"), "warning": Text("Warning", "คำเตือน")}
COLOURS = {"error": "FFFFC7CE", "warning": "FFFFEB9C"}
FILLS = {severity: PatternFill("solid", fgColor=colour) for severity, colour in COLOURS.items()}
AUTHOR = "rbcweb"

_MORE = Text("{more:,} more like it are not marked.", "ยังมีอีก {more:,} แห่งในลักษณะเดียวกันที่ไม่ได้ทำเครื่องหมาย")
_OPENING = f"[{AUTHOR}]\n"
_NOTE_PIXELS, _LINE_PIXELS, _LETTERS_TO_A_LINE = 380, 20, 45


@dataclass(frozen=True)
class Mark:
    """Every finding at one cell."""

    findings: Sequence[Finding]
    language: str

    @property
    def severity(self) -> str:
        return "error" if any(finding.severity == "error" for finding in self.findings) else "warning"

    def note_under(self, own: str | None) -> str:
        """A note of the user's `own` is kept above ours."""
        return writable((f"{own}\n\n" if own else "") + _OPENING + "\n\n".join(map(self._explained, self.findings)))

    def put_on(self, cell: Cell) -> None:
        note = self.note_under(cell.comment.text if cell.comment else None)
        width, height = note_size(note)
        cell.fill, cell.comment = FILLS[self.severity], Comment(note, AUTHOR, height=height, width=width)

    def _explained(self, finding: Finding) -> str:
        more = [_MORE.format(more=finding.more)] if finding.more else []
        sentences = (each.in_language(self.language) for each in (finding.message, finding.mend, *more))
        return f"{SEVERITIES[finding.severity].in_language(self.language)}: " + "\n".join(sentences)


def note_size(note: str) -> tuple[int, int]:
    """Width and height, in pixels."""
    lines = sum(1 + len(line) // _LETTERS_TO_A_LINE for line in note.split("\n"))
    return _NOTE_PIXELS, _LINE_PIXELS * (lines + 1)


def own_words(note: str) -> str:
    """A note without what we added to it."""
    own, ours, _ = note.partition(_OPENING)
    return own.rstrip() if ours else note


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
