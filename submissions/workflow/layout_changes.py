"""How the layouts that read one version differ from those that read another."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from submissions.models import CompanyLayout, Receipt, Version
from submissions.storage.layouts import used_by
from submissions.workflow.differences import Difference, differences
from submissions.workflow.permissions import filing_of

_UNORDERED = ("tables", "totals", "look_ups", "leave_out", "total_rows", "when")
"""The lists whose order moves no figure. In any other, an item is known by its number."""
_NAMED_BY = ("prefixes", "table", "column", "in", "because")
"""The words that tell an item of such a list from its neighbours."""


@dataclass(frozen=True)
class LayoutChange:
    """A side is None where no layout of this name was used."""

    name: str
    before: CompanyLayout | None
    after: CompanyLayout | None

    @property
    def summary(self) -> str:
        if self.before and self.after:
            numbers = {"before": self.before.number, "after": self.after.number}
            return _("Changed from version %(before)d to %(after)d") % numbers
        return _("New") if self.after else _("No longer used")

    @property
    def differences(self) -> list[Difference]:
        """Each statement that was added, changed or removed, under its place in the layout."""
        before, after = (dict(_statements(each.data)) if each else {} for each in (self.before, self.after))
        return differences(before, after, {})


def layout_changes(old: Version | None, new: Version) -> list[LayoutChange]:
    """With no `old`, every layout is new. One that was saved again with the same words has not changed."""
    before, after = ({each.name: each for each in used_by(version)} if version else {} for version in (old, new))
    pairs = (LayoutChange(name, before.get(name), after.get(name)) for name in sorted({*before, *after}))
    return [each for each in pairs if not (each.before and each.after and each.before.sha256 == each.after.sha256)]


def last_submitted(version: Version) -> Version | None:
    """The company's last return of this kind to be submitted, before this one was."""
    filing, own = filing_of(version), Receipt.objects.filter(version=version).first()
    receipts = Receipt.objects.filter(version__company=filing.company, version__filing__period__kind=filing.period.kind)
    last = (receipts.filter(pk__lt=own.pk) if own else receipts).select_related("version").order_by("pk").last()
    return last.version if last else None


def _statements(data: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    match data:
        case {"column": str(word)} | {"constant": str(word)} if len(data) == 1:
            yield " › ".join(path), f"“{word}”" if "column" in data else word
        case [{}, *_] if path[-1] in _UNORDERED:
            yield from _statements(_by_name(data), path)
        case [{}, *_]:
            yield from _statements({str(number): each for number, each in enumerate(data, start=1)}, path)
        case dict() if data:
            for key, inner in data.items():
                yield from _statements(inner, (*path, key or "“”"))
        case [str()]:
            yield " › ".join(path), data[0]
        case _:
            yield " › ".join(path), data


def _by_name(items: list[dict[str, Any]]) -> dict[str, Any]:
    """So that an item which is put in does not make all those after it look changed."""
    named: dict[str, Any] = {}
    for item in items:
        name = _name_of(item)
        while name in named:
            name += "′"
        named[name] = item
    return named


def _name_of(item: dict[str, Any]) -> str:
    name = next((item[word] for word in _NAMED_BY if word in item), "")
    return ", ".join(name) if isinstance(name, list) else name
