"""Whole packages are made, altered and checked in the tests of the site's exports."""

import json

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from calc.package.writer import write_package
from rbcweb.cli import main


def test_a_verdict_is_given_in_either_language(tmp_path, capsys):
    package, key = tmp_path / "package.zip", tmp_path / "keys.pem"
    with package.open("wb") as file:
        write_package(file, [("{note}.txt", b"")], {"type": "return"}, Ed25519PrivateKey.generate())
    key.write_text("not a key")

    def said(*options):
        assert main(["verify", str(package), "--key", str(key), *options]) == 1
        return capsys.readouterr()

    english, thai = said(), said("--language", "th")
    assert "content.json is missing" in english.out
    assert "holds no Ed25519 public key" in english.err
    assert "ไม่พบ content.json" in thai.out
    assert "ไม่พบกุญแจสาธารณะ" in thai.err
    assert [each.out.splitlines()[-1] for each in (english, thai)] == ["NOT verified.", "ไม่ผ่านการตรวจสอบ"]
    hashes = json.loads(said("--json").out)["hashes"]
    assert (hashes["problems"], hashes["problems_th"]) == (["content.json is missing"], ["ไม่พบ content.json"])
