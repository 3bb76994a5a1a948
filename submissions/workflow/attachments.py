"""Files that go with a submission: PDF, PNG or JPEG, known by their first bytes and not by their names."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.core.files import File
from django.utils.translation import gettext as _

from submissions.models import Attachment, Submission, User
from submissions.models.workflow import belonging_to
from submissions.storage.sizes import ATTACHMENT
from submissions.support.files import Stored, plain_name, stored
from submissions.support.refusal import Refused, TooLarge
from submissions.support.typesetting import can_draw

PDF, PNG, JPEG = "application/pdf", "image/png", "image/jpeg"
_OPENINGS = {PDF: b"%PDF-", PNG: b"\x89PNG\r\n\x1a\n", JPEG: b"\xff\xd8\xff"}

Check = Callable[["File[Any]"], str]
"""Gives a file's media type, or raises Refused."""


def media_type_of(file: "File[Any]", allowed: Collection[str] = (PDF, PNG, JPEG)) -> str:
    name = plain_name(file.name)
    if file.size > ATTACHMENT.size:
        raise TooLarge(f"{name}: {ATTACHMENT}")
    file.seek(0)
    opening = file.read(8)
    for media_type in allowed:
        if opening.startswith(_OPENINGS[media_type]):
            return media_type
    kinds = ", ".join(media_type.partition("/")[2].upper() for media_type in allowed)
    raise Refused(f"{name}: " + _("The file must be one of these: %(kinds)s.") % {"kinds": kinds})


def seal_type_of(file: "File[Any]") -> str:
    """A seal is printed on what is signed, so it must be an image that can be drawn."""
    media_type = media_type_of(file, (PNG, JPEG))
    file.seek(0)
    if not can_draw(file.read()):
        raise Refused(f"{plain_name(file.name)}: " + _("This image is damaged. Save it again, or choose another."))
    return media_type


@dataclass(frozen=True)
class Received:
    """A file that is checked and stored, and belongs to nothing yet."""

    kept: Stored
    name: str
    media_type: str

    def attach(self, version: Submission, actor: User, slot: str = "") -> Attachment:
        return Attachment.objects.create(
            **belonging_to(version),
            slot=slot,
            by=actor,
            file=self.kept.path,
            name=self.name,
            media_type=self.media_type,
            sha256=self.kept.sha256,
        )


@contextmanager
def received(file: "File[Any]", type_of: Check = media_type_of) -> Iterator[Received]:
    """Keep `file`, unless the block fails to attach it. Enter this before the transaction that does."""
    media_type = type_of(file)
    with stored("attachments", file) as kept:
        yield Received(kept, plain_name(file.name), media_type)


@contextmanager
def attached(
    version: Submission, actor: User, file: "File[Any]", type_of: Check = media_type_of
) -> Iterator[Attachment]:
    """Both steps at once, for programs written against 1.0.0. In a transaction, its locks wait for storage."""
    with received(file, type_of) as kept:
        yield kept.attach(version, actor)
