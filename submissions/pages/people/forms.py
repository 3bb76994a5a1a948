"""What the admins' pages ask for. The services decide whether it can be done."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib.auth.password_validation import password_validators_help_text_html, validate_password
from django.http import HttpRequest, QueryDict
from django.utils.translation import gettext_lazy as _

from submissions.models import Regulator, Role
from submissions.people.companies import Particulars
from submissions.people.places import Place
from submissions.people.roles import Grant
from submissions.support.refusal import NotPermitted, Refused

_BUDDHIST_ERA_FROM = 2400  # no licence runs that far into the Christian era
_LICENCE_YEARS = range(1900, 2200)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def carried_out(form: forms.Form, action: Callable[[], object]) -> bool:
    """Act on a valid form. A refusal goes back on the form, which keeps what was typed."""
    if not form.is_valid():
        return False
    try:
        action()
    except NotPermitted:
        raise
    except Refused as refusal:
        form.add_error(None, str(refusal))
    return not form.errors


class RolesForm(forms.Form):
    roles = forms.MultipleChoiceField(label=_("Roles"), widget=forms.CheckboxSelectMultiple, required=False)
    position = forms.CharField(
        label=_("Signer's position"),
        help_text=_("For a signer only, as it is to appear on the certificate."),
        max_length=200,
        required=False,
    )
    authority = forms.CharField(
        label=_("Signer's authority"),
        help_text=_(
            "For someone who signs on the CEO's behalf: the power of attorney or board resolution, with its date. "
            "Leave it empty for the CEO, managing director or branch manager."
        ),
        widget=forms.Textarea(attrs={"rows": 3}),
        max_length=2000,
        required=False,
    )

    def __init__(self, data: QueryDict | None, place: Place, **options: Any) -> None:
        super().__init__(data, **options)
        self.fields["roles"].choices = [(role.value, role.label) for role in place.roles]  # type: ignore[attr-defined]
        if Role.CEO not in place.roles:
            del self.fields["position"], self.fields["authority"]

    def grant(self) -> Grant:
        data = self.cleaned_data
        return Grant(data["roles"], data.get("position", ""), data.get("authority", ""))


class AddressForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)


class InvitationForm(RolesForm, AddressForm):
    """The address, then the roles."""


class NameForm(forms.Form):
    name = forms.CharField(
        label=_("Your full name"), help_text=_("As it is to appear on what you approve or sign."), max_length=200
    )


class JoinForm(NameForm):
    password = forms.CharField(
        label=_("Choose a password"),
        help_text=password_validators_help_text_html(),
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )
    again = forms.CharField(
        label=_("Type it again"), strip=False, widget=forms.PasswordInput(attrs={"autocomplete": "new-password"})
    )

    def clean_again(self) -> None:
        if self.cleaned_data["again"] != self.data.get("password"):
            raise forms.ValidationError(_("The two passwords differ."))


class LicenceDate(forms.DateField):
    widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")

    def validate(self, value: Any) -> None:
        if value and value.year >= _BUDDHIST_ERA_FROM:
            raise forms.ValidationError(_("Give the year in the Christian era: the Buddhist-era year less 543."))
        if value and value.year not in _LICENCE_YEARS:
            years = {"first": _LICENCE_YEARS[0], "last": _LICENCE_YEARS[-1]}
            raise forms.ValidationError(_("Give the year in full, from %(first)d to %(last)d.") % years)


class ParticularsForm(forms.Form):
    name_th = forms.CharField(label=_("Name in Thai"), max_length=200)
    name_en = forms.CharField(label=_("Name in English"), max_length=200)
    licensed_from = LicenceDate(label=_("Licensed from"), required=False)
    licensed_until = LicenceDate(
        label=_("Licensed until"),
        help_text=_("Nothing is due outside these dates. Either may be empty."),
        required=False,
    )

    def particulars(self) -> Particulars:
        return Particulars(**{name: self.cleaned_data[name] for name in ParticularsForm.base_fields})


class NewCompanyForm(ParticularsForm):
    regulator = forms.ChoiceField(label=_("Regulator"))
    code = forms.CharField(
        label=_("Company code"), help_text=_("Letters A to Z and digits. It cannot be changed later."), max_length=20
    )

    field_order = ["regulator", "code"]

    def __init__(self, data: QueryDict | None, regulators: list[str]) -> None:
        super().__init__(data)
        self.fields["regulator"].choices = [(each, Regulator(each).label) for each in regulators]  # type: ignore[attr-defined]
