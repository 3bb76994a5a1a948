"""The holdings that weigh most in a movement."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import polars as pl

from calc import life
from calc.analysis.allocation.parts import allocate
from calc.analysis.movement.steps import Cause
from calc.figures import Result
from calc.tables.data import Return
from calc.tables.owners import owned_tables, owner_ids
from calc.tables.schema import ROW

NAMED = 10
_NOISE = 1e-12
"""As a share of the amount compared. A change of unit leaves about a thousandth of this."""


@dataclass(frozen=True)
class Mover:
    """A direct holding. A value is None on a side that does not hold it, and `causes` are the steps that changed it.

    `required_change` is in its Euler share of the capital required, which can move though the holding does not.
    """

    id: str
    name: str | None
    causes: tuple[str, ...]
    value_before: float | None
    value_after: float | None
    required_change: float
    deducted_change: float


def largest_movers(
    before: life.Position, after: life.Position, path: Sequence[tuple[Cause, Return]]
) -> tuple[Mover, ...]:
    """Largest first, by effect on the ratio: at 300%, 1 more required costs what 3 more deducted does."""
    result = life.assess(after)
    both = _burdens(before, life.assess(before)).join(
        _burdens(after, result), on="id", how="full", coalesce=True, suffix="_after"
    )
    required, deducted = (pl.col(f"{name}_after").fill_null(0) - pl.col(name).fill_null(0) for name in ("tcr", "less"))
    largest = (
        both.filter(required.abs() + deducted.abs() > _NOISE * result["tcr"])
        .sort((required * abs(result["car_pct"]) / 100 + deducted).abs(), "id", descending=[True, False])
        .head(NAMED)
        .select(
            *("id", "value_after"),
            name=pl.coalesce("name_after", "name"),
            value_before="value",
            required_change=required,
            deducted_change=deducted,
        )
    )
    causes = _causes(largest["id"].to_list(), path)
    return tuple(Mover(causes=tuple(causes[row["id"]]), **row) for row in largest.to_dicts())


def _burdens(position: life.Position, result: Result) -> pl.DataFrame:
    """Each holding's share of the requirement, `tcr`, and what is deducted for it, `less`."""
    lines = result.figure("tca.deductions").lines
    assert lines is not None
    deducted = lines.collect().filter(table="assets").select("id", less="value")
    required = allocate(position, result).filter(table="assets").select("id", tcr="capital")
    held = position.ret["assets"].select("id", "value", name=pl.coalesce("name", "issuer"))
    return held.join(required, on="id", how="left").join(deducted, on="id", how="left")


def _causes(ids: list[str], path: Sequence[tuple[Cause, Return]]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {each: [] for each in ids}
    for (_, earlier), (cause, later) in pairwise(path):
        changed = set()
        for table in ("assets", *(each.spec.name for each in owned_tables(later, "assets"))):
            if earlier[table] is not later[table]:
                one, other = (_rows(ret, table, ids) for ret in (earlier, later))
                changed |= {owner for owner, _row in one ^ other}
        for each in changed:
            found[each].append(cause.key)
    return found


def _rows(ret: Return, table: str, ids: list[str]) -> set[tuple[str, tuple[object, ...]]]:
    """Each row of these holdings with its holding's ID, wherever it stands in the file and without floating-point noise."""
    owners = ret[table]["id"] if table == "assets" else owner_ids(ret, table)
    chosen = owners.is_in(ids)
    plain = ret[table].filter(chosen).drop(ROW).with_columns(pl.col(pl.Float64).round_sig_figs(12))
    return set(zip(owners.filter(chosen), plain.rows(), strict=True))
