"""CSV files, in any encoding and with any separator that Thai offices produce."""

import codecs
import csv
import io
import re
from collections import Counter, deque
from collections.abc import Callable
from itertools import islice, zip_longest
from pathlib import PurePosixPath
from typing import IO, NoReturn

import polars as pl

from calc.tables.parsing import faults, limits
from calc.tables.parsing.encodings import UnknownEncoding, as_utf8
from calc.tables.parsing.sheet import MARK, Extent, Sheet, Source, letter, lettered, refuse
from calc.tables.parsing.words import Vocabulary
from calc.tables.schema import TableSpec

SUFFIXES = (".csv", ".tsv", ".txt")
_SEPARATORS = ",;\t|"
_SAMPLE = 2**16
_BLOCK = limits.MEGABYTE
_NOTHING = b" \t\r\n,;\0" + codecs.BOM_UTF8 + codecs.BOM_UTF16


def file_source(name: str, open_file: Callable[[], IO[bytes]]) -> Source:
    """Any file of a folder or zip. One that is not CSV is refused if it is named like a table."""
    path = PurePosixPath(name)

    def load(spec: TableSpec) -> Sheet:
        if not is_csv:
            refuse(faults.NOT_CSV.saying(table=spec.name), sheet=name)
        with open_file() as file:
            _refuse_if_vast(name, file, spec)
        with open_file() as file:
            return _load(name, file.read(), spec)

    def is_empty() -> bool:
        with open_file() as file:
            return not file.read(_SAMPLE).strip(_NOTHING)

    is_csv = path.suffix.lower() in SUFFIXES
    stem = re.sub(r"(?i)\.csv$", "", path.stem)  # Windows hides suffixes, so people type a second one
    return Source(name, stem, load, is_empty, open_file)


def _refuse_if_vast(name: str, file: IO[bytes], spec: TableSpec) -> None:
    """A first pass, which holds one block at a time."""
    lines = 0
    while block := file.read(_BLOCK):
        ends = max(block.count(b"\n"), block.count(b"\r"))
        if not ends and len(block) == _BLOCK:
            refuse(faults.DAMAGED, sheet=name)
        lines += ends
        if lines > 2 * spec.max_csv_rows + limits.HEADING_ROWS:  # a blank line may follow each row
            refuse(faults.TOO_MANY_ROWS.saying(limit=f"{spec.max_csv_rows:,}"), sheet=name)


def _load(name: str, data: bytes, spec: TableSpec) -> Sheet:
    try:
        data = as_utf8(data)
    except UnknownEncoding as unknown:
        _refuse_encoding(name, unknown.before, spec)
    data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n").rstrip(b"\n\x1a")
    for unsafe in (b"\0", MARK.encode()):
        data = data.replace(unsafe, "\ufffd".encode())
    if not data:
        return Sheet.of(name, pl.DataFrame())
    separator = _separator(data[:_SAMPLE].decode(errors="ignore"), spec)
    data = _with_formulas_quoted(data, separator) if b'="' in data else data
    widths = _widths(data, separator)
    if widths is None:
        return _load_irregular(name, data.decode(), separator)
    header = separator.join(letter(number) for number in range(1, _checked_width(name, widths) + 1))
    grid = pl.read_csv(b"%b\n%b\n" % (header.encode(), data), separator=separator, infer_schema=False)
    return Sheet.of(name, grid, widths)


def _refuse_encoding(name: str, before: str, spec: TableSpec) -> NoReturn:
    """At the cell where the readable text, `before`, ends."""
    lines = io.StringIO(f"{before}?", newline=None)
    try:
        ((row, fields),) = deque(enumerate(csv.reader(lines, delimiter=_separator(before[:_SAMPLE], spec)), 1), 1)
    except csv.Error:
        refuse(faults.ENCODING, sheet=name)
    refuse(faults.ENCODING, sheet=name, row=row, cell=f"{letter(len(fields))}{row}")


def _separator(sample: str, spec: TableSpec) -> str:
    """The one that splits some line into the most known headings."""
    words = Vocabulary.of(spec.columns)
    lines = list(islice(filter(None, sample.split("\n")), limits.HEADING_ROWS))

    def headings(separator: str) -> int:
        split = (line.split(separator, limits.COLUMNS) for line in lines if separator in line)
        return max((len({words.find(field.strip('=" ')) for field in fields} - {None}) for fields in split), default=0)

    def evenness(separator: str) -> tuple[int, int]:
        """For headings that nothing knows yet: how many lines it splits alike, and into how many fields."""
        counts = Counter(re.sub('"[^"]*"', "", line).count(separator) for line in lines)
        return max(((alike, count) for count, alike in counts.items() if count), default=(0, 0))

    return max(_SEPARATORS, key=headings if any(map(headings, _SEPARATORS)) else evenness)


def _with_formulas_quoted(data: bytes, separator: str) -> bytes:
    """Makes one field of a bare `="a, b"`, which is no field at all by the rules of CSV."""
    field = rf'(?<![^{separator}\n])(=?)"(?:[^"]++|"")*+"(?![^{separator}\n])'.encode()
    return re.sub(field, lambda found: b'"%b"' % found[0].replace(b'"', b'""') if found[1] else found[0], data)


def _widths(data: bytes, separator: str) -> pl.Series | None:
    """The number of fields on each line, or None unless every line is one regularly quoted row."""
    lines = pl.read_csv(b"line\n%b\n" % data, separator="\0", quote_char=None, infer_schema=False)["line"].fill_null("")
    if b'"' in data:
        field = f'(?:"(?:[^"]|"")*"|[^"{separator}]*)'
        if not lines.str.contains(f"^{field}(?:[{separator}]{field})*$").all():
            return None
        lines = lines.str.replace_all('"[^"]*"', "")
    return lines.str.count_matches(separator, literal=True) + 1


def _checked_width(name: str, widths: pl.Series) -> int:
    widest = widths.arg_max() or 0
    extent = Extent(cells=int(widths.sum()))
    extent.reach(widest + 1, widths[widest])
    extent.reach(len(widths), 1)
    if extent.too_spread:
        refuse(faults.FAR_OFF_CELL, sheet=name, row=widest + 1, cell=extent.widest_cell)
    return extent.columns


def _load_irregular(name: str, text: str, separator: str) -> Sheet:
    """Line breaks inside a field, or an inch mark, which Polars would take to open a quotation."""
    rows: list[list[str]] = []
    try:
        for row in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True):
            rows.append(row)
    except csv.Error:
        refuse(faults.QUOTES, sheet=name, row=len(rows) + 1)
    widths = pl.Series([len(row) for row in rows])
    _checked_width(name, widths)
    return Sheet.of(name, lettered(pl.Series(column, dtype=pl.String) for column in zip_longest(*rows)), widths)
