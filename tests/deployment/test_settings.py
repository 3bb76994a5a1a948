import json
import os
import re
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.core.management.base import SystemCheckError
from django.test import Client

from rbcweb.environment import given_secret
from tests.deployment.stack import ROOT

ASK = """
import json, django
django.setup()
from django.test import Client
def ask(path, **options):
    response = Client(headers={"Host": "rbc.example.com"}).get(path, **options)
    return [response.status_code, response.get("Location"), response.get("Strict-Transport-Security")]
page = "/static/css/components.css"
print(json.dumps([ask(page), ask(page, headers={"X-Forwarded-Proto": "https"}), ask("/healthz")]))
"""


@pytest.fixture
def python(tmp_path):
    """In a real installation's environment."""

    def run(*arguments, **variables):
        environment = {
            "DJANGO_SETTINGS_MODULE": "rbcweb.settings",
            "RBCWEB_DATA_DIR": str(tmp_path),
            "RBCWEB_SECRET_KEY": os.urandom(32).hex(),
            "RBCWEB_HOSTS": "rbc.example.com",
            "RBCWEB_URL": "https://rbc.example.com",
        }
        command = [sys.executable, *arguments]
        return subprocess.run(command, env=environment | variables, cwd=ROOT, capture_output=True, text=True)

    return run


@pytest.mark.slow
def test_the_deployment_check_is_clean_with_nothing_silenced(python):
    checked = python("manage.py", "check", "--deploy", "--fail-level", "WARNING", EMAIL_URL="smtp://mail.example.com")
    assert checked.stdout == "System check identified no issues (0 silenced).\n", checked.stderr


@pytest.mark.parametrize(("sends", "backend"), [(False, "dummy"), (True, "console")])
def test_the_deployment_check_warns_without_a_mail_server(settings, sends, backend):
    settings.SEND_MAIL, settings.EMAIL_BACKEND = sends, f"django.core.mail.backends.{backend}.EmailBackend"
    with pytest.raises(SystemCheckError, match="No mail server is set"):
        call_command("check", "--deploy", "--tag=mail", "--fail-level=WARNING")


@pytest.mark.slow
@pytest.mark.parametrize("proxies", ["0", "1"])
def test_plain_http_is_redirected_but_for_probes_and_only_a_declared_proxy_is_believed(python, proxies):
    plain, forwarded, probe = json.loads(python("-c", ASK, RBCWEB_PROXIES=proxies).stdout)
    assert plain == [301, "https://rbc.example.com/static/css/components.css", None]
    assert forwarded[1:] == ([None, "max-age=31536000; includeSubDomains; preload"] if proxies == "1" else plain[1:])
    assert probe == [200, None, None]


def test_the_web_server_does_not_start_without_a_secret_key(python):
    started = python("-c", "import rbcweb.wsgi", RBCWEB_SECRET_KEY="")
    assert started.returncode == 1
    assert "Set RBCWEB_SECRET_KEY to 50 or more random characters" in started.stderr


@pytest.mark.parametrize("weak", ["", ("abcde" * 10)[:49], "abcd" * 20])
def test_a_secret_key_needs_50_characters_of_5_kinds(monkeypatch, weak):
    monkeypatch.setenv("RBCWEB_SECRET_KEY", "abcde" * 10)
    assert given_secret() == "abcde" * 10
    monkeypatch.setenv("RBCWEB_SECRET_KEY", weak)
    with pytest.raises(ImproperlyConfigured, match="RBCWEB_SECRET_KEY"):
        given_secret()


@pytest.mark.parametrize("path", ["/accounts/login/", "/no-such-page/", "/api/v1/filings/"])
def test_the_content_security_policy_allows_nothing_inline_or_foreign(db, client, path):
    assert set(client.get(path)["Content-Security-Policy"].split("; ")) == {
        "default-src 'self'",
        "img-src 'self' data:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'none'",
    }


@pytest.mark.parametrize(("language", "heading"), [("en", "The form has expired"), ("th", "แบบฟอร์มหมดอายุแล้ว")])
def test_a_form_without_its_csrf_token_gets_our_own_page(db, language, heading):
    response = Client(enforce_csrf_checks=True).post("/accounts/login/", headers={"Accept-Language": language})
    assert response.status_code == 403
    assert f"<h1>{heading}</h1>" in response.text


def test_the_manual_has_a_row_for_each_variable_and_no_other():
    sources = [file for package in ("calc", "rbcweb", "submissions") for file in (ROOT / package).rglob("*.py")]
    code = "".join(file.read_text(encoding="utf-8") for file in sources)
    read = set(re.findall(r"""(?:\benv(?:\.\w+)?\(|getenv\(|environ\.get\(|environ\[)\s*"(\w+)"(?!] = )""", code))
    read |= set(re.findall(r"\$\{(\w+)", (ROOT / "docker-compose.yml").read_text()))
    rows = re.findall(r"^\| `([A-Z][A-Z0-9_]+)`", (ROOT / "docs/operations.md").read_text("utf-8"), re.MULTILINE)
    assert {name for name in set(rows) ^ read if not name.startswith("AWS_")} == set()  # boto3 reads those itself
