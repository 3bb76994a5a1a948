"""What a version of a rulebook changes in the one before it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from calc.figures import settled
from calc.rulebooks.book import Parameter, Rulebook
from calc.rulebooks.editing import amended, is_number, leaves, next_date, value_on
from calc.rulebooks.labels import place
from calc.rulebooks.vocabulary import UNITS
from calc.text import Text
from submissions.models import RulebookVersion

MISPLACED_POINT = 10
"""A number that grows or shrinks this many times may have been typed in another unit."""


@dataclass(frozen=True)
class Difference:
    """`numbers` are the place, old value and new value of each that changes. `until` is when `after` gives way."""

    before: Parameter | None
    after: Parameter
    numbers: Sequence[tuple[Text, float | None, float]]
    until: date | None

    @property
    def unit(self) -> Text | None:
        return UNITS.get(self.after.unit)

    @property
    def leaps(self) -> bool:
        sizes = (sorted((abs(old), abs(new))) for _, old, new in self.numbers if old and new)
        return any(settled(larger / smaller) >= MISPLACED_POINT for smaller, larger in sizes)


def differences(book: Rulebook, version: RulebookVersion) -> list[Difference]:
    """`book` is the version before. They are compared on the day that `version` starts."""
    found, changed = [], amended(book, version.start, version.amendments)
    for name, amendment in version.amendments.items():
        before, after = value_on(book, name, version.start), amendment.dated(book.history[name][0], version.start)
        old = dict(leaves(before.value)) if before else {}
        numbers = [
            (place(after, path), old.get(path), new)
            for path, new in leaves(after.value)
            if is_number(new) and old.get(path) != new
        ]
        found.append(Difference(before, after, numbers, next_date(changed, name, version.start)))
    return found
