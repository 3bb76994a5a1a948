"""Whether a package's members are those of its manifest, and those that were signed. Each check yields its problems."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from calc.canonical import fingerprint
from calc.package import layout, words
from calc.package.archive import Archive, Unreadable
from calc.text import Text


def against_manifest(archive: Archive) -> Iterator[Text]:
    listed = archive.manifest["files"]
    for name, count in Counter(archive.names).items():
        if count > 1:
            yield words.REPEATED.format(name=name, count=count)
        if name not in (*listed, layout.MANIFEST, layout.SIGNATURE):
            yield words.UNLISTED.format(name=name)
    for name, entry in listed.items():
        try:
            if archive.size(name) != entry["size"] or archive.sha256(name) != entry["sha256"]:
                yield words.CHANGED.format(name=name)
        except Unreadable as problem:
            yield problem.why


def against_signatures(archive: Archive) -> Iterator[Text]:
    """Appendix ก names content.json, which names the file, its layouts, the inputs, the rulebook and the results."""
    content, signatures = archive.json(layout.CONTENT), archive.json(layout.SIGNATURES)
    signed = signatures["certification"]["content_sha256"]
    named = {
        layout.CONTENT: signed,
        archive.manifest["upload"]: content["file"]["sha256"],
        layout.INPUTS: content["inputs_sha256"],
        layout.RULEBOOK: content["rulebook_sha256"],
        layout.RESULTS: content["results_sha256"],
    }
    yield from (words.NOT_SIGNED.format(name=name) for name, sha256 in named.items() if archive.sha256(name) != sha256)
    yield from _layouts(archive, content)
    for answer in archive.json(layout.ANSWERS):
        if answer["answer"] != content["entries"].get(layout.ANSWER + answer["code"]):
            yield words.OTHER_ANSWER.format(code=answer["code"])
    yield from _trail(archive.json(layout.TRAIL), signed)
    if board := signatures["acknowledgement"]:
        yield from _acknowledgements(archive, [*signatures.get("superseded", ()), board], signed)


def _layouts(archive: Archive, content: dict[str, Any]) -> Iterator[Text]:
    """A layout is signed by the hash of what it says, however its YAML is spelt."""
    signed = layout.layout_members(content)
    held = (name for name in archive.names if name.startswith(layout.LAYOUTS))
    yield from (words.OTHER_LAYOUT.format(name=name) for name in held if name not in signed)
    for name, named in signed.items():
        try:
            if archive.layout(name).sha256 != named["sha256"]:
                yield words.NOT_SIGNED.format(name=name)
        except Unreadable as problem:
            yield problem.why


def _trail(trail: dict[str, Any], signed: str) -> Iterator[Text]:
    approved = [step["content_sha256"] for step in trail["steps"] if step["step"] == "approve"]
    if approved[-1:] != [signed]:
        yield words.OTHER_APPROVAL
    if trail["receipt"] and trail["receipt"]["content_sha256"] != signed:
        yield words.OTHER_RECEIPT


def _acknowledgements(archive: Archive, boards: list[dict[str, Any]], signed: str) -> Iterator[Text]:
    """Oldest first. Each names the one before it, so none can be left out."""
    named = [each["content"].get("supersedes") for each in boards]
    if named != [None, *(each["content_sha256"] for each in boards[:-1])]:
        yield words.OTHER_SUPERSEDED
    for folder, board in zip(layout.board_folders(len(boards)), boards, strict=True):
        yield from _acknowledgement(archive, folder, board, signed)


def _acknowledgement(archive: Archive, folder: str, board: dict[str, Any], signed: str) -> Iterator[Text]:
    if fingerprint(board["content"]) != board["content_sha256"]:
        yield words.OTHER_BOARD
    if board["content"]["return_sha256"] != signed:
        yield words.OTHER_RETURN
    for role in ("minutes", "seal"):
        if file := board["content"][role]:
            member = layout.user_member(folder + role, file["name"])
            if archive.sha256(member) != file["sha256"]:
                yield words.NOT_SIGNED.format(name=member)
