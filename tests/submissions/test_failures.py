"""A full disk is named as such, wherever a request meets it."""

import errno
import sqlite3
from contextlib import closing

import pytest
from django.core.files.storage import default_storage
from django.db import OperationalError, connection
from django.test import Client
from django.urls import reverse

from submissions.models import Scope, Version
from submissions.support import tokens
from tests.submissions.world import life_file


def no_space(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


def full_database(execute, sql, *more):
    """Each write meets SQLite's own error."""
    if sql.startswith(("INSERT", "UPDATE")):
        with closing(sqlite3.connect(":memory:")) as tiny:
            try:
                tiny.executescript("PRAGMA max_page_count = 1; CREATE TABLE more (room)")
            except sqlite3.OperationalError as full:
                raise OperationalError(*full.args) from full
    return execute(sql, *more)


@pytest.fixture
def program(world):
    secret = tokens.issue(actor=None, owner=world.preparer, name="script", scope=Scope.WRITE)
    return Client(headers={"Authorization": f"Bearer {secret}"}, raise_request_exception=False)


def test_an_upload_that_cannot_be_received(world, browse, program, settings, monkeypatch):
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
    monkeypatch.setattr("django.core.files.uploadhandler.TemporaryFileUploadHandler.receive_data_chunk", no_space)
    for language, title in {"en": "disk is full", "th": "ดิสก์ของเซิร์ฟเวอร์เต็ม"}.items():
        browser = browse(world.preparer, language)
        browser.raise_request_exception = False
        page = browser.post(reverse("upload"), {"file": life_file()})
        assert (page.status_code, title in page.text) == (507, True)
    answer = program.post("/api/v1/filings/", {"file": life_file()})
    assert (answer.status_code, answer.json()["code"]) == (507, "disk_full")
    assert not Version.unscoped.exists()


def test_an_upload_that_cannot_be_stored(program, monkeypatch):
    monkeypatch.setattr(default_storage, "save", no_space)
    answer = program.post("/api/v1/filings/", {"file": life_file()})
    assert (answer.status_code, "The disk is full" in answer.json()["detail"]) == (409, True)


def test_a_database_that_cannot_be_written(world, browse, program, monkeypatch):
    browser = browse(world.preparer)
    browser.raise_request_exception = False
    monkeypatch.setattr("submissions.people.idle._PRECISION_SECONDS", -1)  # so that the session is written
    with connection.execute_wrapper(full_database):
        page, answer = browser.get("/"), program.post("/api/v1/filings/", {"file": life_file()})
    assert (page.status_code, "disk is full" in page.text) == (507, True)
    assert (answer.status_code, answer.json()["code"]) == (507, "disk_full")
    assert browser.get("/").status_code == 200


def test_any_other_fault_is_ours_and_a_program_is_told_so_in_json(program, monkeypatch):
    monkeypatch.setattr("submissions.workflow.uploads.start_run", lambda *_: 1 / 0)
    answer = program.post("/api/v1/filings/", {"file": life_file()})
    assert (answer.status_code, answer.json()["code"]) == (500, "server_error")
