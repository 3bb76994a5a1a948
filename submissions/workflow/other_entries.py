"""Entries that a return's report has no place for. They are signed with the rest, so they are shown apart.

One is left when its warning or its scenario goes, and release 1.0.0 stored any name that its API was given.
"""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from submissions.contract import KINDS
from submissions.storage.findings import grouped
from submissions.storage.results import StoredResult
from submissions.support.refusal import InvalidEntry
from submissions.support.reports.blocks import Prose, Section
from submissions.workflow.entries import ANSWER


def other_entries(result: StoredResult) -> dict[str, str]:
    """Each one's text, by its key."""
    answers = {ANSWER + group.code for group in grouped(result.run, "warning")}
    return {key: _text(result, key) for key in _undeclared(result, result.entries) if key not in answers}


def other_sections(result: StoredResult) -> tuple[Section, ...]:
    """One, if there are any such entries."""
    blocks = tuple(Prose(key, text) for key, text in other_entries(result).items())
    return (Section("other-entries", _("Other entries"), blocks),) if blocks else ()


def require_declared(result: StoredResult, values: Mapping[str, Any]) -> None:
    """An entry of any other name can only be removed."""
    for key in _undeclared(result, values):
        if values[key] is not None or key not in other_entries(result):
            raise InvalidEntry(key, {"": _("This return has no entry of this name.")})


def _undeclared(result: StoredResult, keys: Iterable[str]) -> list[str]:
    kind = KINDS[result.version.layout["kind"]]
    listed = set(kind.entry_keys(result))
    return [key for key in keys if key not in listed and ((own := kind.entry_type(key)) is None or own.keys)]


def _text(result: StoredResult, key: str) -> str:
    value = result.entries[key]
    if own := KINDS[result.version.layout["kind"]].entry_type(key):
        return own.titled(result, key, value)[1]
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
