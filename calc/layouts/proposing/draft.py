"""A layout in the making, and the ways of filling a column that every table shares."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from calc.layouts.proposing import words
from calc.layouts.proposing.codes import propose_codes
from calc.layouts.proposing.survey import Data, Field, Survey, only
from calc.layouts.vocabulary import spelling
from calc.tables.parsing.sheet import AS_PERCENT
from calc.tables.schema import Column, Role, TableSpec, Type
from calc.text import Text

_HIGHEST_FRACTION, _LOWEST_TOP_RATE = 0.15, 0.5
_RATES = ("coupon_pct", "rate_pct")

_SEVERAL = Text("Several columns could be {column}: {headings}.", "มีหลายคอลัมน์ที่อาจเป็น {column} ได้แก่ {headings}")
_SCALE = Text(
    "It is not clear whether {heading} holds percentages or fractions.", "ไม่ชัดเจนว่า {heading} เป็นร้อยละหรือเป็นทศนิยม"
)


@dataclass
class Draft:
    """`top` has the layout's own words, and `amounts` the source's columns of money, whose headings may name the unit."""

    survey: Survey
    spec: TableSpec
    columns: dict[str, Data] = field(default_factory=dict)
    codes: dict[str, Data] = field(default_factory=dict)
    found: dict[str, Field] = field(default_factory=dict)
    total_by: list[str] = field(default_factory=list)
    further: list[Data] = field(default_factory=list)
    top: Data = field(default_factory=dict)
    amounts: list[Field] = field(default_factory=list)
    doubts: list[Text] = field(default_factory=list)
    evidence: int = 0

    @property
    def filled(self) -> set[str]:
        return self.columns.keys() | self.codes.keys()

    @property
    def score(self) -> float:
        """The source's columns that the table explains, weighed by the share of its required ones that were found."""
        required = {each.name for each in self.spec.columns if each.required}
        met = len(required & (self.filled | self.found.keys())) / len(required) if required else 1
        return (len(self.found) + self.evidence) * met

    @property
    def tables(self) -> list[Data]:
        rows = {"columns": self.columns, "codes": list(self.codes.values()), "total_by": self.total_by}
        return [{"table": self.spec.name, **{key: part for key, part in rows.items() if part}}, *self.further]

    def candidates(self, name: str) -> list[Field]:
        column = self.spec.column(name)
        kind = Type.TEXT if column.choices else column.type
        return [each for each in self.survey.called(words.headings_of(self.spec, column)) if each.holds(kind)]

    def unused(self) -> Iterator[Field]:
        return (each for each in self.survey.fields if each.distinct and each not in self.found.values())

    def fill_by_headings(self, *, but: tuple[str, ...] = ()) -> None:
        for column in self.spec.columns:
            fields = [] if column.name in but else self.candidates(column.name)
            if chosen := only(fields) or only(each for each in fields if each.in_baht):
                self.fill(column.name, chosen)
            elif fields:
                self.doubts.append(_SEVERAL.format(column=column.label, headings=", ".join(f.heading for f in fields)))
        for name, codes in self.codes.items():
            for filled in codes["map"].values():  # a column of the source outranks what another's code implies
                for other in (self.filled - {name}) & filled.keys():
                    del filled[other]

    def fill(self, name: str, source: Field) -> None:
        column = self.spec.column(name)
        self.found[name] = source
        if column.choices:
            self.codes[name] = _codes(source, self.spec, column)
        elif column.type is not Type.PERCENT:
            self.columns[name] = source.value
            self.amounts += [source] if column.type is Type.NUMBER and column.role & Role.MONEY else []
        elif (scale := self.scale(name, source.heading, source.cells, source.numbers)) is not None:
            self.columns[name] = source.value | scale

    def scale(self, name: str, heading: str, cells: pl.Series, numbers: pl.Series) -> Data | None:
        """What makes percentages of a column's numbers, or None if that cannot be told."""
        marked = (cells.str.starts_with(AS_PERCENT) | cells.str.ends_with("%")).drop_nulls()
        largest: Any = numbers.abs().max()
        if marked.all() or not largest:
            return {}
        said = any(word in heading.casefold() for word in ("%", "pct", "percent", "ร้อยละ"))
        if name in _RATES:
            percent, fraction = largest > _LOWEST_TOP_RATE, largest <= _HIGHEST_FRACTION and not said
        elif name == "weight_pct":
            funds = len(self.found["fund"].distinct) if "fund" in self.found else 1
            whole = numbers.sum() / max(funds, 1)
            percent, fraction = whole > 2, 0.95 <= whole <= 1.05
        else:
            percent, fraction = largest > 20 or (said and largest > 1), False
        if percent or (fraction and not marked.any()):
            return {} if percent else {"times": 100}
        self.doubts.append(_SCALE.format(heading=heading))
        return None


def _codes(source: Field, spec: TableSpec, column: Column) -> Data:
    spelt = {spelling(code): code for code in reversed(source.distinct)}
    proposed = propose_codes(reversed(spelt.values()), spec, column.name)
    if source.cells.has_nulls() and not column.required:
        proposed[""] = {}
    return {"column": source.heading, "map": proposed}
