import io
import re

from django.contrib.staticfiles import finders
from django.core.management import call_command

from submissions.workflow.permissions import RULES


def test_the_schema_is_valid_and_complete():
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=(schema := io.StringIO()))
    routes = set(re.findall(r"^  /api/v1/filings/\{id\}/(\w+)/:", schema.getvalue(), re.MULTILINE))
    assert set(RULES) - routes == {"sign", "acknowledge", "edit", "comment"}
    assert {"answers", "entries", "comments"} <= routes


def test_anyone_reads_the_reference_and_it_loads_only_our_own_files(db, client):
    assert client.get("/api/v1/schema/", {"format": "json"}).json()["components"]["securitySchemes"] == {
        "token": {"type": "http", "scheme": "bearer"}
    }
    page = client.get("/api/v1/docs/").text
    scripts = re.findall(r"<script([^>]*)>", page)
    assert any("swagger-ui" in script for script in scripts)
    assert all(finders.find(re.search(r'src="/static/([^"]+)"', script)[1]) for script in scripts)
