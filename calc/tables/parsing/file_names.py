"""Table files that an export has named with a prefix or a date, as in `RBC Q4 - assets_20241231.csv`."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePosixPath

from calc.findings import Fault
from calc.tables.data import SETTINGS
from calc.tables.parsing import exported, settings
from calc.tables.parsing.dates import MONTHS
from calc.tables.parsing.delimited import SUFFIXES
from calc.tables.parsing.sheet import Remark, Sheet, Source
from calc.tables.parsing.words import Vocabulary, folded
from calc.tables.schema import Schema, TableSpec

_DATED = re.compile(r"(?i)(?<![a-z])(?:[qh]|fy|v)\d+|\d+(?:[qht](?![a-z]))?|ไตรมาส(?:ที่)?|[ก-ฮ][ิี]?\.[ก-ฮ]\.")
_BETWEEN_WORDS = re.compile(r"[\s_.,()\[\]–—-]+")
_MOST_WORDS = 16


@dataclass(frozen=True)
class _Guess:
    """A table whose name is part of a file's, and the file's other words, less dates and numbers."""

    table: str
    decoration: tuple[str, ...]


def undecorated(sources: Sequence[Source], schemas: Sequence[Schema]) -> list[Source]:
    """`sources`, where each CSV file that stands for a table has that table's name as its stem.

    A file of the table's own name comes first. Then comes one that is dated, or decorated like the `return` file.
    Other words, as in `other_assets.csv`, count only for a table without which the return would be refused.
    Whatever something else reads, as a layout does, must be left out of `sources`.
    """
    specs = [settings.SPEC, *(spec for schema in schemas for spec in schema.tables)]
    tables = {spec.name: Vocabulary.of([spec]) for spec in specs}
    plain = {source.name: name for source in sources for name, words in tables.items() if words.find(source.stem)}
    files = [each for each in sources if each.name not in plain and _is_delimited(each)]
    vocabulary = Vocabulary.of(specs)
    guesses = {each.name: _guesses(each.stem, vocabulary) for each in files}
    usual = None if SETTINGS in plain.values() else _usual_decoration([*guesses.values()])
    needed = {spec.name for spec in specs if spec.required} - {schema.marker for schema in schemas}
    alike = {name: each for name, found in guesses.items() for each in found if each.decoration in (usual, ())}
    others = {name: found[0] for name, found in guesses.items() if found and name not in alike}
    chosen = {name: each for name, each in alike.items() if each.table not in plain.values()}
    absent = needed - {*plain.values(), *(each.table for each in chosen.values())}
    chosen |= {name: each for name, each in others.items() if each.table in absent}
    return [_renamed(each, chosen[each.name], usual) if each.name in chosen else each for each in sources]


def _is_delimited(source: Source) -> bool:
    return source.stem != source.name and PurePosixPath(source.name).suffix.lower() in SUFFIXES


def _guesses(stem: str, tables: Vocabulary) -> list[_Guess]:
    """The longest name first, so that `fund_holdings` is not taken for `holdings`."""
    words = [word for word in map(folded, _BETWEEN_WORDS.split(_DATED.sub(" ", stem))) if word and word not in MONTHS]
    if len(words) > _MOST_WORDS:
        return []
    return [
        _Guess(table, (*words[:start], *words[start + length :]))
        for length in range(len(words), 0, -1)
        for start in range(len(words) - length + 1)
        if (table := tables.find("".join(words[start : start + length])))
    ]


def _usual_decoration(guesses: Sequence[list[_Guess]]) -> tuple[str, ...] | None:
    """That of the `return` file. Several can seem to be it, as `RBC return - assets.csv` does."""
    uses = Counter(each for found in guesses for each in {guess.decoration for guess in found})
    own = (guess.decoration for found in guesses for guess in found if guess.table == SETTINGS)
    return max(own, key=uses.__getitem__, default=None)


def _renamed(source: Source, guess: _Guess, usual: tuple[str, ...] | None) -> Source:
    if guess.decoration == usual:
        return replace(source, stem=guess.table)
    fault = exported.NAMED_OTHERWISE
    return replace(source, stem=guess.table, load=partial(_load, source, fault.saying(table=guess.table)))


def _load(source: Source, fault: Fault, spec: TableSpec) -> Sheet:
    sheet = source.load(spec)
    return replace(sheet, remarks=(*sheet.remarks, Remark(fault)))
