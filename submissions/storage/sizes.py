"""How large a file may be, and the words that refuse a larger one. The command line uses the same."""

import io
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from zipfile import BadZipFile, ZipFile

from django import forms
from django.core.files import File
from django.utils.datastructures import MultiValueDict
from django.utils.functional import lazystr
from django.utils.translation import gettext as _

from calc.tables.parsing.faults import TOO_LARGE
from calc.tables.parsing.limits import FILE_BYTES, MEGABYTE
from submissions.support.refusal import TooLarge
from submissions.support.reports.words import say


@dataclass(frozen=True)
class Limit:
    """`megabytes` for each file, and up to `files` of them in one request."""

    megabytes: int
    files: int = 1
    of_tables: bool = True

    @property
    def size(self) -> int:
        return self.megabytes * MEGABYTE

    def __str__(self) -> str:
        fault = TOO_LARGE.saying(limit=self.megabytes)
        return f"{say(fault.message)} {say(fault.mend)}" if self.of_tables else say(fault.message)

    def require(self, file: "File[Any]") -> None:
        if file.size > self.size:
            raise TooLarge(str(self))

    def input(self, accept: str, *, several: bool = False) -> forms.FileInput:
        """With these attributes, site.js refuses a larger file before any of it is sent. `several` share the limit."""
        attributes = {"accept": accept, "data-largest": self.size, "data-refusal": lazystr(self)}
        return _SeveralFiles(attributes | {"data-together": True}) if several else forms.FileInput(attributes)


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


RETURN = Limit(FILE_BYTES // MEGABYTE)
ATTACHMENT = Limit(20, files=10, of_tables=False)
CURVES = Limit(2)
"""They are read in the web process, outside the worker's memory cap."""
CURVES_UNPACKED_MB = 20


def require_together(files: Iterable["File[Any]"]) -> None:
    """A return's files share the limit of one."""
    if sum(file.size for file in files) > RETURN.size:
        raise TooLarge(str(RETURN))


def require_one_field(sent: "MultiValueDict[str, Any]") -> None:
    """For the upload's page and its endpoint, which would drop a file that was sent under another name."""
    others = [name for name, parts in sent.lists() if name != "file" and any(isinstance(part, File) for part in parts)]
    if others:
        reason = _("A file was sent as “%(name)s”, so none was kept. Send each one as “file”.")
        raise forms.ValidationError(reason % {"name": others[0]})


def require_small_unpacked(curves: bytes) -> None:
    with suppress(BadZipFile, NotImplementedError, ValueError), ZipFile(io.BytesIO(curves)) as archive:
        if sum(member.file_size for member in archive.infolist()) > CURVES_UNPACKED_MB * MEGABYTE:
            reason = _("The file unpacks to more than %(limit)d MB. Send the curves by themselves.")
            raise TooLarge(reason % {"limit": CURVES_UNPACKED_MB})
