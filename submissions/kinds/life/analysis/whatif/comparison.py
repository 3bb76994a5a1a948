"""A scenario's result beside the return's own."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from django.utils.translation import gettext as _

from calc.analysis.whatif import Outcome, fresh_warnings
from calc.figures import Unit
from calc.findings import Finding
from calc.rulebooks.book import Parameter
from calc.tables.life_codes import RULES
from calc.thresholds import thresholds_of
from submissions.kinds.life.overview import headline, ratio, ratio_of
from submissions.storage.results import Node, StoredResult
from submissions.support.reports.blocks import Ratio
from submissions.support.reports.charts import gauge_top
from submissions.support.reports.words import format_amount, format_figure, say


@dataclass(frozen=True)
class Move:
    """A figure before and after. It is None on the side whose result has no such figure."""

    key: str
    title: str
    unit: Unit
    depth: int
    before: float | None
    after: float | None
    thresholds: tuple[float, ...] = ()
    """Those of both sides, which differ when the scenario changes the rules."""

    @property
    def change(self) -> float:
        return (self.after or 0) - (self.before or 0)

    @property
    def shown(self) -> tuple[str, ...]:
        """Before, after and the change, which for a ratio is in points."""
        both = (self.before, self.after)
        sides = ("" if side is None else format_figure(side, self.unit, *self.thresholds) for side in both)
        return *sides, "" if self.unit == "flag" else ("+" if self.change > 0 else "") + format_amount(self.change)


@dataclass(frozen=True)
class Comparison:
    stored: StoredResult
    outcome: Outcome

    @cached_property
    def trails(self) -> dict[str, tuple[Node, ...]]:
        roots = (Node.from_data(root.to_data(), self.outcome.result.figures) for root in self.outcome.result.tree)
        return {trail[-1].key: trail for root in roots for trail in root.trails()}

    @property
    def moved(self) -> list[Move]:
        """In the order of the new result's tree, then whatever it no longer has."""
        before, after = self.stored.figures, self.outcome.result.figures
        gone = {key: trail for key, trail in self.stored.trails.items() if key not in after}

        def move(node: Node, depth: int) -> Move:
            thresholds = (*thresholds_of(node.key, before), *thresholds_of(node.key, after))
            return Move(node.key, node.label, node.unit, depth, before.get(node.key), after.get(node.key), thresholds)

        moves = (move(trail[-1], len(trail) - 1) for trail in (self.trails | gone).values())
        return [each for each in moves if not isclose(each.before or 0, each.after or 0, rel_tol=1e-10, abs_tol=1e-9)]

    @property
    def held_pct(self) -> float | None:
        return headline(self.outcome.result).held_pct

    @property
    def warnings(self) -> list[Finding]:
        return fresh_warnings(self.outcome, [Finding.from_data(each) for each in self.stored.run.findings])

    @property
    def unpublished(self) -> list[Parameter]:
        """The parameters from no published text that the return's own result does not rest on."""
        known = {(each["name"], each["standing"]) for each in self.stored.unpublished}
        used = self.outcome.result.parameters
        return [each for each in used if each.standing != "published" and (each.name, each.standing) not in known]

    @property
    def ratios(self) -> tuple[Ratio, Ratio]:
        """The scenario's, then the return's own, on one scale."""
        both = (self.outcome.result.figures, self.stored.figures)
        top = max(gauge_top(each["car_pct"], each["supervisory_level_pct"]) for each in both)
        nodes = {key: trail[-1] for key, trail in self.trails.items()}
        after = ratio_of(nodes.__getitem__, self.outcome.result.status, self.stored.unit, top, both[0])
        title = " · ".join((_("CAR in this scenario"), say(RULES[self.outcome.result.rules])))
        return replace(after, title=title), replace(ratio(self.stored, top), title=_("CAR in the return"))
