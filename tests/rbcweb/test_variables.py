"""The settings that come of what an operator writes."""

import os
import runpy
from urllib.parse import quote

import pytest
from django.core.exceptions import ImproperlyConfigured
from kombu import Connection

from rbcweb import settings as shipped


@pytest.fixture
def settings_from(monkeypatch):
    def load(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(shipped.__file__)

    return load


@pytest.mark.parametrize("password", ["a/b", "a#b", "12/b", "a?b", "a@b:c", "[a];b,c", "a b+c", "100%"])
@pytest.mark.parametrize("written", [str, lambda password: quote(password, safe="")], ids=["as it is", "encoded"])
def test_a_password_may_hold_any_character(settings_from, password, written):
    found = settings_from(
        EMAIL_URL=f" smtp+tls://me@example.com:{written(password)}@mail.example.com:587\n",
        DATABASE_URL=f"postgres://me:{written(password)}@db.example.com/rbc?application_name=a@b",
        REDIS_URL=f"redis://:{written(password)}@redis.example.com/1",
    )
    mail = [found[f"EMAIL_{name}"] for name in ("HOST_USER", "HOST_PASSWORD", "HOST", "PORT")]
    assert mail == ["me@example.com", password, "mail.example.com", 587]
    database = found["DATABASES"]["default"]
    assert [database[name] for name in ("PASSWORD", "HOST", "NAME")] == [password, "db.example.com", "rbc"]
    assert database["OPTIONS"]["application_name"] == "a@b"
    broker = Connection(found["CELERY_BROKER_URL"])  # it does not connect
    assert (broker.password, broker.hostname, broker.virtual_host) == (password, "redis.example.com", "1")


@pytest.mark.parametrize(
    ("url", "host", "name"),
    [
        ("postgres://me:pw@a.example.com:1,b.example.com:2/rbc", "a.example.com,b.example.com", "rbc"),
        ("postgres://me:pw@%2Frun%2Fpostgresql/rbc", "/run/postgresql", "rbc"),
        ("sqlite:////srv/a@b/rbc.sqlite3", "", "/srv/a@b/rbc.sqlite3"),
    ],
)
def test_a_database_may_be_a_cluster_a_socket_or_a_file(settings_from, url, host, name):
    database = settings_from(DATABASE_URL=url)["DATABASES"]["default"]
    assert (database["HOST"].replace("%2F", "/"), database["NAME"]) == (host, name)


@pytest.mark.parametrize(
    ("hosts", "allowed", "url"),
    [
        ("a.example, b.example,", ["a.example", "b.example"], "https://a.example"),
        (" A.example b.example\n", ["a.example", "b.example"], "https://a.example"),
        ("https://a.example:8443/", ["a.example"], "https://a.example:8443"),
        (".a.example,[::1]:8000,*", [".a.example", "[::1]", "*"], "https://a.example"),
    ],
)
def test_hosts_are_read_as_they_are_meant(settings_from, hosts, allowed, url):
    found = settings_from(RBCWEB_HOSTS=hosts, RBCWEB_URL="")
    assert (found["ALLOWED_HOSTS"], found["PUBLIC_URL"]) == (allowed, url)


def test_a_blank_is_the_default_and_spaces_hide_no_key(settings_from):
    key = f"{os.urandom(32).hex()}\n"
    found = settings_from(
        RBCWEB_PROXIES="",
        RBCWEB_IDLE_MINUTES=" ",
        RBCWEB_URL="HTTPS://a.example/ ",
        RBCWEB_SECRET_KEY=key,
        RBCWEB_SECRET_KEY_FALLBACKS="a, b, ",
    )
    assert (found["PROXIES"], found["IDLE_MINUTES"], found["SECURE_SSL_REDIRECT"]) == (0, 30, True)
    assert (found["SECRET_KEY"], found["SECRET_KEY_FALLBACKS"]) == (key, ["a", "b", " b"])


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        ({"EMAIL_URL": "smtp://me:hunter2"}, "EMAIL_URL cannot be read"),
        ({"EMAIL_URL": "me:hunter2@mail.example.com"}, "EMAIL_URL cannot be read"),
        ({"EMAIL_URL": "smtp://me:hunter2ก@mail.example.com"}, "EMAIL_URL must be ASCII"),
        ({"DATABASE_URL": "postgre://me:hunter2@db.example.com/rbc"}, "DATABASE_URL cannot be read"),
        ({"REDIS_URL": "redis://:hunter2@redis.example.com:port/0"}, "REDIS_URL cannot be read"),
        ({"RBCWEB_URL": "rbc.example.com"}, "RBCWEB_URL cannot be read"),
        ({"RBCWEB_URL": "", "RBCWEB_HOSTS": "*"}, "Set RBCWEB_URL"),
        ({"RBCWEB_HOSTS": " , "}, "Set RBCWEB_HOSTS"),
        ({"RBCWEB_PROXIES": "yes"}, "RBCWEB_PROXIES must be a whole number"),
    ],
)
def test_a_refusal_names_the_variable_and_no_password(settings_from, variables, said):
    with pytest.raises(ImproperlyConfigured, match=said) as refusal:
        settings_from(**variables)
    assert "hunter2" not in str(refusal.value)
