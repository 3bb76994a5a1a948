"""What a package's members are called. docs/package.md describes each."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any

FORMAT, FORMAT_WITH_LAYOUTS = FORMATS = (1, 2)
"""Add one when a reader of the earlier formats would misread a package. Each is written in the earliest that holds it."""

MANIFEST, SIGNATURE = "manifest.json", "manifest.sig"
CONTENT, RESULTS, RULEBOOK, INPUTS = "content.json", "results.json", "rulebook.json", "inputs.json"
SIGNATURES, ANSWERS, TRAIL = "signatures.json", "answers.json", "trail.json"
WORKBOOK = "results.xlsx"
LAYOUTS = "layouts/"

ANSWER = "answer."
"""Comes before a warning's code, in the key of its answer among the entries of content.json."""

_UNSAFE = re.compile(r'[\x00-\x1f\x7f/\\:*?"<>|\u202a-\u202e\u2066-\u2069]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_BYTES = 255


def report_member(language: str) -> str:
    return f"report-{language}.pdf"


def board_folders(count: int) -> list[str]:
    """For the files of each signing of appendix ข, oldest first. The last one stands, and has them at the top."""
    return [f"superseded/{number}/" if number < count else "" for number in range(1, count + 1)]


def layout_members(content: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    """Each layout that content.json names, by its member. Names that a file system would confuse are told apart."""
    members: dict[str, Mapping[str, Any]] = {}
    for named in content.get("layouts", ()):
        member, folder = safe_name(f"{named['name']}.yaml"), LAYOUTS
        if (folder + member).casefold() in map(str.casefold, members):
            folder += f"{len(members) + 1}/"
        members[folder + member] = named
    return members


def user_member(folder: str, name: str) -> str:
    return f"{folder}/{safe_name(name)}"


def safe_name(name: str) -> str:
    """A user's file name, changed only where a file system would refuse it or read a path into it."""
    name = _UNSAFE.sub("_", name).rstrip(". ") or "file"
    name = f"_{name}" if _DEVICE.match(name) else name
    if len(name.encode()) <= _LONGEST_BYTES:
        return name
    suffix = PurePosixPath(name).suffix[:10]
    return name.encode()[: _LONGEST_BYTES - len(suffix.encode())].decode(errors="ignore") + suffix
