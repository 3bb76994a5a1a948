"""A return as one level of consolidation sees it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from calc.charging.lines import Lines, counted
from calc.charging.words import labelled, say
from calc.group.perimeter import Perimeter, full_perimeter, solo_perimeter
from calc.group.structure import Structure
from calc.rulebooks.book import Parameter, Rules
from calc.tables.data import Return
from calc.tables.group_codes import ITEMS

AMOUNT = pl.col("amount")

_ITEM = say("{item} of {name}", "{item} ของ {name}", item=labelled(pl.col("item"), ITEMS), name=pl.col("company"))


def one_of(column: str, values: Iterable[str]) -> pl.Expr:
    """False for a blank, so that its negation keeps the row."""
    return pl.col(column).is_in(pl.Series(list(values), dtype=pl.String).implode()).fill_null(False)


@dataclass(frozen=True, eq=False)
class Scope:
    """`level` is solo or full. Both perimeters are at hand, because each level's rules refer to the other's."""

    level: str
    ret: Return
    rules: Rules
    structure: Structure
    solo: Perimeter
    full: Perimeter

    @property
    def perimeter(self) -> Perimeter:
        return self.solo if self.level == "solo" else self.full

    @property
    def is_credit_foncier(self) -> bool:
        return bool(self.ret.settings["group_type"] == "credit_foncier")

    @property
    def components(self) -> Parameter:
        return self.rules["credit_foncier_components" if self.is_credit_foncier else "capital_components"]

    @cached_property
    def provisions_approved(self) -> frozenset[str]:
        """Attachment 1, clause 1.2.2: unless the return says otherwise, those of Solo Consolidation."""
        return frozenset(
            key
            for key, entity in self.structure.entities.items()
            if entity.provisions_approved or (entity.provisions_approved is None and key in self.solo.consolidated)
        )

    def consolidates(self, column: str) -> pl.Expr:
        return one_of(column, self.perimeter.consolidated)

    def name_of(self, column: str) -> pl.Expr:
        return pl.col(column).replace({key: entity.name for key, entity in self.structure.entities.items()})

    def rows(self, table: str) -> pl.DataFrame:
        """The rows of consolidated companies, ready to be lines. `company` is the name of each row's entity."""
        rows = self.ret[table].filter(self.consolidates("entity")).with_columns(company=self.name_of("entity"))
        return rows.with_columns(table=pl.lit(table), name=pl.coalesce("description", "company"))

    def items(self, *items: str) -> pl.DataFrame:
        return self._capital.filter(one_of("item", items))

    @cached_property
    def _capital(self) -> pl.DataFrame:
        return self.rows("capital")


def in_full(items: pl.DataFrame, source: Parameter, amount: pl.Expr = AMOUNT) -> Lines:
    """A line for each of these rows of the capital table."""
    return counted(items, amount, source, _ITEM)


def both_levels(ret: Return, rules: Rules) -> tuple[Scope, Scope]:
    structure = Structure.of(ret)
    solo, full = solo_perimeter(structure, rules), full_perimeter(structure, rules)
    return Scope("solo", ret, rules, structure, solo, full), Scope("full", ret, rules, structure, solo, full)
