"""A source's codes and accounts against those that its layout maps."""

from collections import Counter
from collections.abc import Sequence

import polars as pl

from calc.findings import EXAMPLES, Fault, Finding
from calc.layouts import faults
from calc.layouts.records import Records, spelt, spelt_as
from calc.layouts.values import NO_TABLE
from calc.tables.data import counted
from calc.tables.parsing.report import Report
from calc.tables.parsing.sheet import as_seen
from calc.tables.schema import ROW

Unmapped = dict[str, Counter[str]]
"""By heading, each code or account that is not mapped, with its number of rows. An empty cell is the empty text."""


def matched(texts: pl.Series, codes: Sequence[str], how: str = "whole") -> pl.Series:
    """The position in `codes` of the longest that fits each text, and null where none does."""
    texts = texts.fill_null("")
    written = texts.unique()
    spellings = spelt(written)
    positions = {code: index for index, code in enumerate(spelt_as(codes))}
    if not positions or texts.is_empty():
        return pl.Series([None], dtype=pl.Int64).new_from_index(0, len(texts))
    found = spellings.replace_strict(positions, default=None, return_dtype=pl.Int64)
    for length in sorted({len(code) for code in positions if code}, reverse=True) if how != "whole" else ():
        part = spellings.str.head(length) if how == "prefix" else spellings.str.tail(length)
        found = found.fill_null(part.replace_strict(positions, default=None, return_dtype=pl.Int64))
    return texts.replace_strict(written, found, return_dtype=pl.Int64)


def note_unmapped(records: Records, heading: str, fault: Fault, unmapped: Unmapped, report: Report) -> None:
    """Once for each code among `records`, at its first row."""
    rows = pl.DataFrame({"code": records.texts(heading), ROW: records.frame[ROW]})
    codes = rows.group_by("code", maintain_order=True).agg(pl.first(ROW), pl.len()).rows()
    table, examples = records.table(NO_TABLE, {heading: [heading]}), list[Finding]()
    for text, row, count in codes:
        code = as_seen(text) or ""
        counts = unmapped.setdefault(heading, Counter())
        counts[code] = max(counts[code], count)  # several tables may map the same column
        if len(examples) < EXAMPLES:
            place = table.place(row, heading)
            told = fault.saying(
                layout=records.layout.name, code=code[:200] or faults.EMPTY_CELL, heading=heading, rows=count
            )
            examples.append(
                told.at(sheet=place.sheet, column=heading, row=place.row, cell=place.cell, value=code[:200] or None)
            )
    report.findings += counted(examples, len(codes))
