"""The charges and limits that count only past a threshold, and so can switch on or off between two positions."""

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl

from calc.analysis.allocation.headroom import LIMITS, limits
from calc.figures import Figure
from calc.life.balance import exceeds
from calc.life.holdings import name_key
from calc.life.position import Position

SURRENDER, TIER2_LIMIT = "surrender", "tier2_limit"
SWITCHES = (SURRENDER, TIER2_LIMIT, *LIMITS)

Biting = Mapping[str, Mapping[str, str]]
"""For each of SWITCHES that is on, whom it bites: each name by its `name_key`. One that is on no one's own has ""."""

_WHOSE = pl.coalesce("name", pl.col("grade").cast(pl.String), pl.lit(""))


@dataclass(frozen=True)
class Switch:
    """One of SWITCHES, going `on` or off. `names` are the issuers, funds, reinsurers or grades whose own limit it is."""

    key: str
    on: bool
    names: tuple[str, ...] = ()


def biting(position: Position, available: Figure, required: Figure) -> Biting:
    figures = {figure.key: figure.value for figure in (*available.walk(), *required.walk())}
    wholes = {
        SURRENDER: exceeds(required.value, required.value - figures["tcr.surrender"]),
        TIER2_LIMIT: exceeds(figures["tca.tier2_items"], figures["tca.tier2"]),
    }
    found = {key: {"": ""} for key, on in wholes.items() if on}
    above = limits(position).filter("above").select("limit", whose=name_key(_WHOSE), name=_WHOSE)
    for key, whose, name in above.iter_rows():
        found.setdefault(key, {})[whose] = name
    return found


def switched(before: Biting, after: Biting) -> tuple[Switch, ...]:
    return tuple(
        Switch(key, on, tuple(filter(None, names)))
        for key in SWITCHES
        for on, these, those in ((True, after, before), (False, before, after))
        if (names := [name for whose, name in these.get(key, {}).items() if whose not in those.get(key, {})])
    )
