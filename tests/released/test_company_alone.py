import json
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.released.restoring import restore_and_run


def without_the_oic(backup, target):
    with ZipFile(backup) as whole, ZipFile(target, "w") as copy:
        for name in whole.namelist():
            lines = whole.read(name).splitlines(keepends=True)
            staff = name.endswith("submissions.Appointment.jsonl")
            copy.writestr(name, b"".join(line for line in lines if not (staff and b'"oic"' in line)))
    return target


@pytest.mark.slow
def test_what_1_0_0_submitted_to_no_one_awaits_delivery_and_the_rest_is_as_it_was(tmp_path):
    """The group's return for 2025 reached the Bank of Thailand in December 2026, and was accepted."""
    backup = without_the_oic(Path(__file__).with_name("1.0.0") / "backup.zip", tmp_path / "alone.zip")
    restore_and_run(backup, "describe_arrivals", tmp_path)
    assert json.loads((tmp_path / "arrivals.json").read_text()) == {
        "life": ["submitted", True, None, True],
        "stress": ["submitted", True, None, True],
        "bank_group": ["accepted", False, True, False],
    }
