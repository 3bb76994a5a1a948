"""The things that a stress test explains and acts on: each scenario, and stress to failure."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from submissions.reports.blocks import Value
from submissions.reports.words import say
from submissions.runs.results import StoredResult

FAILURE = "failure"
SHOCKS = {
    "economy": gettext_lazy("GDP growth and inflation"),
    "yields": gettext_lazy("Government bond yields"),
    "downgrade": gettext_lazy("Credit downgrade"),
    "equity": gettext_lazy("Equity prices"),
    "property": gettext_lazy("Property prices"),
}


@dataclass(frozen=True)
class Case:
    """`end` is the prefix of its figures before any management action."""

    id: str
    title: str
    end: str
    action_required: bool

    @property
    def after_action(self) -> str:
        return f"{self.id}.action."

    def heading(self, subject: str) -> str:
        return f"{self.title}: {subject}"


def scenarios(result: StoredResult) -> list[Case]:
    return [
        Case(each["id"], say(each["label"]), each["end"], each["action_required"])
        for each in result.calculation.details["scenarios"]
    ]


def failure(result: StoredResult) -> Case:
    return Case(FAILURE, _("Stress to failure"), f"{FAILURE}.", bool(result.figures["failure.action_required"]))


def cases(result: StoredResult) -> list[Case]:
    return [*scenarios(result), failure(result)]


def position_of(result: StoredResult, key: str) -> str:
    name, step, *_rest = *key.split("."), ""
    if name in ("opening", "base"):
        return _("Opening position") if name == "opening" else _("Base case")
    case = next((each for each in cases(result) if each.id == name), None)
    if case is None:
        return ""
    if step == "action":
        return case.heading(_("After the action"))
    return case.heading(str(SHOCKS[step])) if step in SHOCKS else case.title


def value(result: StoredResult, key: str) -> Value:
    node = result.node(key)
    return Value(node.value, node.unit, key)


def car(result: StoredResult, prefix: str) -> Value:
    figures, key = result.figures, f"{prefix}car_pct"
    return Value(figures[key], "percent", key, (figures["minimum_pct"], figures["supervisory_level_pct"]))
