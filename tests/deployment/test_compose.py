import hashlib
import io
import json
import os
import re
import subprocess
import sys
from zipfile import ZipFile

import pytest

from tests.deployment.stack import DOCKERFILE, ROOT, SERVERS, SERVICES, composed
from tests.submissions.world import life_file

pytestmark = pytest.mark.slow


def fits_the_schema(file):
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", file]
    return subprocess.run(check).returncode == 0


def test_the_file_fits_the_compose_schema_and_a_misspelt_one_does_not(tmp_path):
    file, misspelt = ROOT / "docker-compose.yml", tmp_path / "docker-compose.yml"
    misspelt.write_text(file.read_text().replace("healthcheck:", "health_check:"))
    assert fits_the_schema(file)
    assert not fits_the_schema(misspelt)


def test_every_service_that_stays_up_has_a_health_check():
    assert [name for name, service in SERVICES.items() if "healthcheck" not in service] == ["migrate"]


def test_no_secret_has_a_default_and_the_image_is_not_root():
    secrets = re.findall(r"\$\{\w*(?:SECRET_KEY|PASSWORD)(..)", json.dumps(SERVICES))
    assert set(secrets) == {":?"}
    assert re.findall(r"^USER (.+)", DOCKERFILE, re.MULTILINE) == ["rbcweb"]


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    if not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")):
        pytest.skip("needs DATABASE_URL and REDIS_URL")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AWS_EC2_METADATA_DISABLED", "true")
        patch.setenv("NO_PROXY", "127.0.0.1")
        with composed(tmp_path_factory.mktemp("compose")) as running:
            yield running


def test_a_return_goes_to_its_result_export_and_backup_through_the_bucket_alone(stack):
    file = life_file()
    uploaded = file.file.getvalue()
    version = stack.upload(file)
    assert stack.ended(version)["state"] == "calculated"
    assert stack.get(f"filings/{version}/file/") == uploaded
    assert "Siam Widgets" in stack.get(f"filings/{version}/figures/market.equity/lines/").decode()

    export = json.loads(stack.api("POST", f"{version}/exports/", json.dumps({"what": "workbook"}))[1])["id"]
    stack.wait(lambda: json.loads(stack.get(f"exports/{export}/"))["stage"] == "done")
    workbook = stack.get(f"exports/{export}/file/")
    assert "xl/workbook.xml" in ZipFile(io.BytesIO(workbook)).namelist()
    assert stack.select("SELECT file_sha256 FROM submissions_export") == [(hashlib.sha256(workbook).hexdigest(),)]

    assert stack.run("operator", ["rbcweb", "backup", "backup.zip"]).returncode == 0
    with ZipFile(stack.folder / "operator" / "backup.zip") as backup:
        kept = {name: backup.read(name) for name in backup.namelist() if name.startswith("files/")}
    assert {uploaded, workbook} <= set(kept.values())
    assert any(name.startswith("files/lines/") for name in kept)
    local = [file for service in SERVERS for file in (stack.folder / service).rglob("*") if file.is_file()]
    assert [file for file in local if not file.match("scratch/*.lock")] == []


def test_crashes_that_quote_a_row_leave_only_json_without_it_in_the_logs(stack):
    """PostgreSQL's message for a broken constraint is "Failing row contains (...)"."""
    refusing = "ALTER TABLE submissions_{} ADD CONSTRAINT no CHECK ({}) NOT VALID"
    with stack._executed(refusing.format("version", "file_name <> '987654.32.zip'")):
        pass
    with stack._executed(refusing.format("calculation", "FALSE")):
        pass
    try:
        assert stack.offer(life_file(name="987654.32.zip"))[0] == 500
        assert stack.ended(stack.upload(life_file(capital=9876.54)))["state"] == "failed"
    finally:
        with stack._executed("ALTER TABLE submissions_calculation DROP CONSTRAINT no"):
            pass
    for service in SERVERS:
        log = stack.log_of(service)
        assert {json.loads(line)["level"] for line in log.splitlines()} <= {"INFO", "WARNING", "ERROR"}
        assert ("django.db.utils.IntegrityError" in log) == (service != "beat")
        assert not re.search(
            f"Failing row|987654\\.|9876\\.54|{stack._token}|{stack.environment['RBCWEB_SECRET_KEY']}", log
        )


def test_the_health_checks_pass_until_their_process_is_gone(stack):
    assert [service for service in SERVERS if not stack.is_healthy(service)] == []
    stack.servers["worker"].kill()
    no_worker = {"database": True, "broker": True, "worker": False, "beat": True, "queue": True}
    stack.wait(lambda: stack.readiness() == (503, no_worker))
    stack.servers["beat"].kill()
    stack.wait(lambda: not stack.readiness()[1]["beat"])
    assert not stack.is_healthy("beat")
    assert stack.is_healthy("web")
