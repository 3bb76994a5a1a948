"""A package holds the layouts that were signed, and is recomputed from the original files."""

import io
import json

import pytest

from calc.package.writer import write_package
from submissions.exports import keys, services
from submissions.models import State
from tests.submissions import custody
from tests.submissions.exports.packages import body, failed, members, pages


def sealed(files, about):
    """With a true manifest and the site's own signature, so that only the CEO's signature can give it away."""
    target = io.BytesIO()
    held = [(name, content) for name, content in files.items() if not name.startswith("manifest.")]
    write_package(target, held, about, keys.private_key())
    return target.getvalue()


@pytest.mark.slow
def test_a_package_verifies_from_its_sources_and_only_with_the_signed_layouts(world, verify):
    kept = custody.saved(world, name="คัสโตเดียน A")
    version = world.advance(custody.uploaded(world), State.SIGNED)
    custody.saved(world, name=kept.name, base=1, units="cash")
    package = body(services.package_now(actor=world.ceo, version_id=version.pk))
    files, member = members(package), "layouts/คัสโตเดียน A.yaml"
    manifest = json.loads(files["manifest.json"])

    assert verify(package)["ok"]
    assert manifest["format"] == 2
    assert json.loads(files["content.json"])["layouts"] == [{"name": kept.name, "number": 1, "sha256": kept.sha256}]
    assert members(files[manifest["upload"]]) == {file.name: file.read() for file in custody.files()}
    report = "".join("".join(pages(files["report-en.pdf"])).split())
    assert [each for each in (kept.sha256, "notyetsettled", "2,070,000.00") if each not in report] == []

    about = {"type": "return", "upload": manifest["upload"]}
    assert verify(sealed(files, about))["ok"]
    both = {"hashes", "recomputation"}
    for changed, checks, problem in [
        ({member: custody.yaml(kept.name, "cash").encode()}, both, f"{member} is not what was signed"),
        ({member: files[member] + b"description: harmless\n"}, {"hashes"}, f"{member} is not what was signed"),
        ({member: b"\xff"}, both, f"{member} is not a layout that this release can read"),
        ({member: None}, both, f"{member} is missing"),
        (
            {"layouts/more.yaml": files[member]},
            {"hashes"},
            "layouts/more.yaml is not among the layouts that were signed",
        ),
    ]:
        verdict = verify(sealed({name: content for name, content in (files | changed).items() if content}, about))
        assert (failed(verdict), verdict["hashes"]["problems"]) == (checks, [problem])


def test_a_return_that_no_layout_read_is_signed_and_packed_as_before(world):
    custody.saved(world)
    version = world.advance(world.upload(), State.SIGNED)
    files = members(body(services.package_now(actor=world.ceo, version_id=version.pk)))
    assert json.loads(files["manifest.json"])["format"] == 1
    assert "layouts" not in json.loads(files["content.json"])
    assert not any(name.startswith("layouts/") for name in files)
