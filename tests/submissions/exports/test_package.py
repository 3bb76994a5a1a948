"""Packages made by the site, checked by `rbcweb verify`."""

import hashlib
import io
import json
import subprocess
import sys

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.core.management import call_command

from calc.canonical import canonical, fingerprint
from calc.package.keys import to_pem
from calc.package.writer import write_package
from submissions.exports import keys, services
from submissions.models import AuditEvent, SigningKey, State
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow import entries
from tests.submissions.exports.packages import acknowledge, body, failed, members, pages, red_png, zip_of
from tests.submissions.world import case_file, life_file


def package_of(world, version):
    return body(services.package_now(actor=world.ceo, version_id=version.pk))


def resealed(files):
    """With a true manifest and the site's own signature, as if the site itself had made it so."""
    manifest, target = json.loads(files["manifest.json"]), io.BytesIO()
    about = {name: value for name, value in manifest.items() if name not in ("files", "key_id")}
    write_package(target, [(name, files[name]) for name in manifest["files"]], about, keys.private_key())
    return target.getvalue()


def resigned(files, results):
    """As if appendix ก had been signed over these other results."""
    content = json.loads(files["content.json"]) | {"results_sha256": fingerprint(results)}
    before, after = hashlib.sha256(files["content.json"]).hexdigest().encode(), fingerprint(content).encode()
    renamed = {name: files[name].replace(before, after) for name in ("signatures.json", "trail.json")}
    return resealed(files | renamed | {"content.json": canonical(content), "results.json": canonical(results)})


@pytest.mark.slow_except("life-rbc1")
@pytest.mark.parametrize("case", ["life-rbc1", "life-thresholds"])
def test_a_full_return_verifies_without_django(world, tmp_path, case):
    (tmp_path / "package.zip").write_bytes(
        package_of(world, world.advance(world.upload(case_file(case)), State.SIGNED))
    )
    (tmp_path / "keys.pem").write_text(keys.public_keys())
    program = "import sys; sys.modules['django'] = None; from rbcweb.cli import main; sys.exit(main())"
    arguments = ["verify", tmp_path / "package.zip", "--key", tmp_path / "keys.pem"]
    ran = subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout.splitlines()[-1]) == (0, "Verified.")


@pytest.mark.slow
def test_a_package_holds_what_was_signed_and_nothing_internal(world, verify):
    version = world.advance(world.upload(life_file(name="งบ Q2: final?.zip")), State.RETURNED)
    entries.comment(actor=world.compliance, version_id=version.pk, figure="tcr", text="Between ourselves")
    version = acknowledge(world, world.advance(version, State.SUBMITTED), red_png())
    package = package_of(world, version)
    files = members(package)

    assert set(files) == {
        *("upload/งบ Q2_ final_.zip", "minutes/รายงานการประชุม.pdf", "seal/seal.png"),
        *("content.json", "inputs.json", "rulebook.json", "results.json", "answers.json", "signatures.json"),
        *("trail.json", "report-th.pdf", "report-en.pdf", "results.xlsx", "manifest.json", "manifest.sig"),
    }
    assert hashlib.sha256(files["content.json"]).hexdigest() == version.receipt.content_sha256
    assert json.loads(files["content.json"])["file"]["name"] == "งบ Q2: final?.zip"
    assert json.loads(files["results.json"])["figures"]["car_pct"] == pytest.approx(200)
    assert "return" not in [step["step"] for step in json.loads(files["trail.json"])["steps"]]
    everything = b"".join([*files.values(), *members(files["results.xlsx"]).values()])
    everything += "".join(pages(files["report-en.pdf"])).encode()
    assert b"Between ourselves" not in everything
    assert b"Check the share prices" not in everything
    assert failed(verify(package)) == set()
    assert failed(verify(resealed(files | {"minutes/รายงานการประชุม.pdf": b"%PDF- other"}))) == {"hashes"}


@pytest.mark.slow
def test_every_alteration_is_caught_by_the_check_that_it_concerns(world, verify):
    package = package_of(world, world.advance(world.upload(), State.SIGNED))
    files = members(package)
    assert failed(verify(zip_of([("upload/", b""), *files.items()]))) == set()

    for name, content in files.items():
        changed = content[:-2] + bytes([content[-2] ^ 1]) + content[-1:] if len(content) > 2 else b"{ }"
        check = "signer" if name.startswith("manifest") else "hashes"
        assert check in failed(verify(zip_of((files | {name: changed}).items()))), name
        assert check in failed(verify(zip_of(pair for pair in files.items() if pair[0] != name))), name
    assert failed(verify(zip_of([*files.items(), ("extra.txt", b"")]))) == {"hashes"}
    assert failed(verify(zip_of([("report-en.pdf", b"another"), *files.items()]))) == {"hashes"}
    assert not verify(package[:200] + bytes([package[200] ^ 1]) + package[201:])["ok"]
    assert not verify(package[:-40])["ok"]

    assert failed(verify(package, pem="")) == {"signer"}
    assert failed(verify(package, pem="not a key")) == {"signer"}
    assert failed(verify(package, pem=to_pem(Ed25519PrivateKey.generate().public_key()))) == {"signer"}
    later = files["manifest.json"].replace(b'"format": 1', b'"format": 3')
    assert "format 3" in verify(zip_of((files | {"manifest.json": later}).items()))["hashes"]["problems"][0]


@pytest.mark.slow
def test_figures_are_recomputed_from_the_package_alone(world, verify):
    files = members(package_of(world, world.advance(world.upload(), State.SIGNED)))
    results = json.loads(files["results.json"])

    def filed(ratio, **more):
        return results | {"figures": results["figures"] | {"car_pct": ratio}, **more}

    assert failed(verify(resigned(files, filed(200 + 1e-8)))) == set()
    assert failed(verify(resigned(files, filed(200.00001)))) == {"recomputation"}
    assert failed(verify(resealed(files | {"results.json": canonical(filed(210))}))) == {"hashes", "recomputation"}

    corrected = verify(resigned(files, filed(210, engine_version="0.9.0")))
    assert failed(corrected) == {"recomputation"}
    assert "engine 0.9.0" in corrected["recomputation"]["notes"][0]
    assert corrected["differences"] == [{"key": "car_pct", "filed": 210, "recomputed": pytest.approx(200)}]
    assert failed(verify(resigned(files, filed(200, engine_version="0.9.0")))) == set()

    rulebook = json.loads(files["rulebook.json"])
    [level] = [name for name in rulebook["parameters"] if name.startswith("supervisory")]
    for dated in rulebook["parameters"][level]["values"]:
        dated["value"] = 250
    verdict = verify(resealed(files | {"rulebook.json": canonical(rulebook)}))
    assert {"key": "status", "filed": "adequate", "recomputed": "watch"} in verdict["differences"]


@pytest.mark.slow
def test_old_packages_outlive_a_rotation(world, verify, client):
    version = world.advance(world.upload(), State.SIGNED)
    old, old_pem = package_of(world, version), keys.public_keys()
    call_command("rotate_signing_key")
    new, published = package_of(world, version), client.get("/signing-keys.pem").content.decode()
    assert verify(old, published)["ok"]
    assert verify(new, published)["ok"]
    assert failed(verify(new, old_pem)) == {"signer"}
    assert SigningKey.objects.get(current=False).sealed == ""


def test_the_key_follows_a_change_of_secret(db, settings):
    raw, old = keys.private_key().private_bytes_raw(), settings.SECRET_KEY
    settings.SECRET_KEY = "another secret"
    with pytest.raises(Refused, match="cannot be opened"):
        keys.private_key()
    settings.SECRET_KEY_FALLBACKS = [old]
    assert keys.private_key().private_bytes_raw() == raw
    settings.SECRET_KEY_FALLBACKS = []
    assert keys.private_key().private_bytes_raw() == raw


@pytest.mark.slow
def test_a_period_holds_only_its_standing_versions(world, verify, browse):
    first = world.upload()
    period = first.filing.period
    with pytest.raises(Refused, match="No return has been submitted"):
        services.request_period_export(actor=world.regulator, period=period)
    world.advance(first, State.RESUBMISSION_REQUESTED)
    second = world.advance(world.upload(life_file(capital=900)), State.SIGNED)
    for outsider in (world.ceo, world.bot_staff):
        with pytest.raises(NotPermitted):
            services.request_period_export(actor=outsider, period=period)

    regulator = browse(world.regulator)
    page = regulator.post(f"/periods/{period.pk}/packages/").url
    assert "Download the zip" in regulator.get(page).text
    assert {browse(each).get(f"{page}file/").status_code for each in (world.ceo, world.bot_staff)} == {404}
    bulk = body(regulator.get(f"{page}file/"))
    assert AuditEvent.objects.get(action="download.period").version_id == first.pk
    verdict = verify(bulk)
    assert verdict["ok"]
    assert [each["package"]["reference"] for each in verdict["packages"]] == ["EXL-LIFE-20260630-1"]

    name, files = verdict["packages"][0]["name"], members(bulk)
    altered = zip_of((members(files[name]) | {"report-en.pdf": b"another"}).items())
    assert failed(verify(resealed(files | {name: altered}))) == {"hashes"}

    world.advance(second, State.SUBMITTED)
    assert regulator.get(f"{page}file/").status_code == 409
