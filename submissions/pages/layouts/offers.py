"""What can be chosen at a place in a layout's form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from django.utils.translation import gettext as _

from calc.tables.ratings import AGENCIES
from calc.tables.schema import Column, TableSpec, Type
from submissions.pages.layouts.wording import column_of
from submissions.pages.layouts.words import Offer
from submissions.support.reports.words import say


@dataclass(frozen=True)
class Offers:
    """`layouts` has the company's other layouts, each with the headings of its sheet.

    `table`, `column` and `other` are those that the place stands in: one of our tables and its column, or a look-up.
    """

    headings: Sequence[str]
    tables: Mapping[str, TableSpec]
    layouts: Mapping[str, Sequence[str]] = field(default_factory=dict)
    table: TableSpec | None = None
    column: Column | None = None
    other: str = ""

    def within(self, part: Mapping[str, str]) -> Self:
        return replace(self, table=self.tables.get(part.get("table", ""), self.table), other=part.get("in", ""))

    def filling(self, column: str) -> Self:
        return replace(self, column=column_of(self.table, column))

    def of(self, offer: Offer | None) -> dict[str, str]:
        """Each value with its label. Empty where it has to be typed."""
        match offer:
            case Offer.HEADINGS:
                return {each: each for each in self.headings}
            case Offer.THEIR_HEADINGS:
                return {each: each for each in self.layouts.get(self.other, ())}
            case Offer.LAYOUTS:
                return {each: each for each in self.layouts}
            case Offer.TABLES:
                return {name: say(table.label) for name, table in self.tables.items()}
            case Offer.COLUMNS if self.table:
                return {column.name: say(column.label) for column in self.table.columns}
            case Offer.AGENCIES:
                return {code: agency.name for code, agency in AGENCIES.items()}
            case Offer.CODES if self.column and self.column.type is Type.FLAG:
                return {"yes": _("Yes"), "no": _("No")}
            case Offer.CODES if self.column:
                return {code: say(label) for code, label in self.column.choices.items()}
        return {}
