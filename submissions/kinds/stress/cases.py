"""The things that a stress test explains and acts on: each scenario, and stress to failure."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from calc.life.balance import falls_short
from calc.stress.scenarios import BASE, FAILURE, OPENING, STEPS, label_of
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Value
from submissions.support.reports.words import say


class ShownPosition(NamedTuple):
    """One that the manual asks to see in full. `prefix` begins its figures' keys."""

    id: str
    title: str
    prefix: str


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
    return Case(FAILURE, say(label_of(FAILURE)), f"{FAILURE}.", bool(result.figures["failure.action_required"]))


def cases(result: StoredResult) -> list[Case]:
    return [*scenarios(result), failure(result)]


def positions(result: StoredResult) -> list[ShownPosition]:
    """The opening one, the base case, and each scenario's at the year's end."""
    unshocked = [ShownPosition(name, say(label_of(name)), f"{name}.") for name in (OPENING, BASE)]
    return [*unshocked, *(ShownPosition(case.id, case.title, case.end) for case in scenarios(result))]


def position_of(result: StoredResult, key: str) -> str:
    name, step, *_rest = *key.split("."), ""
    if name in (OPENING, BASE):
        return say(label_of(name))
    case = next((each for each in cases(result) if each.id == name), None)
    if case is None:
        return ""
    if step == "action":
        return case.heading(_("After the action"))
    return case.heading(say(STEPS[step])) if step in STEPS else case.title


def value(result: StoredResult, key: str) -> Value:
    return result.node(key).linked


def car(result: StoredResult, prefix: str) -> Value:
    figures, key = result.figures, f"{prefix}car_pct"
    return Value(figures[key], "percent", key, (figures["minimum_pct"], figures["supervisory_level_pct"]))


def held_car(result: StoredResult, prefix: str) -> Value | None:
    """The ratio without the opening gap, where that gap decides the status."""
    return car(result, f"{prefix}balance.") if falls_short(result.figures, f"{OPENING}.") else None
