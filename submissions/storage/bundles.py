"""Files that are sent together are kept as one zip, so that storage, hashes, backups and packages know only one file."""

import csv
import io
import shutil
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import Any
from zipfile import ZipFile, ZipInfo

from django.core.files import File
from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from calc.tables.data import SETTINGS
from submissions.storage import sizes
from submissions.support.files import plain_name
from submissions.support.refusal import Refused

_UNIX = 3


@contextmanager
def bundled(files: Sequence["File[Any]"]) -> Iterator["File[Any]"]:
    """One file stays as it is. The same files, in any order and on any machine, make the same zip."""
    if len(files) == 1:
        yield files[0]
        return
    sizes.require_together(files)
    _require_distinct([plain_name(file.name) for file in files])
    with TemporaryFile() as packed:
        with ZipFile(packed, "w") as archive:
            for file in sorted(files, key=lambda each: plain_name(each.name)):
                _add(archive, file)
        packed.flush()
        packed.seek(0)
        yield File(packed, f"{len(files)}-files.zip")


def return_table(settings: Mapping[str, object]) -> "File[Any]":
    """Our own table of keys, for a preparer who gives them on the page."""
    text = io.StringIO()
    csv.writer(text).writerows([("key", "value"), *settings.items()])
    return ContentFile(text.getvalue().encode("utf-8-sig"), f"{SETTINGS}.csv")


def _require_distinct(names: Sequence[str]) -> None:
    """As Windows and macOS compare them, where one would replace the other when the zip is unpacked."""
    folded = {name: unicodedata.normalize("NFC", name).casefold() for name in names}
    counts = Counter(folded[name] for name in names)
    if repeated := [name for name, key in folded.items() if counts[key] > 1]:
        reason = _("More than one file is named %(name)s, so none was kept. Rename one, or leave it out.")
        raise Refused(reason % {"name": repeated[0]})


def _add(archive: ZipFile, file: "File[Any]") -> None:
    """Not compressed, because each version of zlib does that in its own way."""
    member = ZipInfo(plain_name(file.name))
    member.create_system = _UNIX
    file.seek(0)
    with archive.open(member, "w") as target:
        shutil.copyfileobj(file, target)
