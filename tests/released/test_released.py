"""What each release stored still opens, and what it offered is still there. The folders are never edited."""

import json
from pathlib import Path

import pytest

from rbcweb.cli import main
from tests.released import interface
from tests.released.restoring import restore_and_run

HERE = Path(__file__).parent
pytestmark = pytest.mark.parametrize(
    "release", [file.parent for file in HERE.glob("*/interface.txt")], ids=lambda r: r.name
)


def verified(capsys, package, keys):
    main(["verify", str(package), "--key", str(keys), "--json"])
    report = json.loads(capsys.readouterr().out)
    return {
        check: report[check]["problems"] for check in ("hashes", "signer", "recomputation") if not report[check]["ok"]
    }


def test_no_route_flag_or_column_has_gone(release):
    assert set((release / "interface.txt").read_text().splitlines()) - set(interface.names()) == set()


def test_its_package_verifies(release, capsys):
    assert verified(capsys, release / "package.zip", release / "signing-keys.pem") == {}


@pytest.mark.slow
def test_its_backup_restores_and_every_return_opens_whole(release, tmp_path, capsys):
    restore_and_run(release / "backup.zip", "open_everything", tmp_path)
    for kind in ("life", "stress", "bank_group"):
        assert verified(capsys, tmp_path / f"{kind}.package.zip", tmp_path / "signing-keys.pem") == {}, kind
