"""Opening a package that nobody has vouched for yet."""

import hashlib
import json
import shutil
from functools import cached_property
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from calc.layouts import InvalidLayout, Layout
from calc.package import words
from calc.package.layout import FORMATS, MANIFEST
from calc.text import Text

LARGEST_JSON = 256 * 2**20


class Unreadable(Exception):
    """A part of a package, or a file of keys, cannot be used."""

    def __init__(self, why: Text) -> None:
        super().__init__(why)
        self.why = why


class Archive:
    def __init__(self, zipped: ZipFile) -> None:
        self.zipped = zipped

    @property
    def names(self) -> list[str]:
        """With any repeats, and without the empty entries that some zip programs add for folders."""
        return [each.filename for each in self.zipped.infolist() if each.file_size or not each.filename.endswith("/")]

    @cached_property
    def manifest(self) -> dict[str, Any]:
        manifest = self.json(MANIFEST)
        if not isinstance(manifest, dict) or not isinstance(manifest.get("files"), dict):
            raise Unreadable(words.NO_FILES.format(name=MANIFEST))
        if manifest.get("format") not in FORMATS:
            raise Unreadable(
                words.OTHER_FORMAT.format(found=manifest.get("format"), known=", ".join(map(str, FORMATS)))
            )
        return manifest

    def size(self, name: str) -> int:
        if name not in self.names:
            raise Unreadable(words.MISSING.format(name=name))
        return self.zipped.getinfo(name).file_size

    def read(self, name: str) -> bytes:
        if self.size(name) > LARGEST_JSON:
            raise Unreadable(words.TOO_LARGE.format(name=name))
        try:
            return self.zipped.read(name)
        except Exception as problem:  # each compression method has errors of its own
            raise Unreadable(words.DAMAGED.format(name=name)) from problem

    def json(self, name: str) -> Any:
        try:
            return json.loads(self.read(name))
        except (ValueError, RecursionError) as problem:
            raise Unreadable(words.NOT_JSON.format(name=name)) from problem

    def layout(self, name: str) -> Layout:
        try:
            return Layout.from_yaml(self.read(name).decode())
        except (InvalidLayout, UnicodeDecodeError) as problem:
            raise Unreadable(words.NOT_LAYOUT.format(name=name)) from problem

    def sha256(self, name: str) -> str:
        self.size(name)
        digest = hashlib.sha256()
        try:
            with self.zipped.open(name) as member:
                while chunk := member.read(2**20):
                    digest.update(chunk)
        except Exception as problem:
            raise Unreadable(words.DAMAGED.format(name=name)) from problem
        return digest.hexdigest()

    def copy(self, name: str, target: Path) -> Path:
        """The caller names the file: a member's own name is never used as a path."""
        if self.size(name) != self.manifest["files"][name]["size"]:
            raise Unreadable(words.OTHER_SIZE.format(name=name))
        try:
            with self.zipped.open(name) as member, target.open("wb") as file:
                shutil.copyfileobj(member, file)
        except Exception as problem:
            raise Unreadable(words.DAMAGED.format(name=name)) from problem
        return target
