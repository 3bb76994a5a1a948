"""Reading environment variables as people write them. A refusal names the variable, and never quotes its value."""

import re
from collections.abc import Collection
from typing import Any
from urllib.parse import quote, urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

_QUERY = re.compile(r"(?=\?\w+=)")
_SCHEME_OR_PATH = re.compile(r"^\w+://|/.*")


class Variables(environ.Env):  # type: ignore[misc]
    def get_value(self, var: str, cast: Any = None, default: Any = environ.Env.NOTSET, **options: Any) -> Any:
        """A blank variable, as `NAME=` in a file gives, counts as unset."""
        if default is not self.NOTSET and not self.ENVIRON.get(var, "").strip():
            return default
        try:
            return super().get_value(var, cast, default, **options)
        except ValueError:
            raise ImproperlyConfigured(f"{var} must be a {'whole ' if cast is int else ''}number.") from None

    def hosts(self, name: str) -> list[str]:
        """Each with its port, if it has one. Commas or spaces part them, and an address stands for its host."""
        return [_SCHEME_OR_PATH.sub("", each) for each in self.str(name, "").lower().replace(",", " ").split()]

    def keys(self, name: str) -> list[str]:
        """Each with and without the spaces around it, which may be part of a key or only follow a comma."""
        written = self.list(name, default=[])
        return list(dict.fromkeys(key for each in written if each.strip() for key in (each.strip(), each)))

    def address(self, name: str, schemes: Collection[str], example: str) -> str:
        """A URL, or "". Its user and password may be written as they are, or percent-encoded."""
        if not (written := self.str(name, "").strip()):
            return ""
        scheme, _, rest = written.partition("://")
        url = f"{scheme.lower()}://{_with_credentials_encoded(rest)}"
        if scheme.lower() not in schemes or not _has_sound_ports(url):
            raise ImproperlyConfigured(f"{name} cannot be read. Write it like {example}")
        return url


def _with_credentials_encoded(after_scheme: str) -> str:
    """They end at the last `@` before the query. A path to a file or a socket has none."""
    place, *query = _QUERY.split(after_scheme, maxsplit=1)
    credentials, at, host = place.rpartition("@")
    return after_scheme if place.startswith("/") else "".join([quote(credentials, safe=":%"), at, host, *query])


def _has_sound_ports(url: str) -> bool:
    """PostgreSQL takes several hosts, with commas between them."""
    try:
        hosts = urlsplit(url).netloc.rpartition("@")[2].split(",")
        return url == "sqlite://:memory:" or all(urlsplit(f"//{host}").port != 0 for host in hosts)
    except ValueError:
        return False
