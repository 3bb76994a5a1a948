"""Making a backup, while the site runs."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from django.apps import apps
from django.conf import settings
from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone
from django.utils.crypto import salted_hmac

from submissions.support import files
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused
from submissions.tools.backup import tables

FORMAT = 1
MANIFEST, TABLES, FILES = "backup.json", "tables/", "files/"


def secret_check(secret: str | bytes) -> str:
    """Tells whether a secret key is the one that sealed the signing key and the authenticators, and nothing more."""
    return salted_hmac("rbcweb.backup", "check", secret=secret, algorithm="sha256").hexdigest()


def back_up(target: Path) -> list[str]:
    """Write `target`, which appears only when it is whole. Returns the files that rows name but storage lacks."""
    executor = MigrationExecutor(connection)
    migrations = executor.loader.graph.leaf_nodes()
    if executor.migration_plan(migrations):
        raise Refused("This release has not migrated the database yet. Back up with the release that last did.")
    if target.exists():
        raise Refused(f"{target} already exists.")
    record("backup.made")
    draft = target.with_name(f"{target.name}.partial")
    draft.touch(mode=0o600)
    try:
        with ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            named = _write_tables(archive)
            # A file is stored before its row commits, so every file of the snapshot is there by now.
            copied = {path for path in _stored_files() if _write_file(archive, path)}
            missing = sorted(filter(files.is_named, named - copied))  # an outdated export may have gone meanwhile
            archive.writestr(MANIFEST, json.dumps(_manifest(migrations, archive, missing), indent=1))
        if any(path.startswith("uploads/") for path in named - copied - set(missing)):
            return back_up(target)  # a purge has removed an upload that the snapshot still has
        draft.rename(target)
    finally:
        draft.unlink(missing_ok=True)
    return missing


def _write_tables(archive: ZipFile) -> set[str]:
    named: set[str] = set()
    with tables.snapshot():
        for model in tables.kept_models(apps):
            with archive.open(f"{TABLES}{model._meta.label}.jsonl", "w", force_zip64=True) as member:
                tables.dump(model, member)
        for model, column in files.columns():
            named.update(filter(None, model._base_manager.values_list(column, flat=True)))
    return named


def _stored_files(folder: str = "") -> Iterator[str]:
    try:
        folders, names = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in names)
    for name in folders:
        yield from _stored_files(f"{folder}{name}/")


def _write_file(archive: ZipFile, path: str) -> bool:
    try:
        source = files.fetched(path)
    except FileNotFoundError:  # removed since it was listed
        return False
    with source, archive.open(FILES + path, "w", force_zip64=True) as member:
        shutil.copyfileobj(source, member)
    return True


def _manifest(migrations: list[tuple[str, str]], archive: ZipFile, missing: list[str]) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "made_at": timezone.now().isoformat(),
        "migrations": migrations,
        "members": archive.namelist(),
        "missing": missing,
        "secret_check": secret_check(settings.SECRET_KEY),
        # The demo makes its own secret, so nobody else has it. A real one is the operator's to keep apart.
        "demo_secret": settings.SECRET_KEY if settings.DEMO else None,
    }
