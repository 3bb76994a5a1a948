"""One return, prepared once for any number of scenarios."""

from dataclasses import dataclass, replace
from functools import cached_property
from threading import Lock

from calc import life
from calc.analysis.whatif.changes import changed
from calc.analysis.whatif.checks import check
from calc.analysis.whatif.scenario import Scenario
from calc.figures import Result
from calc.findings import Finding, InvalidReturn, error, refuse_errors
from calc.life.checks.capital import with_doubts
from calc.life.checks.position import doubts
from calc.rulebooks.book import Rulebook
from calc.stress import Sensitivity
from calc.tables.data import Return
from calc.tables.policies import POLICY_TABLES

NOTHING_LEFT = error(
    "no_assets_left",
    ("These changes leave total assets at 0 or less.", "การเปลี่ยนแปลงนี้ทำให้สินทรัพย์รวมเป็น 0 หรือติดลบ"),
    ("Check that the amounts are in the return's unit.", "ตรวจสอบว่าจำนวนเงินใช้หน่วยเดียวกับรายงาน"),
)


@dataclass(frozen=True, eq=False)
class Outcome:
    """The changed return, as a file would hold it, and its result."""

    ret: Return
    result: Result


class Model:
    """A checked return under one rulebook, which the caller chooses by a scenario's `rules`. Threads may share it."""

    def __init__(self, ret: Return, rulebook: Rulebook) -> None:
        self._rulebook = rulebook
        self._opening = life.prepare(ret, rulebook)
        self._lock = Lock()  # positions that follow from one another write to the same stores of answers

    @cached_property
    def _sensitivity(self) -> Sensitivity:
        return Sensitivity(self._opening)

    def run(self, scenario: Scenario) -> Outcome:
        """Raises InvalidReturn, whose findings name the scenario's fields."""
        refuse_errors(check(scenario, self._opening.ret.valuation_date))
        with self._lock:
            start = self._sensitivity.shift_curve(scenario.curve_bps) if scenario.curve_bps else self._opening.ret
            ret, found = changed(start, scenario)
            warnings = refuse_errors(found)
            if ret.settings["total_assets"] <= 0:
                raise InvalidReturn([NOTHING_LEFT.at()])
            position = life.prepare(ret, self._rulebook, like=self._opening)
            result = with_doubts(replace(life.assess(position), warnings=(*warnings, *doubts(position))), position)
        return Outcome(self._as_file(ret), result)

    def _as_file(self, ret: Return) -> Return:
        """Its policies have become cash flows, so the tables that served them would be left dangling."""
        emptied = {spec.name: ret[spec.name].clear() for spec in POLICY_TABLES}
        return ret.with_rows(**emptied).with_settings(rules=self._rulebook.name)


def fresh_warnings(outcome: Outcome, known: list[Finding]) -> list[Finding]:
    """Those that the return itself, which has the `known` findings, does not raise."""
    places = {(each.code, each.table, each.sheet, each.row, each.column) for each in known}
    return [
        each
        for each in outcome.result.warnings
        if (each.code, each.table, each.sheet, each.row, each.column) not in places
    ]
