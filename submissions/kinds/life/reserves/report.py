"""The Reserves section of a life return's report, and of a stress test's."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl
from django.utils.translation import gettext as _

from calc.tables.life import LIFE
from submissions.kinds.life.reserves.bases import MARGINS, basis_names, format_margin, margin_names, valued_products
from submissions.kinds.life.reserves.chart import flows_chart
from submissions.storage.results import StoredResult
from submissions.support.reports.blocks import Block, Chart, Grid, Row, Section, Value
from submissions.support.reports.words import say

Product = Mapping[str, Any]

PRODUCTS_CHARTED = 12
_COUNTS = ("model_points", "policies")
_AMOUNTS = ("best_estimate", "reserve_75", "reserve_95", "cash_value")


def reserves_sections(result: StoredResult) -> list[Section]:
    """The one section, or none for a return that has no policies."""
    products = valued_products(result)
    if not products:
        return []
    blocks: tuple[Block, ...] = (_reserves(products, result.unit), _margins(products), *_charts(products, result.unit))
    return [Section("reserves", _("Reserves"), blocks)]


def _reserves(products: Sequence[Product], unit: str) -> Grid:
    def cells(of: Sequence[Product]) -> list[Value]:
        counts = [Value(sum(each[name] for each in of), places=0) for name in _COUNTS]
        return [*counts, *(Value(sum(each[name] for each in of)) for name in _AMOUNTS)]

    rows = [(product["product"], *cells([product]), _given(product)) for product in products]
    headings = [_("Product"), _("Rows"), _("Policies"), *basis_names().values(), _("Cash value")]
    note = _("At the valuation date, net of reinsurance, in %(unit)s.") % {"unit": unit}
    if any(product["given"] for product in products):
        headings.append(_("Given figure used"))
        given = _(
            "Where the liabilities table gives a figure of its own, that is shown and used, not the projected one."
        )
        note = f"{note} {given}"
    width, total = len(headings), (_("Total"), *cells(products), None)
    shown = (*(Row(row[:width]) for row in rows), Row(total[:width], total=True))
    return Grid(_("Reserves valued from policies"), tuple(headings), shown, note, stacks=True)


def _given(product: Product) -> str:
    return ", ".join(say(LIFE.table("liabilities").column(name).label) for name in product["given"]) or _("No")


def _margins(products: Sequence[Product]) -> Grid:
    rows = tuple(
        Row((product["product"], basis_names()[basis], *(format_margin(margins[name]) for name in MARGINS)))
        for product in products
        for basis, margins in product["margins"].items()
    )
    note = _("Mortality and lapses are each tried up and down. The pair that gives the highest reserve is used.")
    return Grid(
        _("Direction of the margins"), (_("Product"), _("Basis"), *margin_names().values()), rows, note, stacks=True
    )


def _charts(products: Sequence[Product], unit: str) -> list[Chart]:
    """The largest products each have one, after that of them all."""
    largest = sorted(products, key=lambda product: -abs(product["reserve_75"]))[:PRODUCTS_CHARTED]
    charted = [(_("Cash flows: %(product)s") % product, product["flows"]) for product in largest]
    if len(products) > 1:
        flows = pl.concat((pl.DataFrame(product["flows"]) for product in products), how="vertical_relaxed")
        total = flows.group_by("year").sum().sort("year").to_dict(as_series=False)
        charted.insert(0, (_("Cash flows of all these products"), total))
    return [flows_chart(title, flows, unit) for title, flows in charted]
