"""An admin's own people: a company's, or a regulator's staff."""

from django.contrib import messages
from django.contrib.auth import logout
from django.core.paginator import Paginator
from django.db.models import Prefetch
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from submissions.models import Role
from submissions.pages.people.forms import InvitationForm, RolesForm, carried_out, posted
from submissions.pages.requests import Request
from submissions.people import invitations, roles
from submissions.people.places import Place, managed_by
from submissions.support.refusal import NotPermitted


def _place_or_404(request: Request, slug: str) -> Place:
    for place in managed_by(request.user):
        if place.slug == slug:
            return place
    raise Http404


@never_cache
@require_safe
def people(request: Request, slug: str = "") -> HttpResponse:
    places = managed_by(request.user)
    if not slug and not places:
        raise NotPermitted(_("Only an admin can manage people."))
    place = _place_or_404(request, slug) if slug else places[0]
    members = place.people().prefetch_related(Prefetch("appointments", place.appointments().order_by("pk"), "held"))
    context = {
        "place": place,
        "places": places,
        "page": Paginator(members, 50).get_page(request.GET.get("page")),
        "invitations": invitations.pending(request.user, place.invitations()),
        "supervised": place.supervised,
    }
    return render(request, "people/people.html", context)


@require_http_methods(["GET", "POST"])
def invite(request: Request, slug: str) -> HttpResponse:
    place = _place_or_404(request, slug)
    form = InvitationForm(posted(request), place)
    if carried_out(
        form,
        lambda: invitations.invite(
            actor=request.user, place=place, email=form.cleaned_data["email"], grant=form.grant()
        ),
    ):
        messages.success(request, _("The invitation is made. Its link and the state of its e-mail are below."))
        return redirect("people_at", slug)
    return render(request, "people/invite.html", {"place": place, "form": form})


@require_POST
def revoke(request: Request, slug: str, invitation_id: int) -> HttpResponse:
    invitation = get_object_or_404(_place_or_404(request, slug).invitations(), pk=invitation_id)
    invitations.revoke(actor=request.user, invitation=invitation)
    messages.success(request, _("The invitation is revoked."))
    return redirect("people_at", slug)


@require_http_methods(["GET", "POST"])
def person(request: Request, slug: str, person_id: int) -> HttpResponse:
    place = _place_or_404(request, slug)
    admin, member = request.user, get_object_or_404(place.people(), pk=person_id)
    held = place.appointments().filter(user=member)
    signer = held.filter(role=Role.CEO).values("position", "authority").first()
    form = RolesForm(posted(request), place, initial={"roles": [each.role for each in held], **(signer or {})})
    if carried_out(form, lambda: roles.set_roles(actor=admin, place=place, person=member, grant=form.grant())):
        if form.grant().roles:
            messages.success(request, _("The roles are saved, and count from now."))
        else:
            if member == admin:
                logout(request)
            messages.success(request, _("%(name)s is removed, and signed out.") % {"name": member})
        return redirect("people_at", slug) if place in managed_by(admin) else redirect("home")
    return render(request, "people/person.html", {"place": place, "member": member, "form": form, "signer": signer})
