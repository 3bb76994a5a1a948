"""Triggers by which the database itself refuses to change the audit log, or whose its events are.

They are installed after every migration, not by one: SQLite drops a table's triggers when it alters the table.
"""

from typing import Any

from django.db import connection

from submissions.models import AuditEvent, EventOwner

_GUARDED = {"audit": (AuditEvent._meta.db_table, "number"), "audit_owner": (EventOwner._meta.db_table, "id")}
"""By the start of its triggers' names, each table and its key."""

_REFUSAL = "the audit log is append-only"

_SQLITE = {
    "update": "BEFORE UPDATE ON {table}",
    "delete": "BEFORE DELETE ON {table}",
    # INSERT OR REPLACE deletes without firing the delete trigger.
    "replace": "BEFORE INSERT ON {table} WHEN EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key})",
}

_INSTALL = {
    "sqlite": [
        f"CREATE TRIGGER IF NOT EXISTS {{prefix}}_no_{name} {moment} BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        for name, moment in _SQLITE.items()
    ],
    "postgresql": [
        "CREATE OR REPLACE FUNCTION audit_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END $$",
        "CREATE OR REPLACE TRIGGER {prefix}_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
        "FOR EACH STATEMENT EXECUTE FUNCTION audit_refuse()",
    ],
}
_REMOVE = {
    "sqlite": [f"DROP TRIGGER IF EXISTS {{prefix}}_no_{name}" for name in _SQLITE],
    "postgresql": ["DROP TRIGGER IF EXISTS {prefix}_append_only ON {table}"],
}


def install_guard(**_: Any) -> None:
    _execute(_INSTALL[connection.vendor])


def remove_guard() -> None:
    _execute(_REMOVE[connection.vendor])


def _execute(statements: list[str]) -> None:
    """A database that is migrated only part of the way may lack a table."""
    existing = connection.introspection.table_names()
    with connection.cursor() as cursor:
        for prefix, (table, key) in _GUARDED.items():
            for statement in statements if table in existing else ():
                cursor.execute(statement.format(prefix=prefix, table=table, key=key))
