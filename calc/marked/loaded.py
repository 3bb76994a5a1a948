"""Marks for a program that holds its workbook in openpyxl, which drops what it does not know. Release 1.0.0 offered these."""

import warnings
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import Cell, MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import PatternFill

from calc.findings import Finding
from calc.marked.marks import own_words
from calc.marked.original import mark_original


def marked_original(path: Path, findings: Sequence[Finding], language: str, *, macros: bool) -> Workbook:
    mark_original(path, findings, language, copy := BytesIO(), macros=macros)
    with warnings.catch_warnings(action="ignore"):
        return load_workbook(copy, keep_vba=macros, rich_text=True)


def unmark(cell: Cell | MergedCell) -> None:
    if isinstance(cell, Cell) and cell.comment and (own := own_words(cell.comment.text)) != cell.comment.text:
        cell.comment = Comment(own, "") if own else None
        cell.fill = PatternFill()
