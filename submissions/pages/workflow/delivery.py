"""Recording, correcting and retracting a delivery that the company made itself."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from submissions.models import Signature, Step
from submissions.pages.forms import Words, posted, refusal_shown_on
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, version_or_404
from submissions.support.fields import DayField
from submissions.workflow import supervision
from submissions.workflow.deliveries import delivery_facts, signature_to_deliver
from submissions.workflow.permissions import available, require

Service = Callable[..., object]


class DeliveryForm(forms.Form):
    """Its page names the record that it shows, as `replaces`. With the button `retract`, no field is needed."""

    day = DayField(label=_("Delivered on"))
    how = Words(
        label=_("How it was delivered"),
        help_text=_("Such as the regulator's own portal, post or by hand, with any reference that you were given."),
    )

    def __init__(self, request: Request, signed: Signature) -> None:
        self.request, self.standing = request, signed.delivery
        initial = {"day": self.standing.day, "how": self.standing.text} if self.standing else {}
        super().__init__(initial=initial, **posted(request))
        if "retract" in self.data:
            for field in self.fields.values():
                field.required = False

    @property
    def standing_facts(self) -> list[tuple[str, str]]:
        return delivery_facts(self.standing)

    def saved(self, deliver: Service, retract: Service, **which: Any) -> bool:
        if self.is_valid():
            standing = self.standing.pk if self.standing else None
            seen = standing if self.data.get("replaces") == str(standing) else None
            which |= {"actor": self.request.user, "replaces": seen}
            with refusal_shown_on(self):
                if "retract" in self.data:
                    retract(**which)
                    messages.success(self.request, Step.RETRACT.label)
                else:
                    deliver(**which, **self.cleaned_data)
                    messages.success(self.request, Step.DELIVER.label)
                return True
        return False


@require_http_methods(["GET", "POST"])
def deliver(request: Request, version_id: UUID, board: bool = False) -> HttpResponse:
    version = version_or_404(request, version_id)
    require("deliver", request.user, version)
    form = DeliveryForm(request, signature_to_deliver(version, board=board))
    if form.saved(supervision.deliver, supervision.retract, version_id=version.pk, board=board):
        return redirect("receipt", version.pk)
    context = {"form": form, "board": board, "may": available(request.user, version)}
    return render(request, "workflow/deliver.html", filing_frame(version) | context)
