"""What the settings take from the environment and the machine."""

import os
import secrets
import socket
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

from django.core.exceptions import ImproperlyConfigured

from rbcweb.variables import Variables

env = Variables()

# What Django's deployment check asks of a secret key.
SHORTEST_SECRET, FEWEST_DIFFERENT_CHARACTERS = 50, 5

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


def given_secret() -> str:
    secret = str(env.str("RBCWEB_SECRET_KEY", ""))
    if len(secret) < SHORTEST_SECRET or len(set(secret)) < FEWEST_DIFFERENT_CHARACTERS:
        raise ImproperlyConfigured(
            f"Set RBCWEB_SECRET_KEY to {SHORTEST_SECRET} or more random characters, as from `openssl rand -hex 32`, "
            "or try the product with `rbcweb demo`."
        )
    return secret


def public_url(first_host: str, *, secure: bool) -> str:
    given = env.address("RBCWEB_URL", ("https", "http"), "https://rbc.example.com")
    url = given or f"{'https' if secure else 'http'}://{first_host.lstrip('.')}"
    if urlsplit(url).hostname in (None, "*"):
        raise ImproperlyConfigured("Set RBCWEB_URL to the site's public address, such as https://rbc.example.com")
    return url.rstrip("/")


def mail_server() -> dict[str, Any]:
    """Django's settings for the server in EMAIL_URL, or none."""
    if not (url := env.address("EMAIL_URL", env.EMAIL_SCHEMES, "smtp+tls://user:password@mail.example.com:587")):
        return {}
    ours = "submissions.support.notices.smtp.EmailBackend" if url.startswith("smtp") else None
    chosen: dict[str, Any] = env.email_url_config(url, backend=ours)
    if not f"{chosen['EMAIL_HOST_USER']}{chosen['EMAIL_HOST_PASSWORD']}".isascii():
        raise ImproperlyConfigured("The user and password in EMAIL_URL must be ASCII, as Python sends no other.")
    return chosen


def log_level(default: str = "INFO") -> str:
    return str(env.str("RBCWEB_LOG_LEVEL", "") or default).strip().upper()


def file_storage() -> dict[str, Any]:
    """The data folder, or a bucket. boto3 reads the endpoint, region and credentials from its own variables."""
    if not (bucket := env.str("RBCWEB_S3_BUCKET", "")):
        return {"BACKEND": "django.core.files.storage.FileSystemStorage"}
    if not (find_spec("storages") and find_spec("boto3")):
        raise ImproperlyConfigured("RBCWEB_S3_BUCKET is set, so install rbcweb with its `s3` extra.")
    # Without a limit, each file that is read would be held whole in memory.
    options = {"bucket_name": bucket, "max_memory_size": 2**23, **_s3_client()}
    return {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": options}


def _s3_client() -> dict[str, Any]:
    """Left to itself, boto3 waits five minutes for a silent server, and sends checksums that some services refuse."""
    from boto3.s3.transfer import TransferConfig
    from botocore.config import Config

    seconds = env.float("RBCWEB_S3_TIMEOUT_SECONDS", 15)
    elsewhere = env.str("AWS_ENDPOINT_URL_S3", "") or env.str("AWS_ENDPOINT_URL", "")
    checksums = ("request_checksum_calculation", "response_checksum_validation") if elsewhere else ()
    client = Config(
        connect_timeout=seconds,
        read_timeout=seconds,
        retries={"mode": "standard", "total_max_attempts": 2},
        **{option: env.str(f"AWS_{option.upper()}", "") or "when_required" for option in checksums},
    )
    return {"client_config": client, "transfer_config": TransferConfig(num_download_attempts=2)}


def database(folder: Path) -> dict[str, Any]:
    if url := env.address("DATABASE_URL", env.DB_SCHEMES, "postgres://user:password@host/name"):
        chosen: dict[str, Any] = {**env.db_url_config(url), "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
    else:
        chosen = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / "rbcweb.sqlite3")}
    if chosen["ENGINE"].endswith("sqlite3"):
        # SQLite ignores row locks, so every transaction takes the one write lock as it begins.
        chosen["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 60, "init_command": "PRAGMA journal_mode=WAL"}
    else:
        chosen["OPTIONS"] = {"connect_timeout": 10, **chosen.get("OPTIONS", {})}
    return chosen


def embedded_broker(folder: Path) -> str:
    """Quoted, as kombu takes a `;` to start the next broker's address, and SQLAlchemy a `?` to start options."""
    return f"sqla+sqlite:///{quote(os.fsencode(folder / 'broker.sqlite3'))}"


def redis_patience(seconds: float) -> dict[str, Any]:
    """Left to itself, kombu waits for ever on a connection that a firewall or a failover has silently dropped."""
    whole = max(2, round(seconds))  # a worker's request for a message is answered within a second
    probes = {"TCP_KEEPIDLE": whole, "TCP_KEEPINTVL": whole, "TCP_KEEPCNT": 3}
    return {
        "socket_timeout": whole,
        "socket_connect_timeout": whole,
        "health_check_interval": whole,
        "socket_keepalive": True,
        "socket_keepalive_options": {getattr(socket, name): probes[name] for name in probes if hasattr(socket, name)},
    }
