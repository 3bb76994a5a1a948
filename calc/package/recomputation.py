"""Calculating a package's figures again, from its own file, inputs and rulebook."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any, Self

from calc import ENGINE_VERSION
from calc.corrections import Today, close, today_of
from calc.figures import Result
from calc.kinds import calculate_filed, read_filed
from calc.package import layout
from calc.package.archive import Archive
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return

_FACTS = ("company", "valuation_date", "unit", "rules", "status")


@dataclass(frozen=True)
class Difference:
    """None stands for a figure that one side lacks."""

    key: str
    filed: float | str | None
    recomputed: float | str | None


@dataclass(frozen=True)
class Recomputed:
    """A package's file as its rulebook knew it, and what that rulebook makes of it."""

    archive: Archive
    rulebook: Rulebook
    ret: Return
    result: Result

    @classmethod
    def of(cls, archive: Archive) -> Self:
        rulebook = Rulebook.from_data(archive.json(layout.RULEBOOK))
        ret = read_upload(archive, rulebook)
        return cls(archive, rulebook, ret, calculate_filed(ret, archive.json(layout.INPUTS), rulebook))

    def today(self) -> Today | None:
        inputs, keys = self.archive.json(layout.INPUTS), self.archive.json(layout.RESULTS)["figures"]
        reread = partial(read_upload, self.archive, None) if self.ret.warnings or self.ret.unread else None
        return today_of(self.ret, inputs, self.rulebook, filed=self.result, keys=keys, reread=reread)


def recompute(archive: Archive) -> Result:
    return Recomputed.of(archive).result


def read_upload(archive: Archive, under: Rulebook | None) -> Return:
    content = archive.json(layout.CONTENT)
    name, layouts = content["file"]["name"], [archive.layout(member) for member in layout.layout_members(content)]
    with TemporaryDirectory(prefix="rbcweb-") as folder:
        copy = Path(folder) / layout.safe_name(f"upload{PurePosixPath(name).suffix[:10]}")
        return read_filed(archive.copy(archive.manifest["upload"], copy), name=name, under=under, layouts=layouts)


def differences(filed: dict[str, Any], result: Result) -> list[Difference]:
    """results.json gives each figure twice, in a flat list and in the tree that the reports show. Both must hold."""
    summary, figures = result.summary(), result.figures
    pairs = [*filed["figures"].items(), *_in_tree(filed["tree"])]
    found = [Difference(key, filed[key], summary[key]) for key in _FACTS if filed[key] != summary[key]]
    found += [Difference(key, value, figures.get(key)) for key, value in pairs if not _close(value, figures.get(key))]
    if filed["engine_version"] == ENGINE_VERSION:  # another release may explain a result in more figures
        found += [Difference(key, None, value) for key, value in figures.items() if key not in filed["figures"]]
    return list(dict.fromkeys(found))


def is_consistent(filed: dict[str, Any]) -> bool:
    """Whether the list and the tree of results.json give the same figures."""
    return all(_close(value, filed["figures"].get(key)) for key, value in _in_tree(filed["tree"]))


def _in_tree(nodes: Iterable[dict[str, Any]]) -> Iterator[tuple[str, float]]:
    for node in nodes:
        yield node["key"], node["value"]
        yield from _in_tree(node["parts"])


def _close(filed: float, recomputed: float | None) -> bool:
    return recomputed is not None and close(filed, recomputed)
