"""What the actuarial system and the investment team send."""

import calendar
from datetime import date

import numpy as np
import polars as pl

from calc.samples import markets
from calc.samples.own_files.writing import Lines, csv_file, workbook_file
from calc.tables.data import Return

_BASES = {"net_75": "P75", "gross_75": "P75 gross", "net_95": "P95", "best_estimate": "BE", "expenses": "Expenses"}
_LINES = {"individual": "Ordinary", "group_life": "Group", "accident_health": "PA"}
_THOUSANDS = 1_000
_MONTHS = 27


def projected(ret: Return) -> pl.Expr:
    """Which rows of `liabilities` the actuarial system has."""
    return pl.col("id").is_in(ret["liability_cash_flows"]["product"].unique().to_list())


def cash_flows(ret: Return) -> dict[str, bytes]:
    day = ret.valuation_date
    sheets = {"Net CF": _flows(ret["liability_cash_flows"]), "Products": _products(ret)}
    return {f"LiabCF_{day.year}Q{(day.month + 2) // 3}.xlsx": workbook_file(sheets)}


def _flows(flows: pl.DataFrame) -> Lines:
    years = flows["year"].unique().sort().to_list()
    yield ["Net outgo, THB '000, by years from the valuation date"]
    yield ["Product", "Basis", *years]
    for (product,), own in flows.group_by("product", maintain_order=True):
        for column, basis in _BASES.items():
            outgo = dict(own.select("year", (pl.col(column) * _THOUSANDS).round().cast(pl.Int64)).iter_rows())
            yield [product, basis, *map(outgo.get, years)]


def _products(ret: Return) -> Lines:
    yield ["Product", "Line", "Cash value (THB '000)"]
    for product, line, cash_value in ret["liabilities"].filter(projected(ret))["id", "class", "cash_value"].iter_rows():
        yield [product, _LINES[line], round(cash_value * _THOUSANDS)]


def curve_history(ret: Return) -> dict[str, bytes]:
    """Month by month. Those of the quarters' ends are the return's own."""
    terms = ret["yield_curves"].filter(curve="spot")["term_years"].to_numpy()
    headings = ["Curve date", *(f"{term * 12:g}M" if term < 1 else f"{term:g}Y" for term in terms)]
    day = ret.valuation_date
    lines = [
        [_last_weekday(day, ago), *markets.rate_pct(markets.quarter_of(day) - ago / 3, terms).round(2)]
        for ago in reversed(range(_MONTHS))
    ]
    return {"zero_curve_history.csv": csv_file([headings, *lines])}


def _last_weekday(day: date, months_ago: int) -> np.datetime64:
    year, month = divmod(day.year * 12 + day.month - 1 - months_ago, 12)
    end = date(year, month + 1, calendar.monthrange(year, month + 1)[1])
    return np.busday_offset(end, 0, roll="backward")
