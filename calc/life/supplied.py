"""The yield curves that a regulator supplies for a period, and how they meet a return's own."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from calc.findings import Fault, Finding, InvalidReturn, error, refuse_errors, warning
from calc.life.checks import supplied_curves
from calc.life.checks.liabilities import ABSURD_RATE, CALENDAR_YEAR, NO_SPOT, check_curves
from calc.tables.data import Return, Table
from calc.tables.life import LIFE
from calc.tables.reader import read_one_table
from calc.tables.schema import ROW

CURVES, COMPOUNDING = "yield_curves", "compounding"
SPEC = LIFE.table(CURVES)

SAME_WITHIN_PCT = 1e-9
"""Allows for a spreadsheet's binary fractions, and for nothing that a person could have typed."""

NO_CURVES = error(
    "missing_table",
    (
        "The return has no yield curves, and the regulator has supplied none for this period.",
        "รายงานไม่มีเส้นอัตราผลตอบแทน และหน่วยงานกำกับดูแลยังไม่ได้กำหนดเส้นอัตราผลตอบแทนของงวดนี้",
    ),
    (
        "Fill in the yield_curves table, or upload the file again once the period has its curves.",
        "กรอกตาราง yield_curves หรืออัปโหลดไฟล์อีกครั้งเมื่อมีเส้นอัตราผลตอบแทนของงวดแล้ว",
    ),
)
_DIFFER = (
    "The return's yield curves differ from the regulator's for this period. The return's own are used.",
    "เส้นอัตราผลตอบแทนในรายงานต่างจากที่หน่วยงานกำกับดูแลกำหนดสำหรับงวดนี้ ระบบคำนวณด้วยเส้นในรายงาน",
)
OTHER_RATE = warning(
    "curves_differ",
    _DIFFER,
    (
        "The period's {curve} curve has {rate:.10g}% at {term:g} years. Empty the table to use the period's curves.",
        "เส้น {curve} ของงวดมีอัตรา {rate:.10g}% ที่อายุ {term:g} ปี หากต้องการใช้เส้นของงวด ให้เว้นตารางนี้ว่าง",
    ),
)
LEFT_OUT = warning(
    "curves_differ",
    _DIFFER,
    (
        "The period also has {names}. Empty the table to use the period's curves.",
        "งวดนี้มีเส้น {names} ด้วย หากต้องการใช้เส้นของงวด ให้เว้นตาราง yield_curves ว่าง",
    ),
)
OTHER_COMPOUNDING = warning(
    "curves_differ",
    _DIFFER,
    ("The period's curves have a compounding of {times}.", "เส้นอัตราผลตอบแทนของงวดทบต้นปีละ {times} ครั้ง"),
)
COMPOUNDING_OVERRULED = warning(
    "compounding_overruled",
    (
        "The return has no yield curves, so the period's are used with their own compounding of {times}, and not this.",
        "รายงานไม่มีเส้นอัตราผลตอบแทน ระบบจึงใช้เส้นของงวดซึ่งทบต้นปีละ {times} ครั้ง และไม่ใช้ค่านี้",
    ),
    (
        "Leave compounding blank, or fill in the yield_curves table that it describes.",
        "เว้น compounding ว่างไว้ หรือกรอกตาราง yield_curves ที่ใช้ค่านี้",
    ),
)


def read_curves(
    path: Path, name: str, *, alone: Collection[str] = ()
) -> tuple[list[dict[str, Any]], tuple[Finding, ...]]:
    """A file's curves as clean rows, and any warnings. Raises InvalidReturn for a return's faults, and mistyped rates.

    Curves whose names are among `alone`, as a scenario's is, may come without a spot curve.
    """
    table, found = read_one_table(path, SPEC, name=name)
    needs_spot = not set(table.rows["curve"]) & set(alone) or "q1" in table.rows["curve"]
    passed = (ABSURD_RATE.code, CALENDAR_YEAR.code, None if needs_spot else NO_SPOT.code)  # a period has tighter limits
    as_a_returns = (each for each in check_curves(table) if each.code not in passed)
    warnings = refuse_errors([*found, *as_a_returns, *supplied_curves.check(table)])
    return table.rows.drop(ROW).sort(SPEC.unique).to_dicts(), warnings


def complete(ret: Return, inputs: Mapping[str, Any]) -> Return:
    """A return with no curves takes the period's, with their compounding. Its own are kept whole, never mixed."""
    has_own = not ret[CURVES].is_empty()
    if not inputs.get(CURVES):
        if has_own:
            return ret
        raise InvalidReturn([ret.tables[CURVES].at(None, None, NO_CURVES), *ret.warnings])
    supplied = _as_table(inputs[CURVES])
    compounding = inputs.get(COMPOUNDING, LIFE.setting(COMPOUNDING).default)
    if has_own:
        return replace(ret, warnings=(*ret.warnings, *_differences(ret, supplied.rows, compounding)))
    warnings = *ret.warnings, *_overruled(ret, compounding)
    return replace(ret, tables={**ret.tables, CURVES: supplied}, warnings=warnings).with_settings(
        compounding=compounding
    )


def _overruled(ret: Return, compounding: int) -> Iterator[Finding]:
    """The blank workbook comes with the default filled in, so that is no choice of the company's."""
    if ret.settings[COMPOUNDING] not in (compounding, LIFE.setting(COMPOUNDING).default):
        yield ret.at_setting(COMPOUNDING, COMPOUNDING_OVERRULED.saying(times=compounding))


def _as_table(rows: list[dict[str, Any]]) -> Table:
    """Its sheet has a name of its own, so that no finding seems to point into the company's file."""
    numbered = [{**row, ROW: number} for number, row in enumerate(rows, start=2)]
    return Table(SPEC, pl.DataFrame(numbered, schema=SPEC.dtypes), f"period: {CURVES}")


def _differences(ret: Return, supplied: pl.DataFrame, compounding: int) -> Iterator[Finding]:
    own = ret.tables[CURVES]
    if ret.settings[COMPOUNDING] != compounding:
        yield ret.at_setting(COMPOUNDING, OTHER_COMPOUNDING.saying(times=compounding))
    names = supplied["curve"].unique(maintain_order=True)
    if missing := [name for name in names if name not in own.rows["curve"]]:
        yield own.at(None, "curve", LEFT_OUT.saying(names=", ".join(missing)))
    for name in names:
        if name not in missing:
            yield from rates_apart(own, supplied, name, OTHER_RATE)


def rates_apart(own: Table, supplied: pl.DataFrame, name: str, fault: Fault) -> Iterator[Finding]:
    """The first term at which two curves part, with a count of the rest.

    Both are linear between their terms, so they are one curve if they agree at every term of either.
    """
    ours, theirs = (rows.filter(curve=name).sort("term_years") for rows in (own.rows, supplied))
    terms = np.union1d(ours["term_years"], theirs["term_years"])
    given, wanted = (np.interp(terms, rows["term_years"], rows["rate_pct"]) for rows in (ours, theirs))
    apart = np.flatnonzero(np.abs(given - wanted) > SAME_WITHIN_PCT)
    if not apart.size:
        return
    # A rate that the file states is a better place to point at than one that it only implies.
    first = next(iter(apart[np.isin(terms[apart], ours["term_years"])]), apart[0])
    stated = next(ours.filter(term_years=terms[first]).iter_rows(named=True), {})
    fault = fault.saying(curve=name, rate=wanted[first], term=terms[first])
    yield replace(own.at(stated.get(ROW), "rate_pct", fault, stated.get("rate_pct")), more=apart.size - 1)
