"""What the settings take from the environment and the machine."""

import os
import secrets
from pathlib import Path
from typing import Any

import environ

env = environ.Env()

_PACKAGE = Path(__file__).resolve().parent


def shipped_folder(name: str) -> Path:
    """`templates` or `static`: inside the package in a wheel, beside it in a checkout."""
    return _PACKAGE / name if (_PACKAGE / name).is_dir() else _PACKAGE.parent / name


def data_folder() -> Path:
    folder = Path(env.str("RBCWEB_DATA_DIR", "") or ".data").resolve()
    folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    return folder


def is_demo(folder: Path) -> bool:
    """With nothing said either way, a folder that holds the demo's own secret is the demo's."""
    if env.str("RBCWEB_DEMO", ""):
        return bool(env.bool("RBCWEB_DEMO"))
    return not env.str("RBCWEB_SECRET_KEY", "") and (folder / "secret-key").is_file()


def kept_secret(file: Path) -> str:
    """A secret made on first use. Linking it into place lets processes that start together agree on one."""
    if not file.exists():
        draft = file.with_suffix(f".{os.getpid()}")
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(50))
        try:
            file.hardlink_to(draft)
        except FileExistsError:
            pass
        finally:
            draft.unlink()
    return file.read_text()


def database(folder: Path) -> dict[str, Any]:
    if env.str("DATABASE_URL", ""):
        chosen: dict[str, Any] = {**env.db("DATABASE_URL"), "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
    else:
        chosen = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / "rbcweb.sqlite3")}
    if chosen["ENGINE"].endswith("sqlite3"):
        # SQLite ignores row locks, so every transaction takes the one write lock as it begins.
        chosen["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 60, "init_command": "PRAGMA journal_mode=WAL"}
    return chosen
