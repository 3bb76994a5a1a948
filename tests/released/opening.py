"""Run in a restored installation: open every return and analysis as its people would, and export its package afresh."""

import json
from contextvars import Context
from functools import partial
from pathlib import Path
from unittest.mock import patch
from zipfile import ZipFile

from django.core.files.base import ContentFile
from django.test import Client
from django.urls import reverse
from django.utils.html import escape

import submissions.tasks  # noqa: F401
from calc.corrections import close, today_of
from calc.kinds import calculate_filed
from calc.rulebooks.book import Rulebook
from rbcweb.celery import app
from submissions.applications.content import Content
from submissions.exports.keys import public_keys
from submissions.exports.services import open_export, package_now, request_export, request_period_export
from submissions.exports.worker import EXPORTS
from submissions.models import Application, Export, Role, Scope, State, Version
from submissions.storage import lines, stored_rows
from submissions.storage.results import StoredResult
from submissions.storage.today import today_for
from submissions.support.audit.chain import check_chain
from submissions.support.tokens import issue
from submissions.tools.demo.acting import calculated
from submissions.tools.demo.people import STAFF, officer
from submissions.workflow.changes import read_changes
from submissions.workflow.content import content_hash
from submissions.workflow.supervision import request_resubmission
from submissions.workflow.uploads import upload

CHECKING = "Checking whether later corrections"
PAGES = ("filing", "figures", "parameters", "history", "warnings", "today", "api:filing", "api:figures")
ANALYSES = (
    *("movement", "allocation", "allocation_parts", "headroom", "audit_workbook"),
    *("api:comparables", "api:allocation", "api:allocation_groups", "api:limits", "api:margins"),
)


class Reader:
    """One person, in the browser and with a token. Every answer must be 200."""

    def __init__(self, user):
        secret = issue(actor=user, owner=user, name="opening", scope=Scope.READ)
        self.browser = Client(headers={"host": "localhost", "accept-language": "en"})
        self.browser.force_login(user)
        self.program = Client(headers={"host": "localhost", "Authorization": f"Bearer {secret}"})

    def get(self, route, version, *more, **query):
        client = self.program if route.startswith("api:") else self.browser
        return _answered(client.get(reverse(route, args=[version.pk, *more]), query), route)

    def what_if(self, version, **changes):
        url = reverse("api:whatif", args=[version.pk])
        return _answered(self.program.post(url, changes, content_type="application/json"), changes).json()


def _answered(response, asked):
    assert response.status_code == 200, (asked, response.status_code, response.content[:500])
    return response


def _at_once(task, job_id):
    """No worker runs here."""
    Context().run(app.tasks[task], job_id)
    return True


with_a_worker = patch("submissions.support.jobs.broker.offer", _at_once)


@with_a_worker
def open_everything():
    for version in list(Version.unscoped.all()):
        regulator, result = STAFF[version.company.regulator].user, StoredResult.of(version)
        reader = Reader(regulator)
        for page in PAGES:
            reader.get(page, version)
        _open_rows_and_lines(reader, result)
        package = package_now(actor=regulator, version_id=version.pk)
        Path(f"{version.layout['kind']}.package.zip").write_bytes(package.getvalue())
        if version.layout["kind"] == "life":
            _open_analyses(regulator, reader, result)
            _try_changes(result)
        _compare_with_the_same_file_today(regulator, version)
        assert content_hash(Version.unscoped.get(pk=version.pk)) == version.receipt.content_sha256
    Path("signing-keys.pem").write_text(public_keys())


@with_a_worker
def note_corrections():
    """Write what each return's page and the API say of today's rules, and a zip of the life returns of 2021."""
    regulator, said = STAFF["oic"].user, {}
    reader = Reader(regulator)
    for version in list(Version.unscoped.all()):
        result = StoredResult.of(version)
        said[Path(version.file_name).stem] = _said_of_today(reader, version)
        _open_rows_and_lines(reader, result)
        if version.layout["kind"] == "life":
            for page in ANALYSES:
                reader.get(page, version)
            _try_changes(result)
        assert content_hash(version) == version.receipt.content_sha256
    Path("said.json").write_text(json.dumps(said))
    period = Version.unscoped.get(file_name="dated-2021.zip").filing.period
    Path("period.zip").write_bytes(_made(regulator, request_period_export(actor=regulator, period=period)))
    Path("signing-keys.pem").write_text(public_keys())


def note_misreadings():
    """Write what today's reader makes of each return, whose stored rows must still give its figures."""
    said = {}
    for version in list(Version.unscoped.all()):
        result = StoredResult.of(version)
        kept = result.calculation
        again = calculate_filed(stored_rows.load(version), kept.inputs, Rulebook.from_data(kept.rulebook))
        assert all(close(value, again.figures[key]) for key, value in result.figures.items())
        today = today_for(result)
        page = Reader(STAFF["oic"].user).get("today", version).text
        assert not today or all(escape(each.message.en) in page for each in today.causes[:1])
        said[Path(version.file_name).stem] = today and today.to_data()
    Path("said.json").write_text(json.dumps(said))


def _said_of_today(reader, version):
    """It is worked out once, and not for the main page."""
    with patch("submissions.storage.today.today_of", wraps=today_of) as working:
        first = reader.get("filing", version).text
        assert (reverse("today", args=[version.pk]) in first, CHECKING in first, working.call_count) == (True, True, 0)
        said = {"page": reader.get("today", version).text, "api": reader.get("api:filing", version).json()}
        assert (CHECKING in reader.get("filing", version).text, working.call_count) == (False, 1)
    return said


def _open_rows_and_lines(reader, result):
    """A stress test stores no lines: each position's are calculated again."""
    version, stored = result.version, stored_rows.load(result.version)
    assert sum(table.rows.height for table in stored.tables.values()) == version.positions.count() > 0
    for name, table in stored.tables.items():
        for row in table.rows["row"].head(1):
            reader.get("source", version, name, row)
            reader.get("api:row", version, name, row)
    keys = [key for key in result.trails if result.node(key).has_lines]
    for key in keys:
        assert abs(lines.load(result, key)["value"].sum() - result.figures[key]) < 1e-6, key
    assert "cannot be shown" not in reader.get("figure", version, keys[-1]).text
    reader.get("api:lines", version, keys[-1])


def _open_analyses(regulator, reader, result):
    version = result.version
    for page in ANALYSES:
        reader.get(page, version)
    groups = reader.get("api:allocation_groups", version, page_size=1000).json()["results"]
    assert abs(sum(group["capital"] for group in groups) - result.figures["tcr"]) < 1e-6
    audit = request_export(actor=regulator, version_id=version.pk, what=Export.What.AUDIT, language="en")
    assert "xl/workbook.xml" in ZipFile(ContentFile(_made(regulator, audit))).namelist()


def _try_changes(result):
    version = result.version
    reader = Reader(officer(version.company.code, Role.PREPARER).user)
    for page in ("whatif", "whatif_workbook", "stress_start"):
        reader.get(page, version)
    tried = partial(reader.what_if, version)
    assert abs(tried()["figures"]["car_pct"] - result.figures["car_pct"]) < 1e-6
    assert tried(curve_bps=-50, equity_pct=-10)["figures"]["car_pct"] != result.figures["car_pct"]
    assert tried(rules="rbc1")["figures"]["tcr"] != result.figures["tcr"]


def _compare_with_the_same_file_today(regulator, old):
    """Its rows and keys have not changed, though today's have more columns."""
    preparer = officer(old.company.code, Role.PREPARER).user
    request_resubmission(actor=regulator, version_id=old.pk, reasons="Calculate it by today's rules.")
    new = calculated(upload(actor=preparer, file=ContentFile(old.file.read(), name=old.file_name)))
    assert new.state == State.CALCULATED, new.run.findings
    changes, reader = read_changes(preparer, StoredResult.of(new)), Reader(preparer)
    assert (changes.since, changes.settings, changes.tables) == (old, [], [])
    assert reverse("today", args=[new.pk]) not in reader.get("review", new).text
    if old.layout["kind"] == "life":
        reader.get("movement", new, against=old.pk)
        steps = reader.get("api:movement", new, old.pk).json()["steps"]
        moved = new.run.headline["ratio_pct"] - old.run.headline["ratio_pct"]
        assert abs(sum(step["points"] for step in steps) - moved) < 1e-6


def _made(actor, export):
    EXPORTS.attempt(export.pk)
    return open_export(actor=actor, export_id=export.pk).getvalue()


def describe_applications():
    described = {}
    for application in Application.objects.all():
        reader, content = Reader(application.writers.get()), Content(application)
        described[application.company.code] = {
            "steps": list(application.decisions.values_list("step", "text")),
            "signed": application.signature and application.signature["content_sha256"] == content.sha256,
            "file": reader.get("application_file", application, "sac_crm").getvalue().decode(),
            "pdf": reader.get("application_pdf", application).getvalue()[:4].decode(),
            "page": reader.get("application", application).text,
        }
    assert check_chain().broken_at is None
    Path("applications.json").write_text(json.dumps(described))


def describe_arrivals():
    described = {}
    for version in Version.unscoped.all():
        reader = Reader(officer(version.company.code, Role.CEO).user)
        read = reader.get("api:filing", version).json()
        unrecorded = "Delivery not recorded" in reader.get("receipt", version).text
        described[read["kind"]] = [read["state"], read["company_delivers"], read["receipt"]["late"], unrecorded]
    assert check_chain().broken_at is None
    Path("arrivals.json").write_text(json.dumps(described))
