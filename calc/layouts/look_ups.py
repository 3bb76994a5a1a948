"""Columns that a source takes from another, by a key."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import polars as pl

from calc.findings import EXAMPLES, Finding
from calc.layouts import faults
from calc.layouts.records import LookedUp, Records, spelt, spelt_as
from calc.layouts.values import Filler
from calc.layouts.vocabulary import LookUp
from calc.tables.data import counted
from calc.tables.origins import SOURCE_ROW
from calc.tables.parsing.report import Report
from calc.tables.schema import Type

_KEY = " key"


def with_look_ups(
    records: Records, keyed: Sequence[Records], amounts: set[str], day: date, report: Report
) -> Records | None:
    """`keyed` are the sources whose layouts have a key. None if one that is needed is not there, or lacks a column.

    `amounts` are the headings that will be taken to be in the unit of this layout.
    """
    for index, look_up in enumerate(records.layout.look_ups):
        others = [each for each in keyed if each.layout.name == look_up.in_]
        problems = [found for each in others for found in _problems(each, look_up)]
        if not others:
            problems = [faults.NO_LOOK_UP.saying(layout=records.layout.name, other=look_up.in_).at(sheet=records.name)]
        elif amounts & set(look_up.columns) and others[0].layout.unit not in (None, records.layout.unit):
            problems.append(
                faults.UNITS_DIFFER.saying(layout=records.layout.name, other=look_up.in_).at(sheet=records.name)
            )
        if problems:
            report.findings += problems
            return None
        looked_up = LookedUp(index, look_up.columns, tuple(each.match for each in others))
        records = _joined(records, look_up, looked_up, _offered(others, looked_up), day, report)
    return records


def _problems(other: Records, look_up: LookUp) -> list[Finding]:
    absent = [each for each in look_up.columns if not other.match.letter(each) and each not in other.layout.optional]
    return [*other.match.lacks(absent), *other.match.repeats(look_up.columns)]


def _offered(others: Sequence[Records], looked_up: LookedUp) -> pl.DataFrame:
    def values(other: Records, heading: str) -> pl.Series:
        texts = other.texts(heading).alias(looked_up.column(heading))
        return texts.set(spelt(texts).is_in(spelt_as(other.layout.blanks)), None) if other.layout.blanks else texts

    return pl.concat(
        other.frame.select(
            spelt(other.texts(other.layout.key or "")).alias(_KEY),
            pl.lit(index, pl.Int64).alias(looked_up.source),
            pl.col(SOURCE_ROW).alias(looked_up.row),
            *(values(other, heading) for heading in looked_up.headings),
        )
        for index, other in enumerate(others)
    ).filter(pl.col(_KEY) != "")


def _joined(
    records: Records, look_up: LookUp, looked_up: LookedUp, offered: pl.DataFrame, day: date, report: Report
) -> Records:
    keys = spelt(records.texts(look_up.by)).alias(_KEY)
    alike = [_KEY, *map(looked_up.column, look_up.columns)]
    wanted = offered.filter(pl.col(_KEY).is_in(keys.implode())).unique(alike, keep="first", maintain_order=True)
    report.findings += _contradictions(wanted, looked_up)
    frame = records.frame.with_columns(keys).join(
        wanted.unique(_KEY, keep="first"), on=_KEY, how="left", maintain_order="left"
    )
    missing = frame[looked_up.row].is_null()
    if missing.any() and not look_up.optional:
        fault = faults.NOT_LOOKED_UP.saying(other=", ".join(each.sheet.name for each in looked_up.sources))
        Filler.of_source(records, look_up.by, Type.TEXT, day, report).refuse(
            missing, [look_up.by], fault, records.texts(look_up.by)
        )
        frame, report.whole = frame.filter(~missing), False
    whole = pl.concat([records.whole, offered.drop(_KEY)], how="diagonal")
    return replace(records, frame=frame.drop(_KEY), whole=whole, looked_up=(*records.looked_up, looked_up))


def _contradictions(wanted: pl.DataFrame, looked_up: LookedUp) -> list[Finding]:
    place = pl.col(looked_up.source, looked_up.row)
    both = wanted.select(_KEY, place, place.first().over(_KEY).name.suffix(" first"))
    repeats = both.filter(~pl.col(_KEY).is_first_distinct())
    examples = []
    for _, source, row, first_source, first_row in repeats.head(EXAMPLES).rows():
        match = looked_up.sources[source]
        fault = faults.LOOK_UP_TWICE.saying(first=first_row, other=looked_up.sources[first_source].sheet.name)
        examples.append(fault.at(sheet=match.sheet.name, row=row, cell=f"{match.letter(match.layout.key or '')}{row}"))
    return counted(examples, repeats.height)
