"""Taking one return's holdings to another's, one sort of change at a time. Holdings are matched by their ID."""

from collections.abc import Iterable, Sequence

import polars as pl

from calc.tables.data import Return, Table
from calc.tables.life_holdings import ASSETS
from calc.tables.owners import owned_tables, owner_ids, parents, resized
from calc.tables.schema import Role, Type

RATINGS = tuple(ASSETS.of_type(Type.RATINGS))
VALUATION = tuple(ASSETS.having(Role.VALUATION))
"""A holding's value, and the amounts that are measured against it."""

_FACE, _LATER_FACE = pl.col("face_value"), pl.col("face_value_later")


def told_apart(ret: Return) -> Return:
    """With each inner fund's ID led by its holding's, so that it means the same fund when two returns' rows mix."""
    places, held = parents(ret, "fund_holdings"), ret["fund_holdings"]
    if not places.count():
        return ret
    ids = owner_ids(ret, "fund_holdings") + "\n" + held["id"]
    return ret.with_rows(fund_holdings=held.with_columns(id=ids, fund=ids.gather(places).fill_null(held["fund"])))


def bought(ret: Return, goal: Return) -> Return:
    """With the holdings that only `goal` has, and more of those whose face value it raises."""
    new = goal["assets"].join(ret["assets"], on="id", how="anti", maintain_order="left")
    grown = _with_parts(_resized(ret, goal, _LATER_FACE > _FACE), goal, new["id"], _parts(ret))
    return grown.with_rows(assets=pl.concat([grown["assets"], new], rechunk=True))


def sold(ret: Return, goal: Return) -> Return:
    """Without the holdings that `goal` lacks, and with less of those whose face value it lowers."""
    gone = ret["assets"].join(goal["assets"], on="id", how="anti")["id"]
    kept = _with_parts(ret, goal, gone, _parts(ret))
    kept = kept.with_rows(assets=ret["assets"].filter(~pl.col("id").is_in(gone.implode())))
    return _resized(kept, goal, _LATER_FACE < _FACE)


def revalued(ret: Return, goal: Return) -> Return:
    """A hedge's legs are revalued with what they hedge."""
    parts = {
        each.spec.name: _with_values_of(each, goal[each.spec.name]) for each in _parts(ret) if not each.spec.unique
    }
    return _with_columns_of(ret.with_rows(**parts), goal, VALUATION)


def with_terms(ret: Return, goal: Return) -> Return:
    """With all else that `goal` says of its holdings, but for what its funds hold."""
    names = ["assets", *(each.spec.name for each in _parts(ret) if each.spec.name != "fund_holdings")]
    return ret.with_rows(**{name: goal[name] for name in names})


def rerated(ret: Return, goal: Return) -> Return:
    return _with_columns_of(ret, goal, RATINGS)


def _with_columns_of(ret: Return, goal: Return, columns: Sequence[str]) -> Return:
    later = goal["assets"].select("id", *columns)
    return ret.with_rows(assets=ret["assets"].update(later, on="id", include_nulls=True))


def _with_values_of(parts: Table, later: pl.DataFrame) -> pl.DataFrame:
    """Parts that have no ID, as legs do, are matched by their owner and their codes, in order."""
    values = parts.spec.having(Role.VALUATION)
    if not values or parts.rows.is_empty():
        return parts.rows
    codes = parts.spec.of_type(Type.TEXT, Type.CHOICE, Type.CURRENCY)
    ours, theirs = (rows.with_columns(nth=pl.int_range(pl.len()).over(codes)) for rows in (parts.rows, later))
    return ours.update(theirs.select(*codes, "nth", *values), on=[*codes, "nth"], include_nulls=True).drop("nth")


def _resized(ret: Return, goal: Return, traded: pl.Expr) -> Return:
    """The `traded` holdings at their later face value and cash flows, but still at their earlier price."""
    both = ret["assets"].select("id", _FACE).join(goal["assets"]["id", "face_value"], "id", suffix="_later")
    scales = both.filter(traded, _FACE > 0).select("id", scale=_LATER_FACE / _FACE, face_value=_LATER_FACE)
    if scales.is_empty():
        return ret
    ret = resized(ret, "assets", scales)
    ret = ret.with_rows(assets=ret["assets"].update(scales.drop("scale"), on="id"))
    return _with_parts(ret, goal, scales["id"], (each for each in _parts(ret) if each.spec.having(Role.SIZE)))


def _with_parts(ret: Return, goal: Return, ids: pl.Series, tables: Iterable[Table]) -> Return:
    """The rows of `tables` that the holdings `ids` own, as `goal` has them."""
    rows = {}
    for name in (table.spec.name for table in tables):
        ours, theirs = (owner_ids(each, name).is_in(ids.implode()) for each in (ret, goal))
        rows[name] = pl.concat([ret[name].filter(~ours), goal[name].filter(theirs)], rechunk=True)
    return ret.with_rows(**rows)


def _parts(ret: Return) -> list[Table]:
    return list(owned_tables(ret, "assets"))
