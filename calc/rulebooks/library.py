"""The rulebooks that ship with the product, and which of them governs a return."""

from collections.abc import Mapping
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from calc.findings import Finding, error, refuse_errors
from calc.rulebooks.book import Rulebook, RulebookError
from calc.tables.data import Return

LIFE_RULEBOOKS = ("rbc1", "rbc2")
"""Oldest first."""
BANK_GROUP = "bank_group"

TOO_EARLY = error(
    "date_before_rules",
    ("No capital rules apply before {start}.", "ยังไม่มีหลักเกณฑ์เงินกองทุนที่ใช้บังคับก่อนวันที่ {start}"),
    ("Check the valuation date.", "โปรดตรวจสอบวันที่ประเมิน"),
)


@cache
def shipped(name: str) -> Rulebook:
    """The rulebook in `<name>.yaml`, complete with whatever it carries over."""
    source = files("calc.rulebooks") / f"{name}.yaml"
    if not name.isidentifier() or not source.is_file():
        raise RulebookError(f"There is no rulebook called {name!r}")
    data = yaml.load(source.read_text(encoding="utf-8"), Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return Rulebook.from_data(_with_carried_over(data) if "carries_over" in data else data)


def life_rulebook(ret: Return, name: str | None = None) -> Rulebook:
    """The named rulebook, else the one that the return asks for, else the one in force on its valuation date."""
    refuse_errors(too_early(ret))
    chosen = name or ret.settings["rules"] or in_force_on(ret.valuation_date)
    if chosen not in LIFE_RULEBOOKS:
        raise RulebookError(f"There is no life rulebook called {chosen!r}")
    return shipped(chosen)


def in_force_on(day: date) -> str:
    """The life rulebook's name. `day` is no earlier than the first of them."""
    return [each for each in LIFE_RULEBOOKS if in_force_from(shipped(each)) <= day][-1]


def in_force_from(book: Rulebook) -> date:
    return date.fromisoformat(book.history["in_force_from"][-1].value)


def too_early(ret: Return) -> list[Finding]:
    """The error of a life return dated before the first rulebook, if it is."""
    return dated_before(ret, shipped(LIFE_RULEBOOKS[0]))


def dated_before(ret: Return, first: Rulebook) -> list[Finding]:
    """The error of a return dated before `first` took effect, if it is."""
    start, day = in_force_from(first), ret.settings["valuation_date"]
    return [ret.at_setting("valuation_date", TOO_EARLY.saying(start=start))] if day and day < start else []


def _with_carried_over(data: Mapping[str, Any]) -> dict[str, Any]:
    earlier = shipped(data["carries_over"]["rulebook"]).to_data()["parameters"]
    carried = {"standing": "carried_over", "note": data["carries_over"]["note"]}
    for entry in earlier.values():
        # A value that was already an assumption does not become better founded by being carried over.
        entry["values"] = [dated | carried if dated["standing"] == "published" else dated for dated in entry["values"]]
    own = {name: earlier.get(name, {}) | entry for name, entry in data["parameters"].items()}
    for entry in own.values():
        entry["values"] = [*entry["values"], *entry.get("further_values", ())]
    return {**data, "parameters": earlier | own}
