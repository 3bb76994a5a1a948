"""What a report says of whether the balance sheet holds the capital.

`prefix` begins the keys of the position that was filed. A result that release 1.0.0 stored has no such figures.
"""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from calc.life.balance import exceeds, falls_short, tolerated
from submissions.storage.results import Node, StoredResult
from submissions.support.reports.blocks import Grid, Row, Shortfall, Value
from submissions.support.reports.words import format_amount


def shortfall(
    figures: Mapping[str, float], unit: str, key: str = "balance.car_pct", prefix: str = ""
) -> Shortfall | None:
    """None unless the capital items exceed net assets. `key` is that of the ratio without the excess."""
    if not _unheld(figures, prefix):
        return None
    held = Value(figures[key], "percent", key, (figures["minimum_pct"], figures["supervisory_level_pct"]))
    amounts = {name: format_amount(figures[f"{prefix}balance.{name}"]) for name in ("capital", "net_assets", "gap")}
    why = _(
        "The balance sheet does not hold the capital. The capital items come to %(capital)s, but net assets are "
        "%(net_assets)s, which is %(gap)s less (%(unit)s)."
    ) % {**amounts, "unit": unit}
    if falls_short(figures, prefix):
        judged = _("The status is judged without that excess.")
        return Shortfall(f"{why} {judged}", held)
    unjudged = _(
        "Without that excess the ratio is %(ratio)s. This rulebook predates the check, so the status ignores it."
    )
    return Shortfall(f"{why} {unjudged % {'ratio': held.shown}}")


def reconciliation(result: StoredResult, prefix: str = "") -> tuple[Grid, ...]:
    """From total assets to the capital items, if the result has that."""
    if f"{prefix}balance.gap" not in result.figures:
        return ()
    gap = result.node(f"{prefix}balance.gap")
    capital, net_assets = gap.parts

    def row(node: Node, sign: int = 1, *, total: bool = False) -> Row:
        return Row((node.label, Value(sign * node.value, key=node.key)), total=total)

    rows = (
        *(row(part, part.sign) for part in net_assets.parts),
        row(net_assets, total=True),
        row(capital),
        row(gap, total=True),
    )
    return (
        Grid(_("From total assets to capital"), (_("Figure"), result.unit), rows, _outcome(result.figures, prefix)),
    )


def _outcome(figures: Mapping[str, float], prefix: str) -> str:
    if _unheld(figures, prefix):
        return _("The capital items exceed net assets, so the reported ratio counts capital that is not there.")
    if exceeds(-figures[f"{prefix}balance.gap"], tolerated(figures, prefix)):
        return _("Net assets exceed the capital items. A liability or an item of capital may be missing.")
    return _("The capital items agree with net assets, within the tolerance.")


def _unheld(figures: Mapping[str, float], prefix: str) -> bool:
    gap = figures.get(f"{prefix}balance.gap")
    return gap is not None and exceeds(gap, tolerated(figures, prefix))
