"""Management actions (part 8 of the manual's report).

An action's amounts enter the calculation only after they have been tried on this version's file, under the
exercise's present scenarios and curves. So one that is carried over to a file that it does not fit stops nothing: it
waits, and holds up the review, until it is mended and saved again.
"""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Self

from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from calc.findings import Finding, InvalidReturn
from submissions.kinds.stress.cases import Case, cases
from submissions.kinds.stress.narratives import words
from submissions.models import Period, Version
from submissions.storage import lines
from submissions.storage.results import StoredResult, entries_of
from submissions.support.refusal import InvalidEntry
from submissions.support.reports.words import format_amount, say

ACTION = "action."
MOST_TRADES = 200
LARGEST_AMOUNT = 1e15
"""Beyond this a float no longer holds whole units."""


@dataclass(frozen=True)
class Action:
    """Amounts are in the return's unit. A trade's `amount` is at stressed prices, and negative for a sale."""

    text: str = ""
    timing: str = ""
    capital_injection: float = 0.0
    dividend_cut: float = 0.0
    trades: list[dict[str, Any]] = field(default_factory=list)
    tried_on: str = ""

    @classmethod
    def from_data(cls, key: str, data: Any) -> Self:
        """Raises InvalidEntry for anything that is not an action."""
        known = [each.name for each in fields(cls)]
        if not isinstance(data, dict) or not set(data) <= set(known):
            raise InvalidEntry(
                key, {"": _("An action has only these fields: %(names)s.") % {"names": ", ".join(known)}}
            )
        return cls(
            words(key, "text", data.get("text", "")),
            words(key, "timing", data.get("timing", "")),
            _amount(key, "capital_injection", data.get("capital_injection", 0)),
            _amount(key, "dividend_cut", data.get("dividend_cut", 0)),
            _trades(key, data.get("trades", [])),
        )

    @property
    def has_effect(self) -> bool:
        return bool(self.capital_injection or self.dividend_cut or self.trades)

    @property
    def amounts(self) -> list[tuple[str, float]]:
        """Those that are not zero, each with its name. A sale is positive here."""
        named = [(_("Capital injection"), self.capital_injection), (_("Dividend cut"), self.dividend_cut)]
        for trade in self.trades:
            name = _("Sale of %(asset)s") if trade["amount"] < 0 else _("Purchase of %(asset)s")
            named.append((name % trade, abs(trade["amount"])))
        return [(name, amount) for name, amount in named if amount]

    def as_input(self, scenario: str) -> dict[str, Any]:
        amounts = {"capital_injection": self.capital_injection, "dividend_cut": self.dividend_cut}
        return {"scenario": scenario, **amounts, "trades": self.trades}


def _amount(key: str, name: str, amount: Any, *, signed: bool = False) -> float:
    if isinstance(amount, bool) or not isinstance(amount, int | float) or not abs(amount) < LARGEST_AMOUNT:
        raise InvalidEntry(key, {name: _("Enter a number of at most 15 digits.")})
    if amount < 0 and not signed:
        raise InvalidEntry(key, {name: _("This cannot be negative.")})
    return float(amount)


def _trades(key: str, trades: Any) -> list[dict[str, Any]]:
    if not isinstance(trades, list) or len(trades) > MOST_TRADES:
        raise InvalidEntry(key, {"trades": _("Give a list of at most %(most)d trades.") % {"most": MOST_TRADES}})
    if not all(isinstance(each, dict) and set(each) == {"asset", "amount"} for each in trades):
        raise InvalidEntry(key, {"trades": _("Each trade needs a holding's id and an amount.")})
    return [
        {"asset": words(key, "trades", each["asset"]), "amount": _amount(key, "trades", each["amount"], signed=True)}
        for each in trades
    ]


def written(entries: Mapping[str, Any]) -> dict[str, Action]:
    """By scenario, in a fixed order, because they become part of the run's inputs."""
    return {key.removeprefix(ACTION): Action(**entries[key]) for key in sorted(entries) if key.startswith(ACTION)}


def _ground(version: Version, inputs: Mapping[str, Any]) -> str:
    """Names the file, scenarios and curves, which decide what a holding is worth when it is sold."""
    supplied = {name: given for name, given in inputs.items() if name not in ("actions", "period_end")}
    return fingerprint([str(version.pk), supplied])


def inputs(version: Version, period: Period) -> dict[str, Any]:
    ground = _ground(version, period.inputs)
    tried = [each.as_input(name) for name, each in written(entries_of(version)).items() if each.tried_on == ground]
    return {**period.inputs, "period_end": period.end.isoformat(), "actions": tried}


def keys(result: StoredResult) -> list[str]:
    return [ACTION + case.id for case in cases(result)]


def checked(result: StoredResult, key: str, data: Any) -> dict[str, Any] | None:
    """An action as it is kept, or None for an empty one."""
    scenario, action = key.removeprefix(ACTION), Action.from_data(key, data)
    if key not in keys(result):
        raise InvalidEntry(key, {"": _("This stress test has no such scenario.")})
    if action.has_effect:
        _try(result, scenario, action)
        action = replace(action, tried_on=_ground(result.version, result.calculation.inputs))
    return None if action == Action() else asdict(action)


def _try(result: StoredResult, scenario: str, action: Action) -> None:
    """The engine is the one judge of whether an action fits, so it is asked, unless it has these amounts already."""
    kept, wanted = result.calculation, action.as_input(scenario)
    if wanted in kept.inputs["actions"]:
        return
    try:
        lines.explained(result, f"{scenario}.action.car_pct", actions=[wanted])
    except InvalidReturn as invalid:
        raise InvalidEntry(ACTION + scenario, {"": " ".join(map(_worded, invalid.errors))}) from invalid


def _worded(finding: Finding) -> str:
    found = f"{finding.value}: " if finding.value else ""
    return f"{found}{say(finding.message)} {say(finding.mend)}"


def outstanding(result: StoredResult, case: Case) -> str:
    """What the case's action still needs before review, if anything."""
    action = written(result.entries).get(case.id)
    if action is None:
        return _("A management action is required.") if case.action_required else ""
    if not action.text:
        return _("Say what management will do.")
    if not action.timing:
        return _("Say when management will act.")
    if action.has_effect and action.as_input(case.id) not in result.calculation.inputs["actions"]:
        return _("The file or the scenarios have changed. Check the action's amounts and save it again.")
    return ""


def strays(result: StoredResult) -> dict[str, Action]:
    """Actions written for scenarios that the test no longer has."""
    known = {case.id for case in cases(result)}
    return {name: action for name, action in written(result.entries).items() if name not in known}


def titled(result: StoredResult, key: str, data: Any) -> tuple[str, str]:
    action, titles = Action(**data), {ACTION + case.id: case.title for case in cases(result)}
    said = [action.text, action.timing, *(f"{name}: {format_amount(amount)}" for name, amount in action.amounts)]
    return f"{titles.get(key, key.removeprefix(ACTION))}: {_('Management action')}", "\n".join(filter(None, said))
