"""A version's sheets, for making layouts. The worker opens them once, and each trial starts from what it kept."""

from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any, TypeVar

from django.utils.functional import lazy

from calc.findings import InvalidReturn
from calc.layouts import Layout
from calc.progress import Progress
from calc.tables.parsing.sheet import Sheet
from submissions.models import Version
from submissions.storage.opening.capped import under_cap
from submissions.storage.opening.sheets_work import Opened, Tried, open_sheets, try_layout, whole_sheets
from submissions.support.files import local_copy
from submissions.support.jobs.computations import Computable, Question
from submissions.support.refusal import Refused
from submissions.support.reports.words import say

T = TypeVar("T")


def _capped(work: Callable[..., T], *arguments: Any) -> T:
    try:
        return under_cap(work, *arguments)
    except InvalidReturn as invalid:
        raise Refused(lazy(say, str)(invalid.findings[0].message)) from invalid


def _from_file(work: Callable[[Path, str], T], version: str) -> T:
    upload = Version.unscoped.get(pk=version)
    with local_copy(str(upload.file), upload.file_name) as path:
        return _capped(work, path, upload.file_name)


def _opened(progress: Progress, version: str) -> Opened:
    return _from_file(open_sheets, version)


def _whole(progress: Progress, version: str) -> list[Sheet]:
    return _from_file(whole_sheets, version)


def _tried(
    progress: Progress, version: str, layouts: Sequence[Mapping[str, Any]], sources: Sequence[str], kind: str
) -> Tried:
    upload = Version.unscoped.get(pk=version)
    layout, *others = map(Layout.from_data, layouts)
    read = [each for each in WHOLE.of(upload, version=version).answer() if each.name in sources]
    return _capped(try_layout, layout, others, read, kind, opening(upload).answer().settings)


OPENED = Computable(_opened, kept_for=lambda opened: timedelta(days=2))
WHOLE = Computable(_whole, kept_for=lambda sheets: timedelta(days=1))
TRIED = Computable(_tried, kept_for=lambda tried: timedelta(hours=1))


def opening(version: Version) -> Question[Opened]:
    return OPENED.of(version, version=str(version.pk))


def trying(version: Version, layouts: Sequence[Layout], sources: Sequence[str], kind: str) -> Question[Tried]:
    """The first of `layouts` on the whole of `sources`. The others serve its look-ups."""
    data = [each.to_data() for each in layouts]
    return TRIED.of(version, version=str(version.pk), layouts=data, sources=list(sources), kind=kind)
