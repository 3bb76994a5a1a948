"""Run in a restored installation: open every return as its regulator would, and export its package afresh."""

from pathlib import Path

from django.test import Client
from django.urls import reverse

from submissions.demo.people import STAFF
from submissions.exports.keys import public_keys
from submissions.exports.services import package_now
from submissions.models import Version
from submissions.runs import lines, positions
from submissions.runs.results import StoredResult


def open_everything():
    for version in Version.unscoped.all():
        regulator, result = STAFF[version.company.regulator].user, StoredResult.of(version)
        _open_pages(regulator, version)
        _open_rows_and_lines(result)
        package = package_now(actor=regulator, version_id=version.pk)
        Path(f"{version.layout['kind']}.package.zip").write_bytes(package.getvalue())
    Path("signing-keys.pem").write_text(public_keys())


def _open_pages(user, version):
    browser = Client(headers={"host": "localhost"})
    browser.force_login(user)
    for page in ("filing", "figures", "parameters", "history"):
        assert browser.get(reverse(page, args=[version.pk])).status_code == 200, page


def _open_rows_and_lines(result):
    stored = positions.load(result.version)
    assert sum(table.rows.height for table in stored.tables.values()) == result.version.positions.count() > 0
    for key in (key for key in result.trails if result.node(key).has_lines):
        assert abs(lines.load(result, key)["value"].sum() - result.figures[key]) < 1e-6, key
