"""An edit names its base, the content that it started from, so that it never replaces what its author has not seen."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from submissions.workflow.content import Stale

Bases = Mapping[str, str]
"""By the key of each thing that is edited. One that has no base is replaced whatever it holds."""


class Clash(Stale):
    """Others saved first. `newer` is what they saved, by key, and None where they removed it."""

    def __init__(self, newer: Mapping[str, Any]) -> None:
        super().__init__(_("This was changed in another tab or by someone else after you opened it."))
        self.newer = newer


def base_of(value: Any) -> str:
    return fingerprint("" if value is None else value)


def require_bases(bases: Bases | None, stored: Mapping[str, Any], changing: Iterable[str]) -> None:
    """Call under the submission's lock."""
    named = (key for key in changing if bases and key in bases and bases[key] != base_of(stored.get(key)))
    if newer := {key: stored.get(key) for key in named}:
        raise Clash(newer)
