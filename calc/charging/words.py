"""The reasons that lines give, as column expressions in both languages. None is built until it is read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from string import Formatter
from typing import Any

import polars as pl

from calc.tables.life_codes import CATEGORIES, ISSUER_TYPES
from calc.text import Text


@dataclass(frozen=True, eq=False)
class Words:
    """What Text is to one phrase, for a whole column."""

    build: Callable[[str], pl.Expr]
    _built: dict[str, pl.Expr] = field(default_factory=dict, init=False, repr=False)

    def in_language(self, language: str) -> pl.Expr:
        """Built once: one phrase is quoted in many reasons, and building costs more than a small table's wording."""
        if language not in self._built:
            self._built[language] = self.build(language)
        return self._built[language]

    def where(self, condition: pl.Expr, otherwise: "Words") -> "Words":
        return Words(
            lambda language: (
                pl.when(condition).then(self.in_language(language)).otherwise(otherwise.in_language(language))
            )
        )


def say(en: str, th: str, **values: object) -> Words:
    """Fill `{placeholders}` with Words, a Text, a column expression or a plain value."""
    return Words(lambda language: _filled(Text(en, th).in_language(language), language, values))


def labelled(code: pl.Expr, labels: Mapping[Any, Text]) -> Words:
    def column(language: str) -> pl.Expr:
        local = {key: label.in_language(language) for key, label in labels.items()}
        return code.replace_strict(local, default=None, return_dtype=pl.String)

    return Words(column)


def _filled(template: str, language: str, values: Mapping[str, object]) -> pl.Expr:
    pieces = []
    for literal, name, _, _ in Formatter().parse(template):
        if literal:
            pieces.append(pl.lit(literal))
        if name:
            pieces.append(_spelled(values[name], language))
    return pl.concat_str(pieces, ignore_nulls=True)


def _spelled(value: object, language: str) -> pl.Expr:
    if isinstance(value, Words):
        return value.in_language(language)
    if isinstance(value, Text):
        return pl.lit(value.in_language(language))
    if isinstance(value, pl.Expr):
        return value.cast(pl.String)
    return pl.lit(f"{value:.6g}" if isinstance(value, float) else str(value))


def decimal(number: pl.Expr) -> pl.Expr:
    """A number as a reason quotes it: to four places at most."""
    return number.cast(pl.Float64).round(4).cast(pl.String).str.strip_suffix(".0")


CATEGORY = labelled(pl.col("category"), CATEGORIES)
ISSUER_TYPE = labelled(pl.col("issuer_type"), ISSUER_TYPES)
