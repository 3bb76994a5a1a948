"""Checks of the stress test's own tables. As in a life return, a cell that could not be read is null here."""

from collections.abc import Iterator

import polars as pl

from calc import life
from calc.findings import Finding, error, warning
from calc.rulebooks.book import Rules
from calc.stress.curves import CURVES, HISTORY
from calc.stress.scenarios import BASE, FAILURE, OPENING, Scenario, prescribed_scenarios, scenarios_of
from calc.stress.trades import trade_faults
from calc.tables.data import Return, Table
from calc.tables.schema import ROW
from calc.tables.stress import PLAN

RESERVED = (OPENING, BASE, FAILURE, "line", ROW, *HISTORY)
"""Names that already mean a position, a column of the plan or a curve."""

MAX_SCENARIOS = 20

BAD_ID = error(
    "reserved_scenario_id",
    ("A scenario cannot have this name.", "ใช้ชื่อนี้เป็นชื่อสถานการณ์ไม่ได้"),
    ("Choose a name with no full stop, other than: {names}.", "เลือกชื่อที่ไม่มีจุด และไม่ใช่ชื่อต่อไปนี้: {names}"),
).saying(names=", ".join(RESERVED))
TOO_MANY = error(
    "too_many_scenarios",
    ("A test can have at most {limit} scenarios of its own.", "กำหนดสถานการณ์เองได้ไม่เกิน {limit} สถานการณ์"),
    ("Remove some, or test them in another file.", "ลบบางสถานการณ์ หรือแยกไปทดสอบในไฟล์อื่น"),
).saying(limit=MAX_SCENARIOS)
NO_CURVE = error(
    "missing_scenario_curve",
    ("The scenario {name} has no yield curve.", "สถานการณ์ {name} ไม่มีเส้นอัตราผลตอบแทน"),
    (
        "Add its rates to yield_curves under the curve name {name}.",
        "เพิ่มอัตราผลตอบแทนในตาราง yield_curves โดยใช้ชื่อเส้น {name}",
    ),
)
NO_SUCH_SCENARIO = error(
    "unknown_scenario",
    ("This column of the plan belongs to no scenario.", "คอลัมน์นี้ของแผนธุรกิจไม่ตรงกับสถานการณ์ใด"),
    ("Name it after one of {names}, or remove it.", "ตั้งชื่อคอลัมน์ตามสถานการณ์ ({names}) หรือลบออก"),
)
OVERRULED = warning(
    "scenario_differs",
    (
        "The regulator's scenario of this name has other shocks, and is the one used.",
        "สถานการณ์ชื่อเดียวกันของหน่วยงานกำกับดูแลกำหนดค่าไว้ต่างจากนี้ ระบบใช้ค่าของหน่วยงานกำกับดูแล",
    ),
    ("Give your own scenario another name, or remove the row.", "ตั้งชื่ออื่นให้สถานการณ์ของบริษัท หรือลบแถวนี้"),
)
NEGATIVE_LINE = warning(
    "negative_plan_line",
    ("This line of the plan is negative, and is used as it is.", "รายการนี้ของแผนธุรกิจติดลบ ระบบใช้ค่าตามที่ระบุ"),
    ("Give income and outgo alike as positive amounts.", "ระบุทั้งรายได้และค่าใช้จ่ายเป็นค่าบวก"),
)


def check(ret: Return) -> list[Finding]:
    """Every error and warning that holds whichever scenarios apply."""
    return [
        *life.check(ret),
        *check_scenario_ids(ret.tables["scenarios"]),
        *_plan_signs(ret.tables["plan"]),
        *trade_faults(ret.tables["trades"], ret),
    ]


def check_scenario_ids(scenarios: Table) -> Iterator[Finding]:
    name = pl.col("id")
    yield from scenarios.where(name.is_in(RESERVED) | name.str.contains(".", literal=True), "id", BAD_ID)
    yield from scenarios.at_rows(scenarios.rows.slice(MAX_SCENARIOS, 1), "id", TOO_MANY)


def check_scenarios(ret: Return, rules: Rules) -> Iterator[Finding]:
    """What depends on the scenarios that apply, which the rulebook or an exercise may set."""
    own, plan = ret.tables["scenarios"], ret.tables["plan"]
    rows = {row["id"]: row for row in own.rows.to_dicts()}
    names = [scenario.id for scenario in scenarios_of(ret, rules)]
    for name in names[: 2 * MAX_SCENARIOS]:
        if name not in ret[CURVES]["curve"] and name not in RESERVED:
            fault = NO_CURVE.saying(name=name)
            yield (
                own.at(rows[name][ROW], "id", fault, name)
                if name in rows
                else ret.tables[CURVES].at(None, "curve", fault)
            )
    for column in _scenario_columns(plan):
        if column not in names:
            yield from plan.at_rows(
                plan.rows.drop_nulls(column).head(1), column, NO_SUCH_SCENARIO.saying(names=", ".join(names))
            )
    for scenario in prescribed_scenarios(ret, rules):
        if scenario.id in rows and Scenario.from_row(rows[scenario.id]) != scenario:
            yield own.at(rows[scenario.id][ROW], "id", OVERRULED, scenario.id)


def _scenario_columns(plan: Table) -> list[str]:
    return [name for name in plan.rows.columns if name not in PLAN.dtypes]


def _plan_signs(plan: Table) -> Iterator[Finding]:
    signed = pl.col("line").is_in(["investment_income", "reserve_increase"])
    for column in (BASE, *_scenario_columns(plan)):
        yield from plan.at_rows(plan.rows.filter(~signed & (plan.rows[column] < 0)), column, NEGATIVE_LINE)
