"""A person's own API tokens."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from submissions.models import Scope
from submissions.pages.requests import Request
from submissions.support import tokens

PAGE_SIZE = 20


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What it is for"), max_length=100)
    scope = forms.ChoiceField(label=_("Access"), choices=Scope.choices, initial=Scope.READ)
    days = forms.IntegerField(
        label=_("Days until it expires"), min_value=1, max_value=tokens.LONGEST_DAYS, initial=tokens.USUAL_DAYS
    )


@never_cache
@require_http_methods(["GET", "POST"])
def own_tokens(request: Request) -> HttpResponse:
    """A new secret is shown in the answer to the POST: a redirect would have to keep it in the session."""
    form, secret = TokenForm(request.POST if request.method == "POST" else None), None
    if form.is_valid():
        form, secret = TokenForm(), tokens.issue(actor=request.user, owner=request.user, **form.cleaned_data)
    page = Paginator(request.user.tokens.all(), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "api/tokens.html", {"form": form, "secret": secret, "page": page})


@require_POST
def revoke(request: Request, token_id: UUID) -> HttpResponse:
    tokens.revoke(actor=request.user, token_id=get_object_or_404(request.user.tokens, pk=token_id).pk)
    messages.success(request, _("The token has been revoked."))
    return redirect("tokens")


urlpatterns = [
    path("", own_tokens, name="tokens"),
    path("<uuid:token_id>/revoke/", revoke, name="revoke_token"),
]
