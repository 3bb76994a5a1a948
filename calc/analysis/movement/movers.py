"""Of the holdings that changed, those that weigh most in a movement."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import polars as pl

from calc import life
from calc.analysis.allocation.parts import allocate
from calc.analysis.movement.steps import Cause
from calc.findings import InvalidReturn
from calc.rulebooks.book import RulebookError
from calc.tables.data import Return
from calc.tables.owners import owned_tables, owner_ids
from calc.tables.schema import ROW

NAMED = 10
_DIGITS = 12
"""That are compared. A change of unit leaves noise in about the fifteenth."""


@dataclass(frozen=True)
class Mover:
    """A direct holding. A value is None on a side that does not hold it, and `causes` are the steps that changed it.

    `charge_change` is in its own charges, before diversification. It and `deducted_change` are measured with all but
    the holdings as in the later return. `required_change` is in its Euler share of each return's capital required, so
    everything else moves that too. `may_be_traded` marks a change of value that no face value tells from a trade.
    `is_balance` marks cash, or a deposit with no face value, which is neither traded nor priced.
    """

    id: str
    name: str | None
    causes: tuple[str, ...]
    value_before: float | None
    value_after: float | None
    required_change: float
    deducted_change: float
    charge_change: float = 0.0
    may_be_traded: bool = False
    is_balance: bool = False


def largest_movers(
    before: life.Position, after: life.Position, path: Sequence[tuple[Cause, Return]]
) -> tuple[Mover, ...]:
    """Largest first, by effect on the ratio: at 300%, 1 more charged costs what 3 more deducted does. Then by value."""
    causes = _causes(path)
    if causes.is_empty():
        return ()
    earlier = _burdens(before)
    kept = _had_they_been_kept(path[0][1], after)
    if kept is not None:
        earlier = earlier.update(kept.select("id", "charge", "less"), on="id", include_nulls=True)
    both = causes.join(earlier, on="id", how="left").join(_burdens(after), on="id", how="left", suffix="_after")
    effect = _change("charge") * abs(life.assess(after)["car_pct"]) / 100 + _change("less")
    has_faces = ((pl.col("face_value") > 0) & pl.col("face_value_after").is_not_null()).fill_null(False)
    is_balance = pl.coalesce("category_after", "category").is_in(("cash", "deposit")) & ~has_faces
    revalued = _plain("value") != _plain("value_after")
    largest = both.sort(effect.abs(), _change("value").abs(), "id", descending=[True, True, False]).head(NAMED)
    movers = largest.select(
        *("id", "causes", "value_after"),
        name=pl.coalesce("name_after", "name"),
        value_before="value",
        required_change=_change("tcr"),
        deducted_change=_change("less"),
        charge_change=_change("charge"),
        may_be_traded=revalued.fill_null(False) & ~has_faces & ~is_balance,
        is_balance=is_balance,
    )
    return tuple(Mover(causes=tuple(row.pop("causes")), **row) for row in movers.to_dicts())


def _change(column: str) -> pl.Expr:
    return pl.col(f"{column}_after").fill_null(0) - pl.col(column).fill_null(0)


def _burdens(position: life.Position) -> pl.DataFrame:
    """Each holding's own `charge`, its share of the requirement, `tcr`, and what is deducted for it, `less`."""
    result = life.assess(position)
    lines = result.figure("tca.deductions").lines
    assert lines is not None
    deducted = lines.collect().filter(table="assets").select("id", less="value")
    required = allocate(position, result).filter(table="assets").select("id", "charge", tcr="capital")
    held = position.ret["assets"].select("id", "category", "value", "face_value", name=pl.coalesce("name", "issuer"))
    return held.join(required, on="id", how="left").join(deducted, on="id", how="left")


def _had_they_been_kept(earlier: Return, after: life.Position) -> pl.DataFrame | None:
    """The `_burdens` of the earlier holdings in the later return, if it has a ratio with them."""
    ret = after.ret.with_rows(**{table: earlier[table] for table in _holding_tables(earlier)})
    try:
        return _burdens(life.prepare(ret, after.rules.book, like=after))
    except (InvalidReturn, RulebookError):
        return None


def _causes(path: Sequence[tuple[Cause, Return]]) -> pl.DataFrame:
    """The `id` of each holding that any step changed, and those steps' keys."""
    changed = [
        pl.concat([_rows(earlier, table), _rows(later, table)])
        .unique(keep="none")
        .select("id", causes=pl.lit(cause.key))
        for (_, earlier), (cause, later) in pairwise(path)
        for table in _holding_tables(later)
        if earlier[table] is not later[table]
    ]
    none = pl.DataFrame(schema={"id": pl.String, "causes": pl.String})
    return pl.concat([none, *changed]).unique(maintain_order=True).group_by("id").agg("causes")


def _holding_tables(ret: Return) -> list[str]:
    return ["assets", *(each.spec.name for each in owned_tables(ret, "assets"))]


def _rows(ret: Return, table: str) -> pl.DataFrame:
    """A hash of each distinct row, with its holding's `id`, wherever it stands in the file."""
    owners = ret[table]["id"] if table == "assets" else owner_ids(ret, table)
    return pl.DataFrame(
        {"id": owners, "hash": ret[table].drop(ROW).with_columns(_plain(pl.Float64)).hash_rows()}
    ).unique()


def _plain(columns: str | type[pl.DataType]) -> pl.Expr:
    return pl.col(columns).round_sig_figs(_DIGITS)
