"""The kinds of return, each with its schema, rulebook, checks and calculation."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from calc import life
from calc.figures import Result
from calc.findings import Finding
from calc.progress import Progress
from calc.rulebooks.book import Rulebook
from calc.rulebooks.library import life_rulebook
from calc.tables.data import Return
from calc.tables.life import LIFE
from calc.tables.reader import read_return
from calc.tables.schema import Schema


@dataclass(frozen=True)
class Kind:
    """`rulebook` gives the named rulebook, or with no name the one that governs the return."""

    schema: Schema
    rulebook: Callable[[Return, str | None], Rulebook]
    check: Callable[[Return], Iterable[Finding]]
    calculate: Callable[[Return, Rulebook, Progress], Result]


KINDS: Mapping[str, Kind] = {
    kind.schema.name: kind for kind in (Kind(LIFE, life_rulebook, life.check, life.calculate),)
}


def kind_of(ret: Return) -> Kind:
    return KINDS[ret.schema.name]


def read(path: Path, *, name: str | None = None) -> Return:
    """A workbook, zip or folder of any kind. Raises InvalidReturn with every finding."""
    schemas = [kind.schema for kind in KINDS.values()]
    return read_return(path, schemas, name=name, check=lambda ret: kind_of(ret).check(ret))
