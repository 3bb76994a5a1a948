"""Taking one return's holdings to another's, one sort of change at a time. Holdings are matched by their ID."""

from collections.abc import Sequence

import polars as pl

from calc.tables.data import Return

RATINGS = ("issue_ratings", "issuer_ratings")
VALUATION = ("value", "collateral_value", "provision", "guaranteed")
"""A holding's value, and the amounts that are measured against it."""

_FACE, _LATER_FACE = pl.col("face_value"), pl.col("face_value_later")


def bought(ret: Return, goal: Return) -> Return:
    """With the holdings that only `goal` has, and more of those whose face value it raises."""
    new = goal["assets"].join(ret["assets"], on="id", how="anti", maintain_order="left")
    grown = _resized(ret, goal, _LATER_FACE > _FACE)
    grown = grown.with_rows(assets=pl.concat([grown["assets"], new], rechunk=True))
    return _with_dependants(grown, goal, new["id"], asset_cash_flows="asset", fund_holdings="fund")


def sold(ret: Return, goal: Return) -> Return:
    """Without the holdings that `goal` lacks, and with less of those whose face value it lowers."""
    gone = ret["assets"].join(goal["assets"], on="id", how="anti")["id"]
    kept = ret.with_rows(assets=ret["assets"].filter(~pl.col("id").is_in(gone.implode())))
    kept = _with_dependants(kept, goal, gone, asset_cash_flows="asset", fund_holdings="fund")
    return _resized(kept, goal, _LATER_FACE < _FACE)


def revalued(ret: Return, goal: Return) -> Return:
    return _with_columns_of(ret, goal, VALUATION)


def rerated(ret: Return, goal: Return) -> Return:
    return _with_columns_of(ret, goal, RATINGS)


def _with_columns_of(ret: Return, goal: Return, columns: Sequence[str]) -> Return:
    later = goal["assets"].select("id", *columns)
    return ret.with_rows(assets=ret["assets"].update(later, on="id", include_nulls=True))


def _resized(ret: Return, goal: Return, traded: pl.Expr) -> Return:
    """The `traded` holdings at their later face value and cash flows, but still at their earlier price."""
    both = ret["assets"].select("id", _FACE, *VALUATION).join(goal["assets"]["id", "face_value"], "id", suffix="_later")
    resized = both.filter(traded, _FACE > 0).select(
        "id", pl.col(VALUATION) * _LATER_FACE / _FACE, face_value=_LATER_FACE
    )
    if resized.is_empty():
        return ret
    ret = ret.with_rows(assets=ret["assets"].update(resized, on="id"))
    return _with_dependants(ret, goal, resized["id"], asset_cash_flows="asset")


def _with_dependants(ret: Return, goal: Return, ids: pl.Series, **references: str) -> Return:
    """The rows that refer to `ids` as `goal` has them. `references` gives each table's referring column."""
    tables = {}
    for table, column in references.items():
        refers = pl.col(column).is_in(ids.implode())
        tables[table] = pl.concat([ret[table].filter(~refers), goal[table].filter(refers)], rechunk=True)
    return ret.with_rows(**tables)
