"""What the pages on which a company writes in its return have in common."""

from typing import Any
from uuid import UUID

from django.http import Http404

from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, version_or_404
from submissions.storage.results import StoredResult
from submissions.workflow.permissions import available, is_insider
from submissions.workflow.voiding import at_stake


def own_result_or_404(request: Request, version_id: UUID, kind: str) -> StoredResult:
    """The last result, even while another is being calculated, so that a form always has a page to come back to."""
    version = version_or_404(request, version_id)
    result = StoredResult.latest(version)
    if result is None or version.layout["kind"] != kind or not is_insider(request.user, version):
        raise Http404
    return result


def writing_frame(request: Request, result: StoredResult) -> dict[str, Any]:
    """The context that `filings/writing.html` needs."""
    version = result.version
    editable = "edit" in available(request.user, version)
    stake = at_stake(version) if editable else None
    return filing_frame(version) | {"editable": editable, "stake": stake, "voids": stake is not None}
