"""Payments by the series of dates that they share, so that a long term costs the workbook no more than a short one."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import polars as pl

from calc.analysis.audit.model import Formula, Sheet
from calc.life.schedules import BondSchedules, Flows


def entries_of(flows: Flows) -> pl.DataFrame:
    """Each entry's `owner` and `amount`, whether it is `sized`, and its `series` from place `first` up to `stop`."""
    sized = np.isin(np.arange(len(flows.amount)), flows.sized)
    entries = pl.DataFrame({"owner": flows.owner, "amount": flows.amount, "sized": sized})
    return entries.hstack(_schedules(flows).stretches[flows.schedule])


def dates_of(flows: Flows) -> pl.DataFrame:
    return _schedules(flows).dates


def _schedules(flows: Flows) -> BondSchedules:
    assert isinstance(flows.schedules, BondSchedules)
    return flows.schedules


def by_series(flows: Flows, entries: pl.DataFrame) -> Iterator[tuple[pl.DataFrame, pl.DataFrame]]:
    """For each series: its `entries`, and the `place` and `years` of the dates that they span."""
    dates = dates_of(flows).partition_by("series", as_dict=True, include_key=False)
    for series, own in entries.sort("series", maintain_order=True).group_by("series", maintain_order=True):
        yield own, dates[series].filter(pl.col("place").is_between(own["first"].min(), own["stop"].max(), "left"))


def paid_on(
    dates: pl.DataFrame, entries: pl.DataFrame, sheet: Sheet, add: Callable[[dict[str, Any]], object]
) -> Iterator[tuple[float, Formula]]:
    """Each date, with the total `amount` of the entries that stop after it. `add` gives an entry its row of `sheet`.

    The last to stop are added first, so that those still paying on any date are one block of rows.
    """
    first, waiting = len(sheet.rows), entries.sort("stop", maintain_order=True).to_dicts()
    for place, years in dates.reverse().iter_rows():
        while waiting and waiting[-1]["stop"] > place:
            add(waiting.pop())
        yield years, Formula(sheet.total_from("amount", first))
