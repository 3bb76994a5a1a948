"""Restoring a backup into an empty installation, of this release or a later one."""

import json
import zlib
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.apps.registry import Apps
from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from submissions.support.audit.chain import record
from submissions.support.refusal import Refused
from submissions.tools.backup import tables
from submissions.tools.backup.writing import FILES, FORMAT, MANIFEST, TABLES, secret_check


def restore(source: Path) -> list[str]:
    """Everything is checked before anything is written. The rows go in at the backup's own migration, then move on.

    Returns the files that storage had already lost when the backup was made.
    """
    try:
        with ZipFile(source) as archive:
            manifest = _checked(archive)
            apps = _empty_database_at([(app, name) for app, name in manifest["migrations"]])
            _restore_files(archive)
            with transaction.atomic():
                for model in tables.kept_models(apps):
                    with archive.open(f"{TABLES}{model._meta.label}.jsonl") as member:
                        tables.load(model, member)
    except (BadZipFile, zlib.error) as damage:
        raise Refused(f"{source} is damaged, or is no backup: {damage}") from damage
    if manifest["demo_secret"]:
        (settings.DATA_DIR / "secret-key").write_text(manifest["demo_secret"])
    call_command("migrate", interactive=False, verbosity=0)
    record("backup.restored", made_at=manifest["made_at"])
    return list(manifest.get("missing", []))


def _checked(archive: ZipFile) -> dict[str, Any]:
    if MANIFEST not in archive.namelist():
        raise BadZipFile(f"it has no {MANIFEST}")
    if damaged := archive.testzip():
        raise BadZipFile(f"{damaged} fails its checksum")
    manifest: dict[str, Any] = json.loads(archive.read(MANIFEST))
    if manifest["format"] > FORMAT:
        raise Refused("A later release made this backup. Upgrade first.")
    if missing := set(manifest["members"]) - set(archive.namelist()):
        raise BadZipFile(f"it lacks {min(missing)}")
    if bool(manifest["demo_secret"]) != settings.DEMO:
        raise Refused("A demo's backup restores only into a demo, and a real one only into a real installation.")
    secrets = (settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS)
    if not settings.DEMO and manifest["secret_check"] not in map(secret_check, secrets):
        raise Refused(
            "The backup's signing key and authenticators were sealed with another secret key. "
            "Give that as RBCWEB_SECRET_KEY, or in RBCWEB_SECRET_KEY_FALLBACKS."
        )
    return manifest


def _empty_database_at(migrations: list[tuple[str, str]]) -> Apps:
    executor = MigrationExecutor(connection)
    if not all(migration in executor.loader.graph.nodes for migration in migrations):
        raise Refused("A later release made this backup. Upgrade first.")
    apps, existing = executor.loader.project_state(migrations).apps, connection.introspection.table_names()
    if any(model._meta.db_table in existing and model._base_manager.exists() for model in tables.kept_models(apps)):
        raise Refused("This installation is not empty. Restore into a new database.")
    if any(backwards for _, backwards in executor.migration_plan(migrations)):
        raise Refused("An earlier release made this backup, so restore it into a database that is not yet migrated.")
    executor.migrate(migrations)
    return apps


def _restore_files(archive: ZipFile) -> None:
    for name in archive.namelist():
        if name.startswith(FILES):
            path = name.removeprefix(FILES)
            default_storage.delete(path)  # a restore that was cut short may have left half of it
            with archive.open(name) as member:
                default_storage.save(path, File(member))
