"""A group's capital ratios against the minimum and the buffers (clauses 5.4.1.1, 5.4.2.1 and 5.4.3.1)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast

from django.utils.translation import gettext as _

from calc.figures import Status, settled
from calc.text import Text
from submissions.kinds.group.levels import LEVELS, MEASURES, figure
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Grid, Ratio, Row, Value
from submissions.support.reports.charts import gauge
from submissions.support.reports.words import format_factor, say, status_name

_SYSTEMIC = "systemic_buffer_pct"
_NAME = Text("{measure} ratio, {level}", "อัตราส่วน{measure} ระดับ {level}")


@dataclass(frozen=True)
class LevelRatio:
    """One ratio at one level, in percent of RWA. `required_pct` is the minimum and every buffer."""

    level: str
    measure: str
    ratio_pct: float
    minimum_pct: float
    required_pct: float

    @property
    def name(self) -> Text:
        return _NAME.format(measure=MEASURES[self.measure], level=LEVELS[self.level])

    @property
    def margin_pct(self) -> float:
        return settled(self.ratio_pct - self.required_pct)

    @property
    def status(self) -> Status:
        """A ratio may equal its minimum, but must exceed its buffers."""
        if settled(self.ratio_pct) < self.minimum_pct:
            return "breach"
        return "adequate" if self.margin_pct > 0 else "watch"

    @property
    def value(self) -> Value:
        key = f"{self.level}.{self.measure}_ratio_pct"
        return Value(self.ratio_pct, "percent", key, (self.minimum_pct, self.required_pct))

    @property
    def capital_key(self) -> str:
        return f"{self.level}.{'total_capital' if self.measure == 'total' else self.measure}"


def positions(figures: Mapping[str, float]) -> list[LevelRatio]:
    """Six, or two for a credit foncier group, which has only total capital."""
    return [
        LevelRatio(
            level,
            measure,
            figures[f"{level}.{measure}_ratio_pct"],
            figures[f"{level}.minimum.{measure}_pct"],
            figures[f"{level}.required.{measure}_pct"],
        )
        for level in LEVELS
        for measure in MEASURES
        if f"{level}.{measure}_ratio_pct" in figures
    ]


def tightest(figures: Mapping[str, float]) -> LevelRatio:
    """The ratio with the least margin. Each has the same buffers, so none misses a threshold unless this one does."""
    return min(positions(figures), key=lambda each: each.margin_pct)


def headline_ratio(result: StoredResult) -> Ratio:
    worst, status = tightest(result.figures), cast(Status, result.calculation.summary["status"])
    verdicts = {
        "adequate": _("Every ratio meets its minimum and is above its buffers, at both levels."),
        "watch": _("The minimums are met, but this ratio is not above its buffers, which restricts paying out profit."),
        "breach": _("Capital is below the legal minimum."),
    }
    which = _("Of all the group's ratios, this one has the least margin over what is required.")
    return Ratio(
        say(worst.name),
        worst.value,
        status,
        f"{which} {verdicts[status]}",
        gauge(worst.value, status, (_("Minimum"), worst.minimum_pct), (_("With buffers"), worst.required_pct)),
        tuple(
            (f"{result.node(key).label} ({result.unit})", figure(result, key))
            for key in (worst.capital_key, f"{worst.level}.rwa")
        ),
    )


def ratio_table(result: StoredResult) -> Grid:
    rows = tuple(
        Row(
            (
                say(each.name),
                each.value,
                _threshold(each.minimum_pct, f"{each.level}.minimum.{each.measure}_pct"),
                _threshold(each.required_pct, f"{each.level}.required.{each.measure}_pct"),
                Value(each.margin_pct, "percent", thresholds=(0,)),
                status_name(each.status),
            )
        )
        for each in positions(result.figures)
    )
    return Grid(
        _("Ratios at both levels"),
        ("", _("Ratio"), _("Minimum"), _("With buffers"), _("Margin"), _("Capital position")),
        rows,
        _buffers_note(result),
    )


def _buffers_note(result: StoredResult) -> str:
    note = _("A ratio must be at least its minimum, and strictly above the minimum with buffers.")
    if not (systemic_pct := result.calculation.details.get(_SYSTEMIC)):
        return note
    layout = result.version.layout
    included = _("The buffers include a systemic buffer of %(rate)s, as the group entered it (%(sheet)s, %(cell)s).")
    place = {"sheet": layout["settings_sheet"], "cell": layout["setting_cells"].get(_SYSTEMIC, _SYSTEMIC)}
    return f"{note} {included % {'rate': format_factor(systemic_pct), **place}}"


def _threshold(percent: float, key: str) -> Value:
    """A phased buffer has three places, and must not be shown rounded to two."""
    return Value(percent, "percent", key, (percent,))
