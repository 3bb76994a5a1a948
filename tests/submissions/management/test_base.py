import pytest
from django.core.management import CommandError, call_command, get_commands

from submissions.models import AuditEvent

ARGUMENTS = {
    "backup": ["backup.zip"],
    "restore": ["backup.zip"],
    "first_admin": ["first@example.com"],
    "reset_authenticator": ["ceo@example.com", "--operator=IT desk", "--reason=Lost phone"],
    "reset_password": ["ceo@example.com", "--operator=IT desk", "--reason=Forgotten"],
    "token": ["ceo@example.com"],
}


def test_no_command_touches_the_other_modes_database(world, settings, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    settings.DEMO = True
    ours = [name for name, app in get_commands().items() if app == "submissions"]
    assert set(ARGUMENTS) < set(ours)
    for name in ours:
        with pytest.raises(CommandError, match="holds real returns"):
            call_command(name, *ARGUMENTS.get(name, []))
    assert not AuditEvent.objects.exists()
    assert not list(tmp_path.iterdir())
