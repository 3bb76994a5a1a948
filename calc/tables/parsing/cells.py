"""One column of text to typed values. Polars takes the clean cells; each other spelling is parsed once."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce
from operator import or_

import polars as pl

from calc.findings import Fault
from calc.tables.parsing import codes, dates, faults, limits, numbers
from calc.tables.parsing.sheet import ERROR_TEXT, MARK, MERGED, NO_RESULT, as_seen, blanks
from calc.tables.parsing.words import as_name, plain
from calc.tables.schema import Column, Type

Parser = Callable[[str], object]
"""Gives a spelling's value, None if it means blank, or a Fault."""

NUMERIC = (Type.NUMBER, Type.PERCENT, Type.INTEGER)
_MAYBE_NOT_TEXT = f"^(?:[-–—−]$|#|Err:|{MARK})"
_MARKED = {NO_RESULT: faults.NO_RESULT, MERGED: faults.MERGED}


@dataclass(frozen=True)
class Typed:
    """`values` has defaults in its blank cells and null in its bad ones. `bad` has a mask for each fault.

    `defaulted` is the mask of the cells that took a default, if any did.
    """

    values: pl.Series
    bad: dict[Fault, pl.Series]
    defaulted: pl.Series | None = None


def typed(texts: pl.Series, column: Column, longest: int | None = limits.TEXT) -> Typed:
    if texts.is_empty() or (texts.null_count() == len(texts) and not column.required):
        defaults = pl.Series(column.name, [column.default], column.dtype).new_from_index(0, len(texts))
        return Typed(defaults, {}, None if column.default is None else texts.is_null())
    too_long = _too_long(texts, longest)
    for mask in too_long.values():
        texts = texts.set(mask, None)
    if column.type is Type.TEXT and texts.str.contains(r"[\p{Mark}--\p{Thai}]").any():
        texts = texts.str.normalize("NFC")  # an accent may be stored apart, and names that look alike must match
    values, bad = _parsed(texts, column)
    bad |= too_long | _out_of_range(values, column)
    faulty = reduce(or_, bad.values()) if bad else None
    defaulted = None
    if values.has_nulls():
        blank = values.is_null() if faulty is None else values.is_null() & ~faulty
        if column.required:
            bad |= {faults.BLANK: blank} if blank.any() else {}
        elif column.default is not None:
            values, defaulted = values.fill_null(column.default), blank
    return Typed((values if faulty is None else values.set(faulty, None)).alias(column.name), bad, defaulted)


def explained(fault: Fault, text: str | None, column: Column) -> Fault:
    """`fault` as it is told of one cell."""
    return codes.with_suggestion(fault, text, column) if text and "{hint}" in fault.mend.en else fault


def _too_long(texts: pl.Series, longest: int | None) -> dict[Fault, pl.Series]:
    if longest is None or not (texts.str.len_bytes() > longest).any():  # bytes are far faster to count
        return {}
    mask = (texts.str.len_chars() > longest).fill_null(False)
    return {faults.TOO_LONG.saying(limit=longest): mask} if mask.any() else {}


def _parsed(texts: pl.Series, column: Column) -> tuple[pl.Series, dict[Fault, pl.Series]]:
    """Each cell's value, which is null if it is blank or unreadable, and a mask for each way of being unreadable."""
    values = _clean(texts, column)
    if values.null_count() == texts.null_count():
        return values, {}
    good, spellings = _parse_each(list(filter(None, texts.filter(values.is_null()).unique())), column)
    if good:
        values = values.fill_null(texts.replace_strict(good, default=None, return_dtype=column.dtype))
    return values, {fault: texts.is_in(written).fill_null(False) for fault, written in spellings.items()}


def _clean(texts: pl.Series, column: Column) -> pl.Series:
    """The value of each cell in the clean form, and null for any other."""
    text = pl.first()
    match column.type:
        case Type.TEXT:
            value = pl.when(~text.str.contains(_MAYBE_NOT_TEXT)).then(text)
        case Type.NUMBER | Type.PERCENT | Type.INTEGER:
            number = text.cast(column.dtype, strict=False)
            value = pl.when(number.is_between(-numbers.LARGEST, numbers.LARGEST, closed="none")).then(number)
        case Type.DATE:
            day = pl.when(text.str.contains(r"^\d{4}-\d\d-\d\d$")).then(text).str.to_date("%Y-%m-%d", strict=False)
            value = pl.when(day.dt.year().is_between(dates.FIRST_YEAR, dates.LAST_YEAR)).then(day)
        case _:
            return blanks(len(texts)).cast(column.dtype)
    return texts.to_frame().select(value).to_series()


def _parse_each(spellings: list[str], column: Column) -> tuple[dict[str, object], dict[Fault, list[str]]]:
    good: dict[str, object] = {}
    bad: dict[Fault, list[str]] = {}
    parse = _parser(column, spellings)
    for text in sorted(spellings):
        outcome = _MARKED.get(text) or (faults.ERROR_VALUE if ERROR_TEXT.match(text) else parse(text))
        if isinstance(outcome, Fault):
            bad.setdefault(outcome, []).append(text)
        elif outcome is not None:
            good[text] = outcome
    return good, bad


def _parser(column: Column, spellings: list[str]) -> Parser:
    if column.type in NUMERIC:
        return partial(_number, column, codes.vocabulary(column).find if column.choices else None)
    parse = _word_parser(column, spellings)
    return lambda text: None if plain(text) == "-" else parse(as_seen(text) or text)


def _number(column: Column, find_label: Callable[[str], str | None] | None, text: str) -> object:
    number = numbers.parse_number(text, column)
    if find_label and number in (faults.NOT_A_NUMBER, faults.DECIMAL_COMMA):
        code = None if re.fullmatch(r"[\W\d]+", text) else find_label(text)
        return int(code) if code else faults.UNKNOWN_CODE
    return number


def _word_parser(column: Column, spellings: list[str]) -> Parser:
    match column.type:
        case Type.TEXT:
            return str
        case Type.NAME:
            return as_name
        case Type.DATE:
            return dates.DateParser(spellings)
        case Type.FLAG:
            return codes.parse_flag
        case Type.RATINGS:
            return codes.parse_ratings
        case _:
            words = codes.vocabulary(column)
            return lambda text: words.find(text) or codes.UNKNOWN_WORD[column.type]


def _out_of_range(values: pl.Series, column: Column) -> dict[Fault, pl.Series]:
    bad = {}
    if column.minimum is not None:
        bad[faults.TOO_LOW.saying(limit=f"{column.minimum:g}")] = values < column.minimum
    if column.maximum is not None:
        bad[faults.TOO_HIGH.saying(limit=f"{column.maximum:g}")] = values > column.maximum
    if column.type is Type.INTEGER and column.choices:
        unlisted = faults.UNKNOWN_CODE.saying(hint="", allowed=", ".join(column.choices))
        bad[unlisted] = ~values.is_in([int(code) for code in column.choices])
    return {fault: mask.fill_null(False) for fault, mask in bad.items() if mask.any()}
