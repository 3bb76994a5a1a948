"""Where released modules and names have gone. Importing one by its old name works, with a DeprecationWarning.

The tables only ever grow: tests/released imports every name that a release had.
"""

import sys
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from types import ModuleType
from typing import Any

MODULES = {
    "calc.group.checks.slips": "calc.group.checks.plausibility",
    "calc.life.checks.slips": "calc.life.checks.plausibility",
    "calc.tables.marked": "calc.marked",
    "calc.tables.reading": "calc.tables.parsing",
    "calc.tables.reference": "calc.reference",
    "submissions.analysis": "submissions.kinds.life.analysis",
    "submissions.api.reading": "submissions.api.viewing",
    "submissions.api.tokens": "submissions.support.tokens",
    "submissions.audit": "submissions.support.audit",
    "submissions.audit.reading": "submissions.support.audit.visibility",
    "submissions.backup": "submissions.tools.backup",
    "submissions.demo": "submissions.tools.demo",
    "submissions.exports.typesetting": "submissions.support.typesetting",
    "submissions.fields": "submissions.support.fields",
    "submissions.files": "submissions.support.files",
    "submissions.filings": "submissions.workflow",
    "submissions.filings.periods": "submissions.storage.periods",
    "submissions.filings.sizes": "submissions.storage.sizes",
    "submissions.group": "submissions.kinds.group",
    "submissions.installation": "submissions.support.installation",
    "submissions.jobs": "submissions.support.jobs",
    "submissions.kinds.base": "submissions.contract",
    "submissions.models.readings": "submissions.models.visits",
    "submissions.notices": "submissions.support.notices",
    "submissions.notices.reminders": "submissions.regulator.reminders",
    "submissions.pages.oversized": "submissions.middleware",
    "submissions.pages.rulebooks.reading": "submissions.pages.rulebooks.browsing",
    "submissions.people.proof": "submissions.support.proof",
    "submissions.reading": "submissions.storage.opening",
    "submissions.refusal": "submissions.support.refusal",
    "submissions.reports": "submissions.support.reports",
    "submissions.reserves": "submissions.kinds.life.reserves",
    "submissions.rulebooks.in_force": "submissions.storage.in_force",
    "submissions.runs": "submissions.storage",
    "submissions.runs.positions": "submissions.storage.stored_rows",
    "submissions.runs.worker": "submissions.workflow.calculating",
    "submissions.sealing": "submissions.support.sealing",
    "submissions.stress": "submissions.kinds.stress",
    "submissions.workflow.inbox": "submissions.people.inbox",
}
"""Old name to new. A package takes along those of its modules that have no line of their own."""


def _now_in(module: str, *names: str) -> dict[str, str]:
    return {name: f"{module}.{name}" for name in names}


NAMES: dict[str, dict[str, str]] = {
    "calc.analysis.audit.totals": _now_in("calc.analysis.audit.capital", "count_capital"),
    "calc.life.checks.position": _now_in("calc.life.checks.capital", "UNBALANCED"),
    "calc.life.flows": _now_in("calc.life.schedules", "Schedules") | _now_in("calc.life.coupon_dates", "Integers"),
    "calc.life.grades": _now_in("calc.life.coupon_dates", "Integers"),
    "calc.marked.marks": _now_in("calc.marked.loaded", "unmark"),
    "calc.marked.original": _now_in("calc.marked.loaded", "marked_original"),
    "calc.package.recomputation": _now_in("calc.corrections", "RELATIVE", "ABSOLUTE"),
    "calc.rulebooks.validation": {"CHECKED_ON_READING": "calc.rulebooks.validation.UNCHANGEABLE"},
    "calc.tables.parsing.layout": {"Layout": "calc.tables.parsing.layout.LaidOut"},
    "submissions.api.viewing": {"Reading": "submissions.api.viewing.ViewedVersion"},
    "submissions.kinds": _now_in("submissions.contract", "KINDS"),
    "submissions.kinds.group": _now_in("submissions.kinds.group.kind", "GROUP_RETURN", "headline", "checklist"),
    "submissions.kinds.group.ratios": {"Position": "submissions.kinds.group.ratios.LevelRatio"},
    "submissions.kinds.life": {
        **_now_in("submissions.kinds.life.kind", "LIFE_RETURN", "POLICIES_TAB", "ANALYSES"),
        **_now_in("submissions.kinds.life.overview", "headline", "report", "ratio", "ratio_of"),
        **_now_in("submissions.kinds.life.overview", "requirement_waterfall", "parts"),
    },
    "submissions.kinds.stress": _now_in(
        "submissions.kinds.stress.kind", "STRESS_TEST", "headline", "checklist", "itemised"
    ),
    "submissions.kinds.stress.cases": {"Position": "submissions.kinds.stress.cases.ShownPosition"},
    "submissions.models": {
        "ApplicationFile": "submissions.models.Attachment",
        "Position": "submissions.models.StoredRow",
        "Reading": "submissions.models.Visit",
    },
    "submissions.models.applications": {"ApplicationFile": "submissions.models.Attachment"},
    "submissions.models.filings": {"Position": "submissions.models.StoredRow"},
    "submissions.models.visits": {"Reading": "submissions.models.Visit"},
    "submissions.pages.requests": _now_in("submissions.support.files", "download"),
    "submissions.pages.rulebooks.browsing": {"version_or_404": "submissions.pages.rulebooks.browsing.rulebook_or_404"},
    "submissions.pages.workflow.forms": _now_in(
        "submissions.pages.forms", "posted", "refusal_shown_on", "WordsForm", "comment_form"
    ),
    "submissions.workflow.permissions": _now_in(
        "submissions.workflow.access", "Condition", "require_confirmed", "require_role"
    ),
}
"""By the name that a module has today: each name that has left it, and that name's whole path now."""


def install() -> None:
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())


def current_name(module: str) -> str:
    """What a module is called today."""
    package, _, last = module.rpartition(".")
    return MODULES.get(module) or (f"{current_name(package)}.{last}" if package else module)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if current_name(name) != name:
            return _spec(name, _Alias())
        if name in NAMES and (spec := PathFinder.find_spec(name, path)):
            spec.loader = _Forwarding(spec.loader)  # type: ignore[assignment]
            return spec
        return None


def _spec(old: str, loader: Any) -> ModuleSpec | None:
    return ModuleSpec(old, loader) if find_spec(current_name(old)) else None


class _Alias:
    """An old module is the new one. An old package only stands for the new, as its modules may have parted ways."""

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def get_code(self, old: str) -> Any:
        """What `python -m` runs."""
        new: Any = find_spec(current_name(old))
        _warn(old, new.name)
        return new.loader.get_code(new.name)

    def exec_module(self, old: ModuleType) -> None:
        new = import_module(current_name(old.__name__))
        _warn(old.__name__, new.__name__)
        if hasattr(new, "__path__"):
            vars(old).update(__path__=[], __getattr__=partial(_of_package, old.__name__, new))
        else:
            sys.modules[old.__name__] = new


def _of_package(old: str, new: ModuleType, name: str) -> Any:
    return import_module(f"{old}.{name}") if f"{old}.{name}" in MODULES else getattr(new, name)


class _Forwarding:
    """A module's own loader, which also lets the module answer for the names that have left it."""

    def __init__(self, loader: Any) -> None:
        self._loader = loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        vars(module)["__getattr__"] = _forwarder(module.__name__)


def _forwarder(module: str) -> Callable[[str], Any]:
    def forward(name: str) -> Any:
        if name not in NAMES[module]:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        _warn(f"{module}.{name}", path := NAMES[module][name])
        home, _, attribute = path.rpartition(".")
        return getattr(import_module(home), attribute)

    return forward


def _warn(old: str, new: str) -> None:
    warnings.warn(f"{old} is now {new}", DeprecationWarning, stacklevel=3)
