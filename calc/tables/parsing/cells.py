"""One column of text to typed values. Polars takes the clean cells; each other spelling is parsed once."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial, reduce
from operator import or_

import polars as pl

from calc.findings import Fault
from calc.names import MAYBE_LOOK_ALIKE, as_it_looks
from calc.tables.parsing import codes, dates, exported, faults, limits, numbers
from calc.tables.parsing.sheet import ERROR_TEXT, MARK, MERGED, NO_RESULT, as_seen, blanks
from calc.tables.parsing.texts import SUSPECT, for_nothing, has_lost_letters, is_vendor_error
from calc.tables.parsing.words import as_name, plain
from calc.tables.schema import Column, Type

Parser = Callable[[str], object]
"""Gives a spelling's value, None if it means blank, or an error. What needs saying of a value comes with it, as Remarked."""

NUMERIC = (Type.NUMBER, Type.PERCENT, Type.INTEGER)
_MAYBE_NOT_TEXT = f"^(?:[-–—−]$|#|Err:|{MARK})|{SUSPECT}|{MAYBE_LOOK_ALIKE}"
_MARKED = {NO_RESULT: faults.NO_RESULT, MERGED: faults.MERGED}


@dataclass(frozen=True)
class Remarked:
    value: object
    fault: Fault


@dataclass(frozen=True)
class Typed:
    """`values` has defaults in its blank cells and null in its bad ones. `bad` has a mask for each fault.

    `defaulted` is the mask of the cells that took a default, if any did. `remarks` has a mask for each warning.
    """

    values: pl.Series
    bad: dict[Fault, pl.Series]
    defaulted: pl.Series | None = None
    remarks: dict[Fault, pl.Series] = field(default_factory=dict)


def typed(texts: pl.Series, column: Column, longest: int | None = limits.TEXT) -> Typed:
    if texts.is_empty() or (texts.null_count() == len(texts) and not column.required):
        defaults = pl.Series(column.name, [column.default], column.dtype).new_from_index(0, len(texts))
        return Typed(defaults, {}, None if column.default is None else texts.is_null())
    too_long = _too_long(texts, longest)
    for mask in too_long.values():
        texts = texts.set(mask, None)
    if column.type is Type.TEXT and texts.str.contains(r"[\p{Mark}--\p{Thai}]").any():
        texts = texts.str.normalize("NFC")  # an accent may be stored apart, and names that look alike must match
    values, found = _parsed(texts, column)
    bad = {fault: mask for fault, mask in found.items() if fault.severity == "error"}
    remarks = {fault: mask for fault, mask in found.items() if fault not in bad}
    bad |= too_long | _out_of_range(values, column)
    faulty = reduce(or_, bad.values()) if bad else None
    defaulted = None
    if values.has_nulls():
        blank = values.is_null() if faulty is None else values.is_null() & ~faulty
        if column.required:
            bad |= {faults.BLANK: blank} if blank.any() else {}
        elif column.default is not None:
            values, defaulted = values.fill_null(column.default), blank
    return Typed((values if faulty is None else values.set(faulty, None)).alias(column.name), bad, defaulted, remarks)


def explained(fault: Fault, text: str | None, column: Column) -> Fault:
    """`fault` as it is told of one cell."""
    return codes.with_suggestion(fault, text, column) if text and "{hint}" in fault.mend.en else fault


def _too_long(texts: pl.Series, longest: int | None) -> dict[Fault, pl.Series]:
    if longest is None or not (texts.str.len_bytes() > longest).any():  # bytes are far faster to count
        return {}
    mask = (texts.str.len_chars() > longest).fill_null(False)
    return {faults.TOO_LONG.saying(limit=longest): mask} if mask.any() else {}


def _parsed(texts: pl.Series, column: Column) -> tuple[pl.Series, dict[Fault, pl.Series]]:
    """Each cell's value, which is null if it is blank or unreadable, and a mask for each fault."""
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
        outcome = _MARKED.get(text) or _error_in(text) or parse(text)
        if isinstance(outcome, Remarked):
            bad.setdefault(outcome.fault, []).append(text)
            outcome = outcome.value
        if isinstance(outcome, Fault):
            bad.setdefault(outcome, []).append(text)
        elif outcome is not None:
            good[text] = outcome
    return good, bad


def _error_in(text: str) -> Fault | None:
    return faults.ERROR_VALUE if ERROR_TEXT.match(text) else exported.VENDOR_ERROR if is_vendor_error(text) else None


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
    if "%" in text and isinstance(number, float) and _is_percent_twice(number, column):
        return exported.PERCENT_TOO_HIGH.saying(limit=f"{column.absurd_pct:,g}")
    return number


def _is_percent_twice(number: float, column: Column) -> bool:
    """Where there is a maximum, that is the better guard."""
    return column.type is Type.PERCENT and column.maximum is None and abs(number) >= column.absurd_pct


def _word_parser(column: Column, spellings: list[str]) -> Parser:
    match column.type:
        case Type.TEXT:
            return partial(_text, column, str)
        case Type.NAME:
            return partial(_text, column, as_name)
        case Type.DATE:
            return partial(_date, dates.DateParser(spellings))
        case Type.FLAG:
            return codes.parse_flag
        case Type.RATINGS:
            return partial(_code, column, codes.parse_ratings)
        case _:
            words = codes.vocabulary(column)
            return partial(_code, column, lambda text: words.find(text) or codes.UNKNOWN_WORD[column.type])


def _text(column: Column, clean: Callable[[str], str], text: str) -> object:
    if fault := for_nothing(text, column):
        return Remarked(None, fault) if fault is exported.NOTHING else fault
    if has_lost_letters(text):
        return exported.LOST_LETTERS
    seen = as_it_looks(text)
    return clean(text) if seen == text else Remarked(clean(seen.strip()) or None, exported.RESPELT)


def _date(parse: dates.DateParser, text: str) -> object:
    day = parse(text)
    is_moved = ":" in text and not isinstance(day, Fault) and dates.days_to_bangkok(text)
    return Remarked(day, exported.IN_BANGKOK) if is_moved else day


def _code(column: Column, parse: Parser, text: str) -> object:
    """A code comes first: NA is Namibia."""
    code = parse(text)
    is_nothing = isinstance(code, Fault) and for_nothing(text, column) is exported.NOTHING
    return Remarked(None, exported.NOTHING) if is_nothing else code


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
