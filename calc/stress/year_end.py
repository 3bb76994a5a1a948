"""The year-end position: the opening one after a year's business, trades and shocks (reading S1)."""

from collections.abc import Iterator
from dataclasses import dataclass

from calc.findings import InvalidReturn, error
from calc.stress.books import earn, receive
from calc.stress.curves import CURVES, QUARTERS_A_YEAR, aged
from calc.stress.downgrade import downgrade_by_method
from calc.stress.economy import Plan, base_plan, scenario_plan
from calc.stress.prices import move_equities, move_property
from calc.stress.scenarios import BASE, STEPS, Scenario
from calc.stress.trades import trade_as_planned
from calc.stress.yields import Sensitivity
from calc.tables.data import Return
from calc.tables.schema import ROW

NO_RESERVES_TO_SCALE = error(
    "impossible_reserve_increase",
    (
        "The long-term reserves are {total:,.2f}, so they cannot be scaled to move by {increase:,.2f}.",
        "สำรองประกันภัยระยะยาวเท่ากับ {total:,.2f} จึงปรับตามสัดส่วนให้เปลี่ยนแปลง {increase:,.2f} ไม่ได้",
    ),
    (
        "Check reserve_increase, and the long-term products in liabilities.",
        "ตรวจสอบรายการ reserve_increase และแบบประกันระยะยาวในตาราง liabilities",
    ),
)


@dataclass(frozen=True, eq=False)
class YearEnd:
    """`ret` is a life return with the opening one's date and remaining terms. The rest says how it came about."""

    ret: Return
    plan: Plan
    realised_gain: float
    hedge_gain: float


def base_case(start: Sensitivity, quarters: int = QUARTERS_A_YEAR) -> YearEnd:
    """The plan with no shock, over a year or fewer `quarters`."""
    ret = start.opening.ret
    return _closed(start, ret.with_rows(yield_curves=aged(ret[CURVES], quarters)), base_plan(ret), BASE)


def waterfall(start: Sensitivity, scenario: Scenario) -> Iterator[tuple[str, YearEnd]]:
    """The position after each step. A step with no shock gives the very same one as the step before."""
    plan = scenario_plan(start.opening.ret, scenario, start.opening.rules)
    previous = None
    for step, shocked in zip(STEPS, _shocked(start, scenario), strict=True):
        if shocked is not previous:
            previous, year_end = shocked, _closed(start, shocked, plan, scenario.id)
        yield step, year_end


def _shocked(start: Sensitivity, scenario: Scenario) -> Iterator[Return]:
    """The opening holdings under the scenario's shocks, each on top of the last."""
    ret = start.opening.ret
    yield ret.with_rows(yield_curves=aged(ret[CURVES], QUARTERS_A_YEAR))
    yield (ret := start.reprice_assets(aged(ret[CURVES], QUARTERS_A_YEAR, under=scenario.id)))
    yield (ret := downgrade_by_method(ret, scenario.downgrade_notches, start.opening.rules))
    yield (ret := move_equities(ret, scenario.equity_pct))
    yield move_property(ret, scenario.property_pct)


def _closed(start: Sensitivity, shocked: Return, plan: Plan, column: str) -> YearEnd:
    opening = start.opening.ret
    traded, realised = trade_as_planned(opening, shocked)
    grown = start.reserves.revalued(traded, inflation=plan.inflation, growth=_growth(start, plan, column))
    # The increase in reserves is charged to profit, but its cash stays in the company.
    closed = receive(earn(grown, plan.retained), plan.reserve_increase)
    return YearEnd(closed, plan, realised, opening.settings["hedge_value"] - shocked.settings["hedge_value"])


def _growth(start: Sensitivity, plan: Plan, column: str) -> float:
    reserves, increase = start.reserves, plan.reserve_increase
    if not increase or (reserves.total and reserves.growth(increase) >= 0):
        return reserves.growth(increase)
    table = start.opening.ret.tables["plan"]
    row = table.rows.filter(line="reserve_increase").row(0, named=True)
    column = BASE if row.get(column) is None else column
    fault = NO_RESERVES_TO_SCALE.saying(total=reserves.total, increase=increase)
    raise InvalidReturn([table.at(row[ROW], column, fault, row[column])])
