"""The uploaded files' own sheets, around a cell. The worker opens the file, once for each stretch of rows."""

from django.utils.translation import gettext_lazy as _

from calc.findings import InvalidReturn
from calc.progress import Progress
from submissions.models import Version
from submissions.storage.opening.capped import under_cap
from submissions.storage.opening.excerpts import Excerpt, excerpt
from submissions.support.files import local_copy
from submissions.support.jobs.computations import Computable, Question
from submissions.support.refusal import Refused

STRETCH = 500
AROUND = 10
"""The rows on each side of any row of a stretch that come with it."""


def around(version: Version, sheet: str, row: int) -> Question[Excerpt]:
    return _EXCERPT.of(version, version=str(version.pk), sheet=sheet, start=row // STRETCH * STRETCH)


def _excerpt(progress: Progress, version: str, sheet: str, start: int) -> Excerpt:
    kept = Version.unscoped.get(pk=version)
    try:
        with local_copy(str(kept.file), kept.file_name) as path:
            found = under_cap(excerpt, path, sheet, start - AROUND, start + STRETCH + AROUND)
    except InvalidReturn:
        found = None
    if found is None:
        raise Refused(_("The uploaded files have no sheet of this name that can be shown. Download them to look."))
    return found


_EXCERPT = Computable(_excerpt)
