"""The manual's page on each kind of workbook: `python -m calc.reference PAGE > docs/workbook-PAGE.md`."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from calc.kinds import KINDS
from calc.tables.data import SETTINGS
from calc.tables.descriptions import GUIDANCE, code_lists, entry, settings_table
from calc.tables.schema import Column, Schema, TableSpec

PAGES = {kind.page or name: (kind.schema, kind.extends) for name, kind in KINDS.items()}
"""Each page's schema, and any that it extends."""


def reference(schema: Schema, extends: Schema | None = None) -> str:
    """The manual's page on one kind of workbook, in Markdown, leaving out what the page of `extends` says."""
    if extends:
        settings = tuple(key for key in schema.settings if key not in extends.settings)
        schema = replace(schema, settings=settings, tables=tuple(t for t in schema.tables if t not in extends.tables))
    return "\n\n".join(_blocks(schema, extends)) + "\n"


def _blocks(schema: Schema, extends: Schema | None) -> Iterator[str]:
    yield f"# Workbook reference: {schema.label.en.lower()}"
    yield "<!-- Generated from the schema by `python -m calc.reference`. -->"
    yield (
        f"`rbcweb template {schema.name} FILE.xlsx` writes the blank workbook, and `--example` fills it with an invented "
        "company.\nThe same tables can be given as `<table>.csv` files in a folder or zip, under one row of headings."
    )
    yield "\n".join(f"- {advice.en}" for advice in GUIDANCE)
    if extends:
        yield f"It has every key and table of the [{extends.label.en.lower()}](workbook-{extends.name}.md), and these."
    yield "On this page, required keys and columns are in **bold**."
    for table in (settings_table(schema), *schema.tables):
        yield from _table_blocks(table)
    yield "## Codes"
    for users, codes in code_lists(schema):
        yield f"### {users}"
        yield _grid(("code", "meaning", "Thai"), ((f"`{code}`", label.en, label.th) for code, label in codes.items()))


def _table_blocks(table: TableSpec) -> Iterator[str]:
    yield f"## `{table.name}`: {table.label.en} ({table.label.th})"
    unique = f" No two rows may share {' and '.join(f'`{name}`' for name in table.unique)}." if table.unique else ""
    yield f"{'Required' if table.required else 'Optional'}. {table.help.en}{unique}"
    headings = ("key" if table.name == SETTINGS else "column", "Thai heading", "takes", "meaning")
    yield _grid(headings, map(_column_cells, table.columns))


def _column_cells(column: Column) -> tuple[str, ...]:
    name = f"**`{column.name}`**" if column.required else f"`{column.name}`"
    return name, column.label.th, entry(column).en, f"{column.label.en}. {column.help or ''}".strip()


def _grid(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, ["---"] * len(headings), *rows))


if __name__ == "__main__":
    sys.stdout.buffer.write(reference(*PAGES[sys.argv[1]]).encode())
