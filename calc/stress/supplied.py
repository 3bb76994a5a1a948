"""What an exercise and its filing add to a file: the regulator's scenarios and curves, and management's actions."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import polars as pl

from calc.findings import Finding, warning
from calc.life import supplied
from calc.life.checks.liabilities import NO_SPOT
from calc.life.supplied import COMPOUNDING, COMPOUNDING_OVERRULED
from calc.stress.actions import ACTIONS
from calc.stress.curves import CURVES, HISTORY, IN_HISTORY
from calc.stress.scenarios import EXERCISE
from calc.tables.data import Return, Table
from calc.tables.life import LIFE

OTHER_CURVE = warning(
    "scenario_curve_differs",
    (
        "The return's {curve} curve differs from the regulator's for this exercise. The regulator's is used.",
        "เส้น {curve} ในรายงานต่างจากที่หน่วยงานกำกับดูแลกำหนดสำหรับการทดสอบรอบนี้ ระบบใช้เส้นของหน่วยงานกำกับดูแล",
    ),
    (
        "The exercise has {rate:.10g}% at {term:g} years. Remove this curve's rows, or correct them.",
        "เส้นของการทดสอบรอบนี้มีอัตรา {rate:.10g}% ที่อายุ {term:g} ปี โปรดลบหรือแก้ไขแถวของเส้นนี้",
    ),
)
OTHER_DATE = warning(
    "valuation_date_differs",
    ("The exercise starts from the position on {day}.", "การทดสอบรอบนี้ใช้ฐานะ ณ วันที่ {day} เป็นจุดเริ่มต้น"),
    (
        "Check the valuation date. Third-quarter figures are first rolled to the year's end.",
        "ตรวจสอบวันที่ประเมิน หากมีเพียงข้อมูลไตรมาสที่ 3 ให้ประมาณการเป็นฐานะ ณ สิ้นปีก่อน",
    ),
)


def complete(ret: Return, inputs: Mapping[str, Any]) -> Return:
    """Spot and its history meet the file's as in a life return. The exercise's scenario curves always win."""
    given, own = inputs.get(CURVES) or [], ret.tables[CURVES]
    history = {**inputs, CURVES: [row for row in given if row["curve"] in HISTORY]}
    completed = supplied.complete(ret.with_rows(yield_curves=own.rows.filter(IN_HISTORY)), history)
    times = completed.settings[COMPOUNDING]
    ours = _compounded(own.rows.filter(~IN_HISTORY), ret.settings[COMPOUNDING], times)
    theirs = pl.DataFrame([row for row in given if row["curve"] not in HISTORY], schema=own.spec.dtypes)
    theirs = _compounded(theirs, inputs.get(COMPOUNDING, LIFE.setting(COMPOUNDING).default), times)
    curves = pl.concat([completed[CURVES], ours.join(theirs, on="curve", how="anti", maintain_order="left"), theirs])
    # The file's compounding is not overruled where it has been used to convert the file's scenario curves.
    earlier = (each for each in completed.warnings if ours.is_empty() or each.code != COMPOUNDING_OVERRULED.code)
    warnings = *earlier, *_overruled(own.with_rows(ours), theirs), *_other_date(ret, inputs)
    extra = {EXERCISE: inputs.get("scenarios") or [], ACTIONS: inputs.get(ACTIONS) or []}
    return replace(completed, warnings=warnings).with_rows(yield_curves=curves).with_settings(**extra)


def awaits_spot(ret: Return, finding: Finding) -> bool:
    """A filed file may give only its scenario curves, and leave spot and its history to the period."""
    return finding.code == NO_SPOT.code and ret[CURVES].filter(IN_HISTORY).is_empty()


def _compounded(curves: pl.DataFrame, stated: int, wanted: int) -> pl.DataFrame:
    """The same yields, compounding `wanted` times a year, since a return has one convention for all of its curves."""
    if stated == wanted:
        return curves
    growth = (1 + pl.col("rate_pct") / 100 / stated).clip(0) ** (stated / wanted)
    return curves.with_columns(rate_pct=100 * wanted * (growth - 1))


def _overruled(own: Table, theirs: pl.DataFrame) -> Iterator[Finding]:
    for name in theirs["curve"].unique(maintain_order=True):
        if name in own.rows["curve"]:
            yield from supplied.rates_apart(own, theirs, name, OTHER_CURVE)


def _other_date(ret: Return, inputs: Mapping[str, Any]) -> Iterator[Finding]:
    day = inputs.get("period_end")
    if day and day != ret.valuation_date.isoformat():
        yield ret.at_setting("valuation_date", OTHER_DATE.saying(day=day))
