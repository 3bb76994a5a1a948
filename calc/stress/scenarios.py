"""The scenarios that a return is tested under (reading S8)."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Self

from calc.rulebooks.book import Rules
from calc.rulebooks.vocabulary import PUBLISHED_SCENARIOS
from calc.tables.data import Return
from calc.tables.stress import SCENARIOS
from calc.text import Text

OPENING, BASE, FAILURE = "opening", "base", "failure"

STEPS = {
    "economy": Text("GDP and inflation", "GDP และอัตราเงินเฟ้อ"),
    "yields": Text("Government bond yields", "อัตราผลตอบแทนพันธบัตรรัฐบาล"),
    "downgrade": Text("Credit downgrade", "การปรับลดอันดับความน่าเชื่อถือ"),
    "equity": Text("Share prices", "ราคาตราสารทุน"),
    "property": Text("Property prices", "ราคาอสังหาริมทรัพย์"),
}
"""In the order of the waterfall."""

EXERCISE = "exercise_scenarios"
"""The setting that only a filing has: the regulator's scenarios, or none where the published ones apply."""

_LABELS = {
    OPENING: Text("Opening position", "ฐานะต้นงวด"),
    BASE: Text("Base case", "กรณีฐาน"),
    FAILURE: Text("Stress to failure", "การทดสอบจนถึงจุดวิกฤต"),
    **PUBLISHED_SCENARIOS,
}


@dataclass(frozen=True)
class Scenario:
    """A row of the `scenarios` table. Its yield curve is the one that has its `id` for a name."""

    id: str
    gdp_pct: float | None
    inflation_pct: float | None
    sales_growth_share: float | None
    downgrade_notches: int
    equity_pct: float
    property_pct: float

    @classmethod
    def from_row(cls, row: Mapping[str, Any]) -> Self:
        cells = {c.name: c.default if row.get(c.name) is None else row[c.name] for c in SCENARIOS.columns}
        return cls(**cells)

    @property
    def is_favourable(self) -> bool:
        """Prices only rise and no rating falls. Whether a curve favours the company cannot be told beforehand."""
        prices = self.equity_pct, self.property_pct
        return not self.downgrade_notches and min(prices) >= 0 and max(prices) > 0

    @property
    def end(self) -> str:
        """The prefix of the figures after its last step."""
        return f"{self.id}.{list(STEPS)[-1]}."

    def to_data(self) -> dict[str, Any]:
        return {**asdict(self), "label": label_of(self.id).to_data(), "steps": list(STEPS), "end": self.end}


def label_of(name: str) -> Text:
    """A scenario's name for people, or that of the opening position, the base case or stress to failure."""
    return _LABELS.get(name) or Text.same(name.replace("_", " ").capitalize())


def prescribed_scenarios(ret: Return, rules: Rules) -> list[Scenario]:
    """Those that the file does not choose: the exercise's, else the published ones unless it replaces them."""
    if EXERCISE not in ret.settings and not ret[SCENARIOS.name].is_empty():
        return []
    return [Scenario.from_row(row) for row in ret.settings.get(EXERCISE) or rules["stress_scenarios"].value]


def scenarios_of(ret: Return, rules: Rules) -> list[Scenario]:
    prescribed = prescribed_scenarios(ret, rules)
    taken = {scenario.id for scenario in prescribed}
    return [*prescribed, *(Scenario.from_row(row) for row in ret[SCENARIOS.name].to_dicts() if row["id"] not in taken)]
