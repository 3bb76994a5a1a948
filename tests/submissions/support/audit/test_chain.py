import pytest
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection

from submissions.models import AuditEvent, EventOwner, State
from submissions.support.audit.chain import record
from submissions.support.audit.guard import remove_guard
from submissions.support.audit.visibility import events_visible_to

TABLE = AuditEvent._meta.db_table


@pytest.mark.parametrize(("table", "column"), [(TABLE, "actor"), (EventOwner._meta.db_table, "name")])
def test_the_database_itself_refuses_to_change_the_log(world, table, column):
    record("account.signed_in", actor=world.preparer)
    overwrite = (
        f"TRUNCATE {table}" if connection.vendor == "postgresql" else f"REPLACE INTO {table} SELECT * FROM {table}"
    )
    for statement in (f"UPDATE {table} SET {column} = ''", f"DELETE FROM {table}", overwrite):
        with pytest.raises(DatabaseError, match="append-only"):
            connection.cursor().execute(statement)


@pytest.mark.parametrize(
    ("statement", "event"),
    [
        pytest.param(f"UPDATE {TABLE} SET actor = 'other@example.com' WHERE number = 3", 3, id="changed"),
        pytest.param(f"DELETE FROM {TABLE} WHERE number = 2", 2, id="removed"),
        pytest.param(f"DELETE FROM {TABLE} WHERE number > 4", 5, id="cut off before a receipt"),
    ],
)
def test_the_command_and_the_page_find_a_broken_chain(world, browse, statement, event):
    world.advance(world.upload(), State.SUBMITTED)
    client = browse(world.compliance)
    call_command("check_audit")
    assert "The chain is whole" in client.get("/audit/?check").text
    remove_guard()
    connection.cursor().execute(statement)
    with pytest.raises(CommandError, match=f"at event {event}"):
        call_command("check_audit")
    assert f"broken at event {event}" in client.get("/audit/?check").text


def test_a_draft_leaves_no_trace_for_the_regulator_or_another_company(world):
    def actions(user):
        return {event.action for event in events_visible_to(user)}

    version = world.advance(world.upload(), State.RETURNED)
    assert {"version.uploaded", "version.return"} <= actions(world.ceo)
    assert actions(world.regulator) == actions(world.company_admin) == set()
    world.advance(version, State.ACCEPTED)
    assert actions(world.regulator) == {"version.submit", "version.accept"}
    assert actions(world.bot_staff) == actions(world.other_preparer) == set()
