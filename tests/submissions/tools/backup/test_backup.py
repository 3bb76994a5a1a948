"""The backup is made here, and restored by the real command into another installation in a process of its own."""

import os
import subprocess
from zipfile import ZipFile

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from submissions.exports.keys import public_keys
from submissions.exports.services import package_now
from submissions.models import State
from tests.browser.harness import RBCWEB, demo_environment
from tests.submissions import custody
from tests.submissions.world import life_file

# Run in the restored installation: a new package takes the rows, the uploaded file, its layout, the lines and the private key.
EXPORT = """
from submissions.exports.services import package_now
from submissions.models import Export, User, Version
from allauth.mfa.models import Authenticator
from allauth.mfa.utils import decrypt
decrypt(Authenticator.objects.get(type="totp").data["secret"])
Export._default_manager.all().delete()
package = package_now(actor=User.objects.get(email="regulator@example.com"), version_id=Version.unscoped.get(state="submitted").pk)
open("new.zip", "wb").write(package.getvalue())
"""


def contents(backup):
    with ZipFile(backup) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name != "backup.json"}


@pytest.mark.slow
def test_a_restore_brings_back_every_row_file_and_key(world, settings, tmp_path):
    custody.saved(world)
    submitted = world.advance(custody.uploaded(world), State.SUBMITTED)
    lost = str(world.upload(life_file(assets="id,category,value\nA,cash,lots\n")).file)
    default_storage.delete(lost)
    package_now(actor=world.regulator, version_id=submitted.pk).close()
    (tmp_path / "keys.pem").write_text(public_keys())
    call_command("backup", tmp_path / "first.zip")

    with demo_environment(tmp_path) as environment:
        environment |= {
            "RBCWEB_HOSTS": "localhost",
            "RBCWEB_SECRET_KEY": os.urandom(30).hex(),
            "RBCWEB_SECRET_KEY_FALLBACKS": settings.SECRET_KEY,
        }

        def rbcweb(*arguments):
            done = subprocess.run([RBCWEB, *arguments], env=environment, cwd=tmp_path, capture_output=True, text=True)
            assert done.returncode == 0, done.stdout + done.stderr
            return done.stdout + done.stderr

        said = rbcweb("restore", "first.zip")
        assert "The audit log is whole" in said
        assert lost in said
        rbcweb("backup", "second.zip")
        rbcweb("shell", "--no-imports", "--command", EXPORT)
        assert "Verified" in rbcweb("verify", "new.zip", "--key", "keys.pem")

    before, after = contents(tmp_path / "first.zip"), contents(tmp_path / "second.zip")
    for log in ("tables/submissions.AuditEvent.jsonl", "tables/submissions.EventOwner.jsonl"):
        assert after.pop(log).startswith(before.pop(log))
    assert after == before
    assert f"files/{submitted.file}" in after


def test_a_restore_refuses_what_would_lose_something(world, settings, tmp_path):
    backup, cut = tmp_path / "backup.zip", tmp_path / "cut.zip"
    call_command("backup", backup)
    cut.write_bytes(backup.read_bytes()[:-200])
    with pytest.raises(CommandError, match="damaged"):
        call_command("restore", cut)
    with pytest.raises(CommandError, match="not empty"):
        call_command("restore", backup)
    with pytest.raises(CommandError, match="already exists"):
        call_command("backup", backup)
    settings.SECRET_KEY = "another secret"
    with pytest.raises(CommandError, match="another secret key"):
        call_command("restore", backup)


@pytest.mark.slow
def test_a_backup_saves_the_rest_and_says_which_file_storage_has_lost(world, tmp_path, capsys):
    lost, kept = (str(world.upload().file) for _ in range(2))
    default_storage.delete(lost)
    call_command("backup", tmp_path / "backup.zip")
    warning = capsys.readouterr().err
    assert (lost in warning, kept in warning) == (True, False)
    assert f"files/{kept}" in contents(tmp_path / "backup.zip")
    with pytest.raises(CommandError, match=lost):
        call_command("backup", tmp_path / "strict.zip", "--strict")
    assert (tmp_path / "strict.zip").exists()
