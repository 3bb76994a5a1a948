"""Choosing a filing's current version: confirming a held upload, and going back after a withdrawal."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from submissions.models import State, Step, Version
from submissions.pages.requests import Request
from submissions.workflow import placing
from submissions.workflow.permissions import filing_of
from submissions.workflow.voiding import WouldVoid, at_stake


def offer(version: Version, actions: set[str]) -> dict[str, Any]:
    """What `workflow/make_current.html` needs."""
    if "make_current" not in actions:
        return {}
    current = filing_of(version).current
    earlier = placing.earlier_draft(version) if version.state == State.WITHDRAWN else None
    return {"offer": {"current": current, "stake": current and at_stake(current), "earlier": earlier}}


@require_POST
def make_current(request: Request, version_id: UUID) -> HttpResponse:
    try:
        placing.make_current(actor=request.user, version_id=version_id, may_void=request.POST.get("void", ""))
    except WouldVoid:
        messages.warning(
            request, _("Nothing was changed, because the review has moved on. See below what would now be void.")
        )
    else:
        messages.success(request, _("Recorded: %(step)s") % {"step": Step.MAKE_CURRENT.label})
    return redirect("filing", version_id)
