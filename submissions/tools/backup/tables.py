"""Database rows as JSON lines, exact to the microsecond: the audit chain hashes its times."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any

from django.apps.registry import Apps
from django.core.management.color import no_style
from django.db import connection, models
from psycopg2.extras import execute_values

APPS = ("submissions", "account", "mfa")
"""Sessions and rate limits are left out, and Django makes its other tables' rows afresh."""

_LEFT_OUT = ("submissions.Installation", "submissions.Send", "submissions.Computation")

BATCH = 2000


def kept_models(apps: Apps) -> list[type[models.Model]]:
    return [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label in APPS and model._meta.label not in _LEFT_OUT
    ]


def columns(model: type[models.Model]) -> list[str]:
    return [field.attname for field in model._meta.concrete_fields]


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read sees one moment, and nobody is kept from writing. `atomic` would take SQLite's write lock."""
    begin = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" if connection.vendor == "postgresql" else "BEGIN DEFERRED"
    with connection.cursor() as cursor:
        cursor.execute(begin)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def dump(model: type[models.Model], target: IO[bytes]) -> None:
    """The first line names the columns."""
    target.write(_line(columns(model)))
    for row in model._base_manager.order_by("pk").values_list(*columns(model)).iterator(BATCH):
        target.write(_line(row))


def _line(values: Iterable[Any]) -> bytes:
    return json.dumps(list(values), default=str).encode() + b"\n"


def load(model: type[models.Model], source: IO[bytes]) -> None:
    """Call inside the one transaction of a restore: foreign keys are checked as it commits."""
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields = [by_name[name] for name in json.loads(source.readline())]
    rows = (
        [
            field.get_db_prep_save(field.to_python(value), connection)
            for field, value in zip(fields, json.loads(line), strict=True)
        ]
        for line in source
    )
    quote = connection.ops.quote_name
    insert = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(quote(str(field.column)) for field in fields)}) VALUES "
    )
    with connection.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            if connection.vendor == "postgresql":
                execute_values(cursor.cursor, f"{insert}%s", batch, page_size=BATCH)
            else:
                cursor.executemany(f"{insert}({', '.join(['%s'] * len(fields))})", batch)
        for statement in connection.ops.sequence_reset_sql(no_style(), [model]):
            cursor.execute(statement)
