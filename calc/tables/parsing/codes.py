"""Flags, choices, currencies, countries and ratings as people write them."""

from functools import cache

from babel import Locale

from calc.findings import Fault
from calc.tables import ratings
from calc.tables.parsing import faults
from calc.tables.parsing.words import Vocabulary, folded
from calc.tables.schema import Column, Type
from calc.text import Text

_FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "t", "1", "ใช่", "จริง"), True),
    **dict.fromkeys(("no", "n", "false", "f", "0", "ไม่ใช่", "ไม่", "เท็จ"), False),
}
_NOT_COUNTRIES = {"EU", "EZ", "QO", "UN", "XA", "XB", "ZZ"}
UNKNOWN_WORD = {
    Type.CHOICE: faults.UNKNOWN_CODE,
    Type.CURRENCY: faults.UNKNOWN_CURRENCY,
    Type.COUNTRY: faults.UNKNOWN_COUNTRY,
}


def parse_flag(text: str) -> bool | Fault:
    word = text.removesuffix(".0")
    return faults.NOT_A_FLAG if "." in word else _FLAGS.get(folded(word), faults.NOT_A_FLAG)


def parse_ratings(text: str) -> str | Fault | None:
    try:
        return ratings.spell_ratings(ratings.parse_ratings(text)) or None
    except ratings.UnknownAgency:
        return faults.UNKNOWN_AGENCY
    except ratings.UnknownSymbol:
        return faults.UNKNOWN_SYMBOL


def vocabulary(column: Column) -> Vocabulary:
    if column.type is Type.CURRENCY:
        return _currencies()
    return _countries() if column.type is Type.COUNTRY else Vocabulary(column.choices)


def with_suggestion(fault: Fault, text: str, column: Column) -> Fault:
    """`fault` with the near miss and the allowed words filled in. Too slow to do for every bad cell."""
    words, written = _rating_words(text) if column.type is Type.RATINGS else (vocabulary(column), text)
    return fault.saying(hint=words.hint(written), allowed=", ".join(words.codes))


def _rating_words(text: str) -> tuple[Vocabulary, str]:
    """What the faulty part of a rating could have been, and that part. No symbol has a near miss: that is another notch."""
    try:
        ratings.parse_ratings(text)
    except ratings.UnknownSymbol as unknown:
        agency = ratings.AGENCIES[unknown.agency]
        return Vocabulary({s: Text.same(s) for s in (*agency.long_term, *agency.short_term)}), ""
    except ratings.UnknownAgency as unknown:
        text = unknown.written
    return Vocabulary({code: Text.same(agency.name) for code, agency in ratings.AGENCIES.items()}), text


@cache
def _currencies() -> Vocabulary:
    english, thai = Locale("en").currencies, Locale("th").currencies
    names = {code: Text(name, thai.get(code, name)) for code, name in english.items()}
    return Vocabulary(names | {"THB": Text("Baht", "บาท")})


@cache
def _countries() -> Vocabulary:
    english, thai = Locale("en").territories, Locale("th").territories
    codes = (code for code in map(str, english) if code.isalpha() and code not in _NOT_COUNTRIES)
    return Vocabulary({code: Text(english[code], thai.get(code, code)) for code in codes})
