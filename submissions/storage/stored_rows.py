"""A return's rows in the database. They go in by COPY or executemany: `bulk_create` is over six times slower."""

import hashlib
import io
import json
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from itertools import islice
from typing import Any

import polars as pl
from django.db import connection, transaction

from calc.findings import Finding
from calc.kinds import KINDS
from calc.progress import Progress
from calc.tables.data import Return, Table
from calc.tables.origins import ORIGIN_DTYPES, Origins, Place
from calc.tables.schema import ROW, Type
from submissions.models import CompanyLayout, StoredRow, Version
from submissions.storage.layouts import totals_of

CHUNK = 50_000
"""Rows to a transaction, so that SQLite's one write lock is never held for long."""

_TARGET = f"{StoredRow._meta.db_table} (version_id, table_name, row_number, data)"

_BLANKS = " blanks"
"""Beside a row's values: a bit for each of its table's `defaulted` columns, set where the cell was empty."""
_ORIGINS = " origins"
"""Beside the values of a row that a layout made: its rows of `Origins.rows`."""
_ORIGINS_DTYPE = pl.List(pl.Struct({name: dtype for name, dtype in ORIGIN_DTYPES.items() if name != ROW}))


def store(version: Version, ret: Return, progress: Progress, read_by: Iterable[CompanyLayout] = ()) -> None:
    """Replace the version's rows. `progress` is called first in each transaction, and may raise to stop it."""
    with transaction.atomic():
        progress(0, None)
        version.positions.all().delete()
    total, done = sum(table.rows.height for table in ret.tables.values()), 0
    digests = {name: hashlib.sha256() for name in ret.tables}
    for batch in _batches(ret):
        encoded = {name: _encoded(version, name, rows) for name, rows in batch.items()}
        for name, rows in encoded.items():
            digests[name].update(rows["data"].str.join().item().encode())
            done += rows.height
        with transaction.atomic():
            progress(done / total, ret.tables[max(batch, key=lambda name: batch[name].height)].spec.label)
            _insert(pl.concat(encoded.values()))
    with transaction.atomic():
        progress(1, None)
        version.layout = _layout(ret, {name: digest.hexdigest() for name, digest in digests.items()})
        version.save(update_fields=["layout"])
        version.layouts.set(read_by)


def _batches(ret: Return) -> Iterator[dict[str, pl.DataFrame]]:
    """Up to CHUNK rows at a time, by table. Small tables go together, as a transaction costs more than their rows."""
    batch: dict[str, pl.DataFrame] = {}
    for name, table in ret.tables.items():
        for rows in _with_origins(_with_blanks(table), table.origins).iter_slices(CHUNK):
            if sum(each.height for each in (*batch.values(), rows)) > CHUNK:
                yield batch
                batch = {}
            batch[name] = rows
    if batch:
        yield batch


def _with_blanks(table: Table) -> pl.DataFrame:
    bits = [
        pl.col(ROW).is_in(rows.implode()).cast(pl.Int64) * 2**place
        for place, rows in enumerate(table.blank_rows.values())
    ]
    return table.rows.with_columns(pl.sum_horizontal(bits).alias(_BLANKS)) if bits else table.rows


def _with_origins(rows: pl.DataFrame, origins: Origins | None) -> pl.DataFrame:
    if origins is None:
        return rows
    by_row = origins.rows.group_by(ROW).agg(pl.struct(pl.exclude(ROW)).alias(_ORIGINS))
    return rows.join(by_row, on=ROW, how="left", maintain_order="left")


def _encoded(version: Version, table: str, rows: pl.DataFrame) -> pl.DataFrame:
    """In the order of _TARGET."""
    place = pl.lit(version.pk.hex).alias("version"), pl.lit(table).alias("table")
    return rows.select(*place, ROW, data=pl.struct(pl.all()).struct.json_encode())


def _insert(rows: pl.DataFrame) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            text = io.BytesIO()
            rows.write_csv(text, include_header=False)
            text.seek(0)
            cursor.copy_expert(f"COPY {_TARGET} FROM STDIN WITH (FORMAT csv, ENCODING 'UTF8')", text)
        else:
            cursor.executemany(f"INSERT INTO {_TARGET} VALUES (%s, %s, %s, %s)", rows.rows())


def _layout(ret: Return, digests: Mapping[str, str]) -> dict[str, Any]:
    return {
        "kind": ret.schema.name,
        "settings": {
            key: value.isoformat() if isinstance(value, date) else value for key, value in ret.settings.items()
        },
        "settings_sheet": ret.settings_sheet,
        "setting_cells": dict(ret.setting_cells),
        "tables": {
            name: {
                "sheet": table.sheet,
                "letters": dict(table.letters),
                "columns": table.rows.columns,
                "defaulted": list(table.blank_rows),
                **({"origins": table.origins.to_data()} if table.origins else {}),
            }
            for name, table in ret.tables.items()
        },
        "digests": digests,
        "warnings": [finding.to_data() for finding in ret.warnings],
        "unread": list(ret.unread),
        "sources": [source.to_data() for source in ret.sources],
        "setting_origins": {key: place.to_data() for key, place in ret.setting_origins.items()},
    }


def differing(one: Version, other: Version) -> list[str]:
    """The tables whose stored rows are not the very same in both, found without loading any."""
    ours, theirs = one.layout["digests"], other.layout["digests"]
    return [name for name in {**ours, **theirs} if ours.get(name) != theirs.get(name)]


def load(version: Version, *, only: Collection[str] | None = None) -> Return:
    """The return as it was read. A key, table or column that a later release added takes its default.

    With `only`, every other table is left empty. Its `layouts` are left to `storage.layouts.used_by`.
    """
    layout = version.layout
    schema = KINDS[layout["kind"]].schema
    settings = {}
    for key in schema.settings:
        value = layout["settings"].get(key.name, key.default)
        settings[key.name] = date.fromisoformat(value) if value and key.type is Type.DATE else value
    empty = {spec.name: Table.empty(spec) for spec in schema.tables}
    return Return(
        schema,
        settings,
        empty | {name: _load_table(version, table) for name, table in empty.items() if only is None or name in only},
        layout["settings_sheet"],
        layout["setting_cells"],
        tuple(Finding.from_data(finding) for finding in layout["warnings"]),
        tuple(layout["unread"]),
        sources=tuple(totals_of(version)),
        setting_origins={key: Place.from_data(place) for key, place in layout.get("setting_origins", {}).items()},
    )


def load_row(version: Version, table: str, row: int) -> Table:
    """A table of that row alone."""
    return _load_table(version, Table.empty(KINDS[version.layout["kind"]].schema.table(table)), [row])


def origins(version: Version, table: str, rows: Collection[int] | None = None) -> Origins:
    """Those of a table that layouts made, or of some of its `rows`."""
    stored = _frame(version, table, {ROW: pl.Int64(), _ORIGINS: _ORIGINS_DTYPE}, rows)
    return _origins_in(stored, version.layout["tables"][table])


def _load_table(version: Version, empty: Table, only: Collection[int] | None = None) -> Table:
    spec, found = empty.spec, version.layout["tables"].get(empty.spec.name)
    if found is None:
        return empty
    dtypes = {name: pl.Int64() if name == ROW else spec.column(name).dtype for name in found["columns"]}
    defaulted = found.get("defaulted", ())
    dtypes |= {_BLANKS: pl.Int64()} if defaulted else {}
    dtypes |= {_ORIGINS: _ORIGINS_DTYPE} if "origins" in found else {}
    rows = _frame(version, spec.name, dtypes, only)
    blank_rows = {name: rows[ROW].filter((rows[_BLANKS] & 2**place) > 0) for place, name in enumerate(defaulted)}
    made = _origins_in(rows, found) if "origins" in found else None
    values = rows.drop(_BLANKS, _ORIGINS, strict=False)
    return Table(spec, values, found["sheet"], found["letters"], blank_rows, made).widened(spec)


def _origins_in(rows: pl.DataFrame, found: Mapping[str, Any]) -> Origins:
    entries = rows.select(ROW, _ORIGINS).drop_nulls().explode(_ORIGINS).unnest(_ORIGINS)
    return Origins.from_data(found["origins"], entries)


def _frame(
    version: Version, table: str, dtypes: Mapping[str, pl.DataType], only: Collection[int] | None
) -> pl.DataFrame:
    if only is None:
        texts = _chunks(version, table)
    else:
        chosen = version.positions.filter(table_name=table, row_number__in=only).values_list("data", flat=True)
        texts = filter(None, ["\n".join(chosen).encode()])
    chunks = (pl.read_ndjson(data, schema=dtypes) for data in texts)
    return pl.concat([pl.DataFrame(schema=dtypes), *chunks], rechunk=True)


def _chunks(version: Version, table: str) -> Iterator[bytes]:
    """JSON lines. A large table's text is several times the size of its columns, so it is never held whole."""
    rows = version.positions.filter(table_name=table).order_by("row_number")
    texts = rows.values_list("data", flat=True).iterator(CHUNK)
    while chunk := "\n".join(islice(texts, CHUNK)):
        yield chunk.encode()


def source_row(version: Version, table: str, row: int) -> dict[str, Any] | None:
    """Its values as the calculation took them, defaults included."""
    stored = _stored(version, table, row)
    return {name: value for name, value in stored.items() if name not in (_BLANKS, _ORIGINS)} or None


def empty_cells(version: Version, table: str, row: int) -> set[str] | None:
    """The columns in which a row's cell was empty and took a default. None for a row of 1.0.0, which kept no note."""
    defaulted = version.layout["tables"][table].get("defaulted")
    if defaulted is None:
        return None
    bits = _stored(version, table, row).get(_BLANKS, 0)
    return {name for place, name in enumerate(defaulted) if bits & 2**place}


def _stored(version: Version, table: str, row: int) -> dict[str, Any]:
    text = version.positions.filter(table_name=table, row_number=row).values_list("data", flat=True).first()
    return dict(json.loads(text)) if text else {}
