"""A page asks for what is dear to work out, and shows the worker's progress until it is there."""

from dataclasses import dataclass
from typing import Generic, TypeVar
from urllib.parse import urlsplit
from uuid import UUID

from django.db.models import Q
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe
from django_htmx.http import trigger_client_event

from submissions.contract import KINDS
from submissions.models import Computation, Stage, Version
from submissions.pages.requests import Request
from submissions.support.jobs.computations import Question
from submissions.support.refusal import Refused

T = TypeVar("T")

AWAITED = "awaited"
"""In an address, the job that the page was waiting for. If that failed, the page says so and does not start another."""


@dataclass(frozen=True)
class Watched(Generic[T]):
    """What `parts/computed.html` shows. `outcome` is None until it is `ready`."""

    job: Computation
    address: str
    outcome: T | None = None
    refusal: str = ""

    @property
    def ready(self) -> bool:
        return self.job.ended and not self.refusal

    @property
    def failed(self) -> bool:
        return self.job.stage == Stage.FAILED

    @property
    def again(self) -> str:
        return self._address_with([])

    @property
    def later(self) -> str:
        return self._address_with([str(self.job.pk)])

    def _address_with(self, awaited: list[str]) -> str:
        parts = urlsplit(self.address)
        query = QueryDict(parts.query, mutable=True)
        query.setlist(AWAITED, awaited)
        return parts._replace(query=query.urlencode()).geturl()


def watch(request: Request, question: Question[T], address: str = "") -> Watched[T]:
    """Never waits. The outcome is fetched from `address`, which by default is this request's own."""
    job = question.standing() or _awaited_in_vain(request, question) or question.ask()
    address = address or request.get_full_path()
    try:
        return Watched(job, address, question.outcome_of(job) if job.ended else None)
    except Refused as refusal:
        return Watched(job, address, refusal=str(refusal))


def _awaited_in_vain(request: Request, question: Question[T]) -> Computation | None:
    if awaited := request.GET.get(AWAITED):
        return next((job for job in question.jobs().filter(stage=Stage.FAILED) if str(job.pk) == awaited), None)
    return None


@require_safe
def progress(request: Request, job_id: UUID) -> HttpResponse:
    """It gives no outcome. At the end it tells the page to ask its own view again, which checks who may have that."""
    regulators = request.user.regulators()
    supervised = [name for name, kind in KINDS.items() if kind.regulator in regulators]
    visible = Q(version__in=Version.visible_to(request.user)) | Q(period__kind__in=supervised)
    job = get_object_or_404(Computation.unscoped.filter(visible).defer("outcome"), pk=job_id)
    response = render(request, "parts/progress.html", {"job": job, "url": request.path})
    return trigger_client_event(response, "computed") if job.ended else response
