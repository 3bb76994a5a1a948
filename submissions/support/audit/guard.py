"""Triggers by which the database itself refuses to change the audit log.

They are installed after every migration, not by one: SQLite drops a table's triggers when it alters the table.
"""

from typing import Any

from django.db import connection

from submissions.models import AuditEvent

_TABLE = AuditEvent._meta.db_table
_REFUSAL = "the audit log is append-only"

_SQLITE = {
    "update": "BEFORE UPDATE",
    "delete": "BEFORE DELETE",
    "replace": "BEFORE INSERT",  # INSERT OR REPLACE deletes without firing the delete trigger
}
_OVERWRITES = f"WHEN EXISTS (SELECT 1 FROM {_TABLE} WHERE number = NEW.number)"

_INSTALL = {
    "sqlite": [
        f"CREATE TRIGGER IF NOT EXISTS audit_no_{name} {moment} ON {_TABLE} {_OVERWRITES if name == 'replace' else ''} "
        f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        for name, moment in _SQLITE.items()
    ],
    "postgresql": [
        "CREATE OR REPLACE FUNCTION audit_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END $$",
        f"CREATE OR REPLACE TRIGGER audit_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {_TABLE} "
        "FOR EACH STATEMENT EXECUTE FUNCTION audit_refuse()",
    ],
}
_REMOVE = {
    "sqlite": [f"DROP TRIGGER IF EXISTS audit_no_{name}" for name in _SQLITE],
    "postgresql": [f"DROP TRIGGER IF EXISTS audit_append_only ON {_TABLE}"],
}


def install_guard(**_: Any) -> None:
    _execute(_INSTALL[connection.vendor])


def remove_guard() -> None:
    _execute(_REMOVE[connection.vendor])


def _execute(statements: list[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
