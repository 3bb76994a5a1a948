"""A package whose file release 1.0.0 read otherwise than it is read today.

That reader is not kept, so the figures that rest on the misreading cannot be worked out again.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

from calc.corrections import Today, misread_today, misreadings
from calc.figures import Result
from calc.findings import Finding, InvalidReturn
from calc.kinds import calculate_filed
from calc.package import layout
from calc.package.archive import Archive
from calc.package.recomputation import Difference, differences, is_consistent, read_upload
from calc.rulebooks.book import Rulebook
from calc.tables.parsing import exported

RELEASE = "1.0.0"


@dataclass(frozen=True)
class Misreading:
    """`result` is what the package's own rulebook makes of the file as it is read today, and None if it refuses it."""

    archive: Archive
    filed: dict[str, Any]
    rulebook: Rulebook
    causes: tuple[Finding, ...]
    result: Result | None

    @classmethod
    def of(cls, archive: Archive) -> Self | None:
        """None unless the file shows a cause. Nothing else excuses a figure that does not recompute."""
        filed, rulebook = archive.json(layout.RESULTS), Rulebook.from_data(archive.json(layout.RULEBOOK))
        if filed["engine_version"] != RELEASE or exported.PARAMETER in rulebook.history or not is_consistent(filed):
            return None
        then = [Finding.from_data(each) for each in filed["warnings"]]
        try:
            ret = read_upload(archive, rulebook)
        except InvalidReturn as refusal:
            found = cls(archive, filed, rulebook, misreadings(then, refusal), None)
        else:
            found = cls(archive, filed, rulebook, misreadings(then, ret), None)
            with suppress(InvalidReturn):
                found = replace(found, result=calculate_filed(ret, archive.json(layout.INPUTS), rulebook))
        return found if found.causes else None

    def differences(self) -> list[Difference]:
        return differences(self.filed, self.result) if self.result else []

    def not_recomputed(self) -> tuple[str, ...]:
        """The keys of the filed figures that rest on the signature alone."""
        differing = {each.key for each in self.differences()}
        return tuple(key for key in self.filed["figures"] if self.result is None or key in differing)

    def today(self) -> Today:
        reread, inputs = partial(read_upload, self.archive, None), self.archive.json(layout.INPUTS)
        return misread_today(self.filed, self.causes, reread, inputs, self.rulebook)
