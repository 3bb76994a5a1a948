"""The first page."""

from django.core.paginator import Paginator
from django.db.models import F, OuterRef, Q, QuerySet, Subquery
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from submissions.applications.inbox import applications_waiting_for
from submissions.models import Role, Version
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.pages.requests import Request
from submissions.people.deliveries import deliveries_waiting_for
from submissions.people.inbox import unfinished_uploads, waiting_for
from submissions.workflow.steps import open_requests_to


@require_safe
def home(request: Request) -> HttpResponse:
    user = request.user
    roles = set(user.appointments.values_list("role", flat=True))
    if roles and roles.isdisjoint(READING_ROLES):
        return redirect("people" if roles.isdisjoint(REGULATOR_ROLES) else "register")
    returns = _one_of_each_filing(Version.visible_to(user).filter(company__in=user.companies(*READING_ROLES)))
    context = {
        "waiting": [*deliveries_waiting_for(user), *waiting_for(user)],
        "applications": applications_waiting_for(user),
        "requests": open_requests_to(user),
        "uploads": unfinished_uploads(user),
        "page": Paginator(returns.order_by("-filing__period__end", "company", "pk"), 25).get_page(
            request.GET.get("page")
        ),
        "prepares": Role.PREPARER in roles,
    }
    return render(request, "home.html", context)


def _one_of_each_filing(versions: QuerySet[Version]) -> QuerySet[Version]:
    """The current one, or the newest where a withdrawal has left none."""
    newest = Subquery(Version.unscoped.filter(filing=OuterRef("filing")).values("pk")[:1])
    return versions.filter(Q(filing__current=F("pk")) | Q(filing__current=None, pk=newest))
