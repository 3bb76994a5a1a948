"""The trade's words, from words.yaml."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from calc.tables.parsing.words import folded
from calc.tables.schema import Column, TableSpec


@cache
def section(name: str) -> Any:
    return _document()[name]


def listed(words: str) -> list[str]:
    return [word.strip() for word in words.split(",") if word.strip()]


@cache
def known(words: str) -> frozenset[str]:
    return frozenset(map(folded, listed(words)))


def clue(name: str) -> frozenset[str]:
    return known(section("clues")[name])


def headings_of(spec: TableSpec, column: Column) -> frozenset[str]:
    ours = (column.name, column.label.en, column.label.th)
    return known(section("headings").get(spec.name, {}).get(column.name, "")).union(map(folded, ours))


def all_headings(specs: Iterable[TableSpec]) -> frozenset[str]:
    columns = (headings_of(spec, column) for spec in specs for column in spec.columns)
    return frozenset().union(*columns, *map(clue, section("clues")))


@cache
def _document() -> Any:
    return yaml.load(Path(__file__).with_name("words.yaml").read_text("utf-8"), yaml.BaseLoader)
