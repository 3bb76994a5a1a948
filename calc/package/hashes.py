"""Whether a package's members are those of its manifest, and those that were signed. Each check yields its problems."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from calc.canonical import fingerprint
from calc.package import layout
from calc.package.archive import Archive, Unreadable


def against_manifest(archive: Archive) -> Iterator[str]:
    listed = archive.manifest["files"]
    for name, count in Counter(archive.names).items():
        if count > 1:
            yield f"{name} is in the zip {count} times"
        if name not in (*listed, layout.MANIFEST, layout.SIGNATURE):
            yield f"{name} is not in the manifest"
    for name, entry in listed.items():
        try:
            if archive.size(name) != entry["size"] or archive.sha256(name) != entry["sha256"]:
                yield f"{name} has changed"
        except Unreadable as problem:
            yield str(problem)


def against_signatures(archive: Archive) -> Iterator[str]:
    """Appendix ก names content.json, which names the file, the inputs, the rulebook and the results."""
    content, signatures = archive.json(layout.CONTENT), archive.json(layout.SIGNATURES)
    signed = signatures["certification"]["content_sha256"]
    named = {
        layout.CONTENT: signed,
        archive.manifest["upload"]: content["file"]["sha256"],
        layout.INPUTS: content["inputs_sha256"],
        layout.RULEBOOK: content["rulebook_sha256"],
        layout.RESULTS: content["results_sha256"],
    }
    yield from (f"{name} is not what was signed" for name, sha256 in named.items() if archive.sha256(name) != sha256)
    for answer in archive.json(layout.ANSWERS):
        if answer["answer"] != content["entries"].get(f"answer.{answer['code']}"):
            yield f"The answer to {answer['code']} is not the one that was signed"
    yield from _trail(archive.json(layout.TRAIL), signed)
    if board := signatures["acknowledgement"]:
        yield from _acknowledgement(archive, board, signed)


def _trail(trail: dict[str, Any], signed: str) -> Iterator[str]:
    approved = [step["content_sha256"] for step in trail["steps"] if step["step"] == "approve"]
    if approved[-1:] != [signed]:
        yield "What was approved is not what was signed"
    if trail["receipt"] and trail["receipt"]["content_sha256"] != signed:
        yield "The receipt is not for what was signed"


def _acknowledgement(archive: Archive, board: dict[str, Any], signed: str) -> Iterator[str]:
    if fingerprint(board["content"]) != board["content_sha256"]:
        yield "Appendix ข is not what was signed"
    if board["content"]["return_sha256"] != signed:
        yield "Appendix ข is for another return"
    for role in ("minutes", "seal"):
        if file := board["content"][role]:
            member = layout.user_member(role, file["name"])
            if archive.sha256(member) != file["sha256"]:
                yield f"{member} is not what was signed"
