"""The positions of one stress test, and the ordinary calculation on each."""

from collections.abc import Callable

from calc import life
from calc.figures import Figure, Result
from calc.findings import InvalidReturn, error
from calc.progress import Progress, unreported
from calc.rulebooks.book import Parameter, Rulebook
from calc.stress.actions import act, action_for
from calc.stress.failure import Failure, floor_bps, search
from calc.stress.scenarios import BASE, FAILURE, OPENING, scenarios_of
from calc.stress.statements import asset_figure
from calc.stress.year_end import base_case, waterfall
from calc.stress.yields import Sensitivity
from calc.tables.data import Return

ACTION = "action"

NO_ASSETS = error(
    "no_assets_left",
    ("The plan and the shocks leave total assets at 0 or less.", "แผนธุรกิจและสถานการณ์ทดสอบทำให้สินทรัพย์รวมเป็น 0 หรือติดลบ"),
    ("Check that the plan is in the return's unit.", "ตรวจสอบว่าแผนธุรกิจใช้หน่วยเดียวกับรายงาน"),
)


class Positions:
    """Assesses one position after another. Only the latest is kept, for the next to reuse what has not changed."""

    def __init__(self, ret: Return, rulebook: Rulebook, progress: Progress = unreported) -> None:
        self.opening = self._latest = life.prepare(ret, rulebook, progress=progress)
        self.rules = self.opening.rules
        self.sensitivity = Sensitivity(self.opening)
        self.scenarios = scenarios_of(ret, self.rules)

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """What any position so far has rested on."""
        return self.rules.used

    def assess(self, ret: Return) -> Result:
        if ret.settings["total_assets"] <= 0:
            raise InvalidReturn([ret.tables["plan"].at(None, None, NO_ASSETS)])
        self._latest = (
            self.opening if ret is self.opening.ret else life.prepare(ret, self.rules.book, like=self._latest)
        )
        return life.assess(self._latest)

    def figures(self, ret: Return) -> tuple[Result, list[Figure]]:
        """The life result of a position, and all that the stress test reports of it."""
        result = self.assess(ret)
        return result, [*result.tree, asset_figure(self._latest)]

    def after_fall(self, fall_bps: float) -> Return:
        return self.sensitivity.shift_curve(-fall_bps) if fall_bps else self.opening.ret

    def failure(self, progress: Callable[[float], None] = lambda share: None) -> Failure:
        floor = floor_bps(self.opening)

        def car_pct(fall_bps: float) -> float:
            progress(fall_bps / floor if floor else 0)
            return self.assess(self.after_fall(fall_bps))["car_pct"]

        return search(car_pct, self.rules["stress_action_level"].value, floor)

    def after_action(self, name: str, stressed: Return, dividends: float = 0.0) -> Return | None:
        action = action_for(self.opening.ret, name)
        return act(stressed, action, dividends) if action else None

    def of_key(self, key: str) -> tuple[str, Return] | None:
        """The prefix and the return of the position that a figure belongs to, if it belongs to one."""
        name, step, *_ = *key.split("."), ""
        if name in (OPENING, BASE):
            return f"{name}.", self.opening.ret if name == OPENING else base_case(self.sensitivity).ret
        if name == FAILURE:
            stressed, dividends = self.after_fall(self.failure().shift_bps), 0.0
            if step != ACTION:
                return f"{name}.", stressed
        elif scenario := next((each for each in self.scenarios if each.id == name), None):
            for reached, year in waterfall(self.sensitivity, scenario):
                if reached == step:
                    return f"{name}.{step}.", year.ret
            stressed, dividends = year.ret, year.plan.dividends
        else:
            return None
        acted = self.after_action(name, stressed, dividends) if step == ACTION else None
        return (f"{name}.{ACTION}.", acted) if acted else None
