"""The two levels of consolidation, and tables that set their figures side by side."""

from collections.abc import Iterable
from dataclasses import replace

from calc.tables import group_codes
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Row, Value

LEVELS = {"solo": "Solo Consolidation", "full": "Full Consolidation"}
"""The notification gives these names in English, in its Thai text too."""

MEASURES = group_codes.MEASURES | {"cet1": replace(group_codes.MEASURES["cet1"], en="CET1")}


def figure(result: StoredResult, key: str) -> Value:
    return result.node(key).linked


def side_by_side(result: StoredResult, names: Iterable[str], totals: Iterable[str] = ()) -> tuple[Row, ...]:
    """A label, each level's figure and its clause, for each of `names` that this type of group has at either level."""
    rows = []
    for name in names:
        keys = [key if key in result.trails else None for key in (f"{level}.{name}" for level in LEVELS)]
        if known := next(filter(None, keys), None):
            node, values = result.node(known), (figure(result, key) if key else None for key in keys)
            rows.append(Row((node.label, *values, node.clause), total=name in totals))
    return tuple(rows)


def entity_names(result: StoredResult) -> dict[str, str]:
    return {each["id"]: each["name"] or each["id"] for each in result.calculation.details["entities"]}
