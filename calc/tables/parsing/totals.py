"""Rows that only add up other rows. Taken as data, one would count its amounts twice.

A holding may be named Total too, so the label alone decides only when nothing else makes the row look like data.
"""

import re
from array import array
from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import polars as pl

from calc.findings import Fault
from calc.tables.parsing import faults
from calc.tables.parsing.cells import typed
from calc.tables.parsing.numbers import parse_number
from calc.tables.parsing.sheet import MARK
from calc.tables.parsing.words import Vocabulary, plain
from calc.tables.schema import ROW, Column, TableSpec, Type
from calc.text import Text

Row = dict[str, Any]

_ENGLISH = r"(?:grand\s*|sub[-\s]*)?totals?"
_THAI = r"(?:ยอด|ผล)?รวม"
# Excel's own subtotals end with the word, as in "Bonds Total". กองทุนรวม, a mutual fund, has no space before it.
_LABEL = rf"(?i)^[*(\[\s]*(?:{_ENGLISH}(?:[\s:*)\]\-.]|$)|sum:?$|{_THAI})|\s\(?(?:{_ENGLISH}|{_THAI})[:)]?$"
_ANY_WORD = "(?i-u:total|sum)|รวม"  # every label has one, and they are far quicker to look for
_BARE = re.compile(rf"(?i)\W*(?:{_ENGLISH}|sum|{_THAI}(?:ทั้งสิ้น|ทั้งหมด|ย่อย|ยอด|เงิน)?)(?: \d+)?[ :*)\].]*")
_ALSO_A_NAME = ("total", "sum")
_ANY_NUMBER = Column("", Type.PERCENT, Text.same(""), default=0)
_ROUNDING = 0.011  # a sum and its parts may each be rounded to the satang
_INDEX = " index"


@dataclass(frozen=True, slots=True)
class Total:
    """`fault` is TOTALS_ROW for a row to skip, and MAYBE_TOTAL for one that is read."""

    fault: Fault
    letter: str
    row: int
    label: str


def could_be_sum(text: str) -> bool:
    return text.startswith((MARK, "#")) or not isinstance(parse_number(text, _ANY_NUMBER), Fault)


def is_label(text: str) -> bool:
    return bool(re.search(_LABEL, text))


def find_totals(body: pl.DataFrame, spec: TableSpec, letters: Mapping[str, str]) -> Iterator[Total]:
    """`body` is a sheet's cells under the headings, and `letters` says where each known column is."""
    columns = {at: spec.column(name) for name, at in letters.items()}
    if body.is_empty() or not any(each.type in (Type.NUMBER, Type.PERCENT) for each in spec.columns):
        return
    labels = _labels(body, columns)
    if not labels:
        return
    labelled = pl.DataFrame(labels).select(pl.any_horizontal(pl.all())).to_series()
    judge = _Judge(body, spec, columns, labelled)
    for row in body.with_row_index(_INDEX).filter(labelled).iter_rows(named=True):
        index = row.pop(_INDEX)
        letter = next(at for at, mask in labels.items() if mask[index])
        if fault := judge.verdict(row, index, letter):
            yield Total(fault, letter, row[ROW], row[letter])


def _labels(body: pl.DataFrame, columns: Mapping[str, Column]) -> dict[str, pl.Series]:
    """For each column that has any, a mask of the cells that are worded like a total."""
    complete = pl.all_horizontal(True, *(pl.col(at).is_not_null() for at, each in columns.items() if each.required))
    labels = {}
    for letter, has_word in body.select(pl.exclude(ROW).str.contains(_ANY_WORD).any()).row(0, named=True).items():
        if not has_word:
            continue
        cell, column = pl.col(letter), columns.get(letter)
        worded = cell.str.contains(_LABEL)
        if column and column.choices:
            words = Vocabulary(column.choices)
            worded &= ~cell.is_in([text for text in body.filter(worded)[letter].unique() if words.find(text)])
        elif column and column.type in (Type.TEXT, Type.NAME):
            # A product's cash flows name it on row after row. A subtotal never follows its twin.
            worded &= ~(complete & (cell.eq_missing(cell.shift(1)) | cell.eq_missing(cell.shift(-1))))
        labels[letter] = body.select(worded.fill_null(False)).to_series()
    return {letter: mask for letter, mask in labels.items() if mask.any()}


class _Judge:
    def __init__(self, body: pl.DataFrame, spec: TableSpec, columns: Mapping[str, Column], labelled: pl.Series) -> None:
        self._columns = columns
        self._key = spec.unique
        required = [at for at, each in columns.items() if each.required and each.type in (Type.NUMBER, Type.PERCENT)]
        amounts = required or [at for at, each in columns.items() if each.type is Type.NUMBER]
        self._amounts = [_Amounts(typed(body[at], columns[at]).values.fill_null(0), labelled) for at in amounts]

    def verdict(self, row: Row, index: int, letter: str) -> Fault | None:
        label, column = plain(row[letter]), self._columns.get(letter)
        bare = bool(_BARE.fullmatch(label))
        alone = all(could_be_sum(text) for at, text in row.items() if at not in (ROW, letter) and text)
        incomplete = any(row[at] is None for at, each in self._columns.items() if each.required)
        if incomplete or (column and column.type not in (Type.TEXT, Type.NAME)):
            # Left in, such a row is an error, so nothing is counted twice.
            return faults.TOTALS_ROW if bare or alone or self._rows_summed(index) else None
        is_key = column is not None and column.name in self._key
        never_a_name = bare and label.casefold() not in _ALSO_A_NAME
        summed = self._rows_summed(index)
        if (is_key and (never_a_name or (bare and (alone or summed)))) or ((bare or is_key) and summed > 1):
            return faults.TOTALS_ROW
        if bare and alone and column and column.required:
            return faults.TOTALS_ROW
        return faults.MAYBE_TOTAL if summed or never_a_name else None

    def _rows_summed(self, index: int) -> int:
        """By the row's first amount that is not 0: see `_Amounts.rows_summed`."""
        return next((each.rows_summed(index) for each in self._amounts if each.values[index]), 0)


class _Amounts:
    """A column and its running sums: of every row, and of those with no label, which a grand total adds."""

    def __init__(self, values: pl.Series, labelled: pl.Series) -> None:
        self.values = values
        runs = (pl.Series([0.0]).append(each).cum_sum() for each in (values, values.set(labelled, 0)))
        self._runs = [(run, array("d", run.sort())) for run in runs]

    def rows_summed(self, index: int) -> int:
        """0 if the amount is the sum of no run of rows beside it, 1 if it repeats the row above, and otherwise 2."""
        amount = self.values[index]
        if index and abs(amount - self.values[index - 1]) < _ROUNDING:
            return 1
        if abs(amount) <= _ROUNDING:
            return 0
        for run, ordered in self._runs:
            start = run[index] - amount if index else run[1] + amount  # a total may also head the table
            if bisect(ordered, start - _ROUNDING) < bisect(ordered, start + _ROUNDING):
                return 2
        return 0
