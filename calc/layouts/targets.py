"""What a layout may fill in one kind of return."""

from collections.abc import Iterator
from dataclasses import replace

from calc.findings import Fault
from calc.layouts import faults
from calc.layouts.accounts import as_rows
from calc.layouts.vocabulary import Layout, Rows, Value
from calc.tables.data import SETTINGS
from calc.tables.parsing import settings
from calc.tables.parsing.words import Vocabulary, as_name
from calc.tables.schema import ROW, Role, Schema, TableSpec

_OWN_KEYS = ("kind", "company", "valuation_date", "unit", "rules")
"""They say how everything else is read."""


def specs_of(schema: Schema) -> dict[str, TableSpec]:
    """By name. The keys of the `return` table stand as the columns of a table of one row."""
    keys = tuple(replace(key, required=False) for key in schema.settings if key.name not in _OWN_KEYS)
    return {spec.name: spec for spec in schema.tables} | {SETTINGS: replace(settings.SPEC, columns=keys)}


def items_of(layout: Layout, *, compared: bool = False) -> list[Rows]:
    """All that makes rows. With `compared`, also the ledger's totals that are only compared with others' rows."""
    accounts = layout.accounts
    totals = [each for each in accounts.totals if each.table and (compared or not each.agrees_with)] if accounts else []
    return [*layout.tables, *(as_rows(accounts, total) for total in totals if accounts)]


def misfits(layout: Layout, schema: Schema) -> Iterator[Fault]:
    """Why the layout cannot serve this kind of return."""
    specs, amounts = specs_of(schema), set()
    for item in items_of(layout, compared=True):
        if (spec := specs.get(item.table)) is None:
            hint = Vocabulary.of(specs.values()).hint(item.table)
            yield faults.UNKNOWN_TARGET.saying(layout=layout.name, target=item.table, hint=hint)
            continue
        for name in sorted(item.filled):
            if not _has(spec, name):
                hint = Vocabulary.of(spec.columns).hint(name)
                yield faults.UNKNOWN_TARGET.saying(layout=layout.name, target=f"{spec.name}.{name}", hint=hint)
            elif spec.column(name).role & Role.MONEY:
                amounts.add((spec.name, name))
    for total in layout.accounts.totals if layout.accounts else ():
        known = total.table in specs and _has(specs[total.table or ""], total.column or "")
        if known and (total.table, total.column) not in amounts:
            yield faults.NOT_A_NUMBER_COLUMN.saying(layout=layout.name, target=f"{total.table}.{total.column}")
    if amounts and layout.unit is None:
        yield faults.NO_UNIT.saying(layout=layout.name)


def amounts_of(layout: Layout, schema: Schema) -> Iterator[Value]:
    """The values that are converted to the return's unit."""
    specs = specs_of(schema)
    for item in items_of(layout):
        for columns in (item.columns, *(each for codes in item.codes for each in codes.map.values())):
            for name, value in columns.items():
                if isinstance(value, Value) and specs[item.table].column(name).role & Role.MONEY:
                    yield value


def amounts_from(layout: Layout, schema: Schema) -> set[str]:
    return {heading for value in amounts_of(layout, schema) for heading in value.headings()}


def _has(spec: TableSpec, name: str) -> bool:
    return name != ROW and (name in spec.dtypes or (spec.further is not None and name == as_name(name) != ""))
