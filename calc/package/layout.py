"""What a package's members are called. docs/package.md describes each."""

import re
from pathlib import PurePosixPath

FORMAT = 1
"""Raise this when a reader of the earlier format would misread a package."""

MANIFEST, SIGNATURE = "manifest.json", "manifest.sig"
CONTENT, RESULTS, RULEBOOK, INPUTS = "content.json", "results.json", "rulebook.json", "inputs.json"
SIGNATURES, ANSWERS, TRAIL = "signatures.json", "answers.json", "trail.json"
WORKBOOK = "results.xlsx"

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
