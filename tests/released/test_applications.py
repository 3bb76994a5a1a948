import json
from pathlib import Path

import pytest

from tests.released.restoring import restore_and_run


@pytest.mark.slow
def test_the_applications_of_1_0_0_keep_their_signatures_files_and_reasons(tmp_path):
    restore_and_run(Path(__file__).with_name("1.0.0-applications") / "backup.zip", "describe_applications", tmp_path)
    found = json.loads((tmp_path / "applications.json").read_text())
    assert "The budget is old." in found["RET"]["page"]
    signed = [["send", ""], ["sign", ""]]
    assert {code: (each["steps"], each["signed"], each["file"], each["pdf"]) for code, each in found.items()} == {
        "RET": ([*signed, ["return", "The budget is old."]], None, "%PDF-1.7", "%PDF"),
        "SIG": ([*signed, ["void", "file"], *signed], True, "%PDF-2.0", "%PDF"),
        "DEC": ([*signed, ["submit", ""], ["decide", "Too early."]], True, "%PDF-1.7", "%PDF"),
    }
