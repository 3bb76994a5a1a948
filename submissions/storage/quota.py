"""How much each company may store. What has joined a filing is kept for ever, so it counts only while it is recent."""

from datetime import timedelta
from math import ceil

from django.conf import settings
from django.db.models import BigIntegerField, F, Q, QuerySet, Sum
from django.db.models.functions import Cast
from django.utils.translation import gettext as _

from calc.tables.parsing.limits import MEGABYTE
from submissions import clock
from submissions.models import Company, User, Version
from submissions.support.refusal import Refused

RECENT = timedelta(days=30)
BYTES_A_ROW = 500
"""What a stored row counts as, since a small file can fill the database with them."""


def _size_of(versions: QuerySet[Version]) -> int:
    each = F("file_size") + Cast("row_count", BigIntegerField()) * BYTES_A_ROW
    return int(versions.aggregate(size=Sum(each, default=0))["size"])


def require_room(size: int, uploader: User, company: Company | None) -> None:
    """With no `company`, the file has yet to choose among the uploader's, so it is their own uploads that count."""
    theirs = Version.unscoped.filter(Q(company=company) if company else Q(uploaded_by=uploader))
    used = _size_of(theirs.filter(Q(filing=None) | Q(uploaded_at__gt=clock.now() - RECENT)))
    if used + size > settings.QUOTA_MB * MEGABYTE:
        reason = _(
            "This file does not fit: your uploads take %(used)s MB of a quota of %(quota)s MB. "
            "Ask whoever runs this site to clear refused uploads, or to raise the quota."
        )
        raise Refused(reason % {"used": f"{ceil(used / MEGABYTE):,}", "quota": f"{settings.QUOTA_MB:,}"})
