"""A person's own account: accepting an invitation, correcting their name, and choosing a language."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views import i18n
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from submissions.models import Invitation, Role, User
from submissions.pages.people.forms import JoinForm, NameForm, carried_out, posted
from submissions.pages.requests import Request
from submissions.people import invitations
from submissions.people.names import rename
from submissions.people.places import Place


@login_not_required
@never_cache
@require_http_methods(["GET", "POST"])
def invitation(request: HttpRequest, token: str) -> HttpResponse:
    """Opening the link changes nothing, because mail scanners open links too."""
    offer = invitations.find(token)
    if offer is None:
        return render(request, "people/lapsed.html", status=404)
    if isinstance(request.user, User):
        return _accept(request, request.user, offer, token)
    if User.objects.filter(email=offer.email).exists():
        messages.info(request, _("This address already has an account. Sign in to accept the invitation."))
        return redirect_to_login(request.path)
    return _join(request, offer, token)


def _accept(request: HttpRequest, user: User, offer: Invitation, token: str) -> HttpResponse:
    if request.method == "POST":
        invitations.accept(actor=user, token=token)
        messages.success(request, _("You have accepted the invitation."))
        return redirect("home")
    return render(request, "people/invitation.html", {"invitation": offer, "place": Place.of(offer)})


def _join(request: HttpRequest, offer: Invitation, token: str) -> HttpResponse:
    form = JoinForm(posted(request))
    if carried_out(
        form,
        lambda: invitations.join(token=token, name=form.cleaned_data["name"], password=form.cleaned_data["password"]),
    ):
        messages.success(request, _("Your account is ready. Sign in with your new password."))
        return redirect("account_login")
    return render(request, "people/invitation.html", {"invitation": offer, "place": Place.of(offer), "form": form})


@require_http_methods(["GET", "POST"])
def own_name(request: Request) -> HttpResponse:
    form = NameForm(posted(request), initial={"name": request.user.name})
    if carried_out(form, lambda: rename(actor=request.user, name=form.cleaned_data["name"])):
        messages.success(request, _("Your name is saved."))
        return redirect("own_name")
    signs = request.user.companies(Role.CEO)
    context = {"form": form, "signs": signs, "supervised": any(Place(company).supervised for company in signs)}
    return render(request, "people/name.html", context)


@login_not_required
def set_language(request: HttpRequest) -> HttpResponse:
    """A person's e-mail follows the language that they last chose."""
    language = request.POST.get("language")
    if isinstance(request.user, User) and language in dict(settings.LANGUAGES):
        User.objects.filter(pk=request.user.pk).update(language=language)
    return i18n.set_language(request)
