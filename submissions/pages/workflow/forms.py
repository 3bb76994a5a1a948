"""What people type on their way through the workflow."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Any

from django import forms
from django.conf import settings
from django.core.files import File
from django.utils.translation import gettext_lazy as _

from submissions.models import Version
from submissions.pages.forms import Words
from submissions.storage.sizes import ATTACHMENT
from submissions.support.fields import DayField
from submissions.support.proof import Proof
from submissions.support.refusal import Refused
from submissions.workflow.attachments import Check, media_type_of, seal_type_of
from submissions.workflow.permissions import filing_of
from submissions.workflow.signing import BoardMeeting, require_meeting_day


class AnswersForm(forms.Form):
    """A field for each warning's code. An `earlier` answer is offered where there is none, and counts once saved."""

    def __init__(
        self, codes: Sequence[str], given: Mapping[str, str], earlier: Mapping[str, str], **options: Any
    ) -> None:
        super().__init__(initial={**earlier, **given}, **options)
        offered = _("This is the previous version's answer. Check that it still holds, then save it.")
        for code in codes:
            hint = offered if code in earlier and code not in given else ""
            self.fields[code] = Words(label=_("Answer"), required=False, help_text=hint)


class ProofForm(forms.Form):
    password = forms.CharField(
        label=_("Your password"), strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )
    code = forms.CharField(
        label=_("Code from your authenticator app"),
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        if settings.DEMO:
            del self.fields["password"], self.fields["code"]

    @property
    def proof(self) -> Proof:
        return Proof(self.cleaned_data.get("password", ""), self.cleaned_data.get("code", "").replace(" ", ""))


@contextmanager
def _refusal_at_field() -> Iterator[None]:
    """A field is checked before the proof, so that a wrong one does not use up the code."""
    try:
        yield
    except Refused as refusal:
        raise forms.ValidationError(str(refusal)) from refusal


class BoardForm(ProofForm):
    number = forms.CharField(label=_("Meeting number"), max_length=50)
    day = DayField(label=_("Meeting date"))
    agenda_item = forms.CharField(label=_("Agenda item"), max_length=50)
    subject = forms.CharField(label=_("Subject of the agenda item"), max_length=500)
    minutes = forms.FileField(
        label=_("Minutes of the meeting"),
        help_text=_("PDF, PNG or JPEG, up to 20 MB."),
        widget=ATTACHMENT.input(".pdf,.png,.jpg,.jpeg"),
    )
    seal = forms.FileField(
        label=_("Company seal (optional)"),
        help_text=_("PNG or JPEG, up to 20 MB."),
        required=False,
        widget=ATTACHMENT.input(".png,.jpg,.jpeg"),
    )

    field_order = ["number", "day", "agenda_item", "subject", "minutes", "seal"]

    def __init__(self, *, version: Version | None = None, **options: Any) -> None:
        super().__init__(**options)
        self.version = version
        if version and version.acknowledgement:
            signed = version.acknowledgement.fields
            self.initial = {**signed, "number": signed["meeting_number"], "day": signed["meeting_date"]}
            self.fields["reason"] = Words(label=_("What was wrong"), help_text=_("The regulator reads this."))
            self.order_fields(["reason"])

    def clean_day(self) -> date:
        day: date = self.cleaned_data["day"]
        if self.version:
            with _refusal_at_field():
                require_meeting_day(filing_of(self.version).period, day)
        return day

    def clean_minutes(self) -> "File[Any] | None":
        return self._attachment("minutes", media_type_of)

    def clean_seal(self) -> "File[Any] | None":
        return self._attachment("seal", seal_type_of)

    def _attachment(self, name: str, check: Check) -> "File[Any] | None":
        file: File[Any] | None = self.cleaned_data[name]
        if file:
            with _refusal_at_field():
                check(file)
        return file

    @property
    def meeting(self) -> BoardMeeting:
        return BoardMeeting(**{name: self.cleaned_data[name] for name in self.field_order})
