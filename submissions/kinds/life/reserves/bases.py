"""The three bases of a valuation, and what a result holds of each product."""

from typing import Any

from django.utils.translation import gettext as _

from submissions.storage.results import StoredResult
from submissions.support.reports.words import format_factor

BEST_ESTIMATE = "best_estimate"
BASES = (BEST_ESTIMATE, "75", "95")
MARGINS = ("mortality_pct", "lapse_pct", "expense_pct")


def basis_names() -> dict[str, str]:
    return dict(zip(BASES, (_("Best estimate"), _("75th percentile"), _("95th percentile")), strict=True))


def valued_products(result: StoredResult) -> list[dict[str, Any]]:
    """Those that were valued from policies. A stress test has its opening position's."""
    return list(result.calculation.details.get("reserves", ()))


def has_policies(result: StoredResult) -> bool:
    return bool(valued_products(result))


def margin_names() -> dict[str, str]:
    return dict(zip(MARGINS, (_("Mortality"), _("Lapses"), _("Expenses")), strict=True))


def format_margin(percent: float) -> str:
    if not percent:
        return _("No margin")
    return (_("Up %(margin)s") if percent > 0 else _("Down %(margin)s")) % {"margin": format_factor(abs(percent))}
