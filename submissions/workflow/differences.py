"""Two sets of named values, side by side where they differ."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from submissions.workflow.row_changes import same


@dataclass(frozen=True)
class Difference:
    """A side on which the thing does not exist is blank. `key` names a figure that the later side has."""

    title: str
    before: str
    after: str
    key: str = ""


def differences(before: Mapping[str, Any], after: Mapping[str, Any], titles: Mapping[str, str]) -> list[Difference]:
    return [
        Difference(titles.get(key, key), _plain(before.get(key)), _plain(after.get(key)))
        for key in {**before, **after}
        if not same(before.get(key), after.get(key))
    ]


def _plain(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return json.dumps(value, ensure_ascii=False)
