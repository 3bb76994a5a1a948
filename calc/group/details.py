"""What a group's report shows beside the figures, as plain JSON data. It never has a row for each exposure."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from calc.figures import Figure
from calc.group.holdings import DEDUCTED, REMAINDER, WEIGHT_PCT, Holdings
from calc.group.level import Level
from calc.group.minorities import Subsidiary
from calc.group.scope import Scope
from calc.group.structure import Entity

Data = dict[str, Any]


def details(solo: Level, full: Level) -> Data:
    scope = full.scope
    return {
        "group_type": scope.ret.settings["group_type"],
        "systemic_buffer_pct": scope.ret.settings["systemic_buffer_pct"],
        "entities": [_entity(entity, scope) for entity in scope.structure.entities.values()],
        "ownership": [
            {"holder": holder, "issuer": issuer, "share_pct": share}
            for issuer, holders in scope.structure.shares.items()
            for holder, share in holders.items()
        ],
        "solo": _level(solo),
        "full": _level(full),
    }


def _entity(entity: Entity, scope: Scope) -> Data:
    return {
        "id": entity.id,
        "name": entity.name,
        "role": entity.role,
        "business": entity.business,
        "solo": entity.id in scope.solo.consolidated,
        "full": entity.id in scope.full.consolidated,
        "why_solo": scope.solo.reasons[entity.id].to_data(),
        "why_full": scope.full.reasons[entity.id].to_data(),
        "clause": scope.rules["consolidation"].clause,
    }


def _level(level: Level) -> Data:
    return {
        "head": level.scope.perimeter.head,
        "bridge": list(_bridge(level.capital)),
        "nci": [_subsidiary(each) for each in level.minorities.subsidiaries],
        "holdings": _holdings(level.holdings),
    }


def _bridge(figure: Figure, *, running: bool = True) -> Iterator[Data]:
    """The capital tree laid flat. A sum is shown only where it is the running total of every step before it."""
    summed = [part for part in figure.parts if part.sign]
    for place, part in enumerate(summed):
        yield from _bridge(part, running=running and place == 0)
    if running or not summed:
        value = figure.sign * figure.value or 0.0
        yield {"label": figure.label.to_data(), "value": value, "key": figure.key, "total": bool(summed)}


def _subsidiary(subsidiary: Subsidiary) -> Data:
    measures = [asdict(measure) for measure in subsidiary.measures.values()]
    return {"entity": subsidiary.entity.id, "name": subsidiary.entity.name, "rwa": subsidiary.rwa, "measures": measures}


def _holdings(holdings: Holdings) -> list[Data]:
    given = ("id", "row", "holder", "issuer", "tier", "amount", "line", "treatment")
    rows = holdings.rows.select(*given, deducted=DEDUCTED, rwa=(REMAINDER * WEIGHT_PCT / 100).fill_null(0.0))
    applied = {place: holdings.table[place] for place in rows["treatment"].unique()}
    about = {
        place: {"treatment": each.words.to_data(), "clause": holdings.scope.rules[each.parameter].clause}
        for place, each in applied.items()
    }
    return [row | about[row["treatment"]] for row in rows.iter_rows(named=True)]
