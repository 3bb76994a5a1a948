"""The whole stress test: the opening position, the base case, each scenario's waterfall, and stress to failure."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from calc.figures import Figure, Result, settled
from calc.findings import Finding, InvalidReturn, refuse_errors
from calc.life.balance import falls_short
from calc.life.checks import position as life_checks
from calc.life.checks.capital import with_doubts
from calc.life.insurance import policy_reserves
from calc.life.ratio import status_of
from calc.progress import Progress, between, unreported
from calc.rulebooks.additions import applicable, return_under
from calc.rulebooks.book import Rulebook
from calc.stress.actions import ACTIONS
from calc.stress.checks import check, check_scenarios
from calc.stress.doubts import above_base, doubts, overdrawn
from calc.stress.failure import action_required, failure_figures
from calc.stress.positions import ACTION, Positions
from calc.stress.scenarios import BASE, FAILURE, OPENING, Scenario, label_of
from calc.stress.statements import Statement, as_rows, balance_sheet, profit_and_loss
from calc.stress.year_end import YearEnd, base_case, waterfall
from calc.tables.data import Return
from calc.text import Text

_AFTER_ACTION = Text("{position}, after management action", "{position} หลังมาตรการของฝ่ายบริหาร")
_SCENARIOS_FROM, _FAILURE_FROM = 0.1, 0.6


def calculate(ret: Return, rulebook: Rulebook, progress: Progress = unreported) -> Result:
    """The figures of every position, whose lines `explain` gives on demand. Raises InvalidReturn with every finding."""
    progress(0.0, label_of(OPENING))
    ret = return_under(ret, rulebook)
    found = [*ret.warnings, *applicable(check(ret), rulebook), *check_scenarios(ret, rulebook.on(ret.valuation_date))]
    test = _Test(refuse_errors(dict.fromkeys(found)), Positions(ret, rulebook, between(progress, 0.0, _SCENARIOS_FROM)))
    try:
        result = test.run(progress)
    except InvalidReturn as refusal:
        raise InvalidReturn([*refusal.findings, *test.warnings]) from None
    progress(1.0, None)
    return result


def explain(ret: Return, rulebook: Rulebook, key: str) -> Iterable[Figure]:
    """Every figure, with its lines, of the position that `key` belongs to. `ret` must have been calculated."""
    positions = Positions(ret, rulebook)
    found = positions.of_key(key)
    if found is None:
        return []
    prefix, position = found
    return [figure for root in positions.figures(position)[1] for figure in root.prefixed(prefix).walk()]


class _Test:
    """Gathers the figures, statements and warnings as the positions are assessed."""

    def __init__(self, warnings: Iterable[Finding], positions: Positions) -> None:
        self.positions, self.opening = positions, positions.opening
        self.warnings = [
            *warnings,
            *life_checks.doubts(self.opening),
            *doubts(positions.sensitivity, positions.scenarios),
        ]
        self.tree: list[Figure] = []
        self.results: dict[str, Result] = {}
        self.balance_sheets = {OPENING: balance_sheet(self.opening)}
        self.accounts: dict[str, Statement] = {OPENING: {}}
        self._last: tuple[Return, Result] | None = None

    def run(self, progress: Progress) -> Result:
        scenarios, described = self.positions.scenarios, []
        opening = self._report(f"{OPENING}.", self.opening.ret)
        self.warnings += with_doubts(opening, self.opening).warnings
        base = base_case(self.positions.sensitivity)
        self._report(f"{BASE}.", base.ret)
        self._close(BASE, base)
        for done, scenario in enumerate(scenarios):
            progress(_SCENARIOS_FROM + (_FAILURE_FROM - _SCENARIOS_FROM) * done / len(scenarios), label_of(scenario.id))
            described.append(self._scenario(scenario))
        failure = self._failure(progress)
        worst = min((scenario.end for scenario in scenarios), key=lambda end: self.results[end]["car_pct"])
        details = {
            "scenarios": described,
            "worst": worst,
            "failure": failure,
            "balance_sheet": as_rows(self.balance_sheets, self.opening.ret),
            "profit_and_loss": as_rows(self.accounts, self.opening.ret),
            **policy_reserves(self.opening),
        }
        level, minimum = (opening.figure(key) for key in ("supervisory_level_pct", "minimum_pct"))
        lowest = _worst(self.results[worst].figure("car_pct"))
        # Every entry since the opening has two sides, so each position still has the opening's gap.
        held = _worst_held([self.results[scenario.end].figure("balance.car_pct") for scenario in scenarios])
        judged = held if falls_short(opening.figures) else lowest
        return replace(
            opening,
            status=status_of(judged.value, minimum.value, level.value),
            tree=(lowest, held, level, minimum, *self.tree),
            warnings=tuple(self.warnings),
            parameters=self.positions.parameters,
            details=details,
        )

    def _scenario(self, scenario: Scenario) -> dict[str, Any]:
        for step, year in waterfall(self.positions.sensitivity, scenario):
            result = self._report(f"{scenario.id}.{step}.", year.ret)
        self._close(scenario.id, year)
        self.warnings += above_base(scenario, self.results)
        level = self.positions.rules["stress_action_level"]
        required = settled(result["car_pct"]) < level.value
        method = Text("Required when the scenario ends below {level}%.", "ต้องมีเมื่ออัตราส่วน ณ สิ้นปีต่ำกว่าร้อยละ {level}")
        self.tree.append(
            action_required(required, level.clause, method.format(level=level.value)).prefixed(f"{scenario.id}.")
        )
        self._act(scenario.id, year.ret, year.plan.dividends)
        return {**scenario.to_data(), "action_required": required}

    def _failure(self, progress: Progress) -> dict[str, Any]:
        furthest = 0.0

        def onwards(share: float) -> None:
            nonlocal furthest
            furthest = max(furthest, share)
            progress(_FAILURE_FROM + (1 - _FAILURE_FROM) * furthest, label_of(FAILURE))

        failure = self.positions.failure(onwards)
        stressed = self.positions.after_fall(failure.shift_bps)
        self.tree += (figure.prefixed(f"{FAILURE}.") for figure in failure_figures(failure, self.positions.rules))
        self._report(f"{FAILURE}.", stressed)
        self._act(FAILURE, stressed, dividends=0.0)
        return {"points": [list(point) for point in failure.points], "floor_bps": failure.floor_bps}

    def _report(self, prefix: str, ret: Return) -> Result:
        if self._last is None or self._last[0] is not ret:
            result, figures = self.positions.figures(ret)
            self._last = ret, replace(result, tree=tuple(figure.without_lines() for figure in figures))
        result = self.results[prefix] = self._last[1]
        self.tree += (figure.prefixed(prefix) for figure in result.tree)
        return result

    def _close(self, name: str, year: YearEnd) -> None:
        self.balance_sheets[name] = balance_sheet(self.opening, year.ret)
        self.accounts[name] = profit_and_loss(self.opening, year)
        self._warn_of_overdraft(label_of(name), year.ret)

    def _act(self, name: str, stressed: Return, dividends: float) -> None:
        if acted := self.positions.after_action(name, stressed, dividends):
            self._report(f"{name}.{ACTION}.", acted)
            self._warn_of_overdraft(_AFTER_ACTION.format(position=label_of(name)), acted, ACTIONS)

    def _warn_of_overdraft(self, position: Text, ret: Return, table: str = "plan") -> None:
        if fault := overdrawn(position, ret):
            self.warnings.append(
                ret.tables[table].at(None, None, fault) if table in ret.tables else fault.at(table=table)
            )


def _worst(ratio: Figure) -> Figure:
    label = Text("Lowest ratio under any scenario", "อัตราส่วนต่ำสุดในทุกสถานการณ์")
    method = Text(
        "The lowest of the scenarios' year-end ratios, before management action.",
        "อัตราส่วน ณ สิ้นปีที่ต่ำที่สุดในทุกสถานการณ์ ก่อนมาตรการของฝ่ายบริหาร",
    )
    return Figure("worst_car_pct", label, ratio.value, ratio.clause, method, unit="percent")


def _worst_held(ratios: Iterable[Figure]) -> Figure:
    ratio = min(ratios, key=lambda each: each.value)
    label = Text(
        "Lowest ratio on the capital that the balance sheet holds", "อัตราส่วนต่ำสุดตามเงินกองทุนที่งบแสดงฐานะการเงินรองรับ"
    )
    method = Text(
        "The lowest of the scenarios' year-end ratios, with the opening excess of the capital items over net assets taken off Tier 1.",
        "อัตราส่วน ณ สิ้นปีที่ต่ำที่สุดในทุกสถานการณ์ โดยหักรายการเงินกองทุนส่วนที่เกินสินทรัพย์สุทธิ ณ ต้นงวดออกจากเงินกองทุนชั้นที่ 1",
    )
    return Figure("balance.worst_car_pct", label, ratio.value, ratio.clause, method, unit="percent")
