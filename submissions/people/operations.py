"""What only someone with a shell on the server can do. The audit log shows it with no actor."""

from dataclasses import replace

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.models import Authenticator
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from submissions.models import Company, User
from submissions.people.companies import Particulars, amend, register
from submissions.people.invitations import issue
from submissions.people.places import Place, lock_people
from submissions.people.roles import Grant
from submissions.people.sessions import end_access
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import tell
from submissions.support.refusal import Refused


@transaction.atomic
def invite_first_admin(*, email: str, regulator: str, code: str = "", particulars: Particulars | None = None) -> str:
    """The invitation's path: for the regulator's admin or, given `particulars`, for a company's that works alone.

    Until one is accepted it can be asked for again, with the names corrected, and only the latest link works.
    """
    lock_people()
    place = Place(regulator=regulator)
    _require_no_admin(place)
    if particulars:
        company = Company.objects.filter(code__iexact=code).first() or register(None, regulator, code, particulars)
        place = Place(company)
        _require_no_admin(place)
        if not place.people().exists():
            amend(
                None,
                company,
                replace(Particulars.of(company), name_th=particulars.name_th, name_en=particulars.name_en),
            )
    place.invitations().filter(invited_by=None).delete()
    return issue(None, place, email, Grant([place.admin_role]))[1]


def _require_no_admin(place: Place) -> None:
    if place.admins().exists():
        raise Refused(f"{place} already has an admin, who can invite others.")


@transaction.atomic
def reset_authenticator(*, email: str, operator: str, reason: str) -> None:
    """Remove the authenticator and its recovery codes, and end the sessions and tokens that a lost device may hold."""
    person = _asking(email, operator, reason)
    removed, _kinds = Authenticator.objects.filter(user=person).delete()
    if not removed:
        raise Refused(f"{email} has no authenticator.")
    end_access(person, "authenticator_reset")
    record("account.authenticator_reset", person=person.email, operator=operator, reason=reason)
    tell(
        [person],
        lambda: (
            _("Your authenticator has been reset"),
            _("Sign in and set up a new one. If you did not ask for this, tell your admin at once."),
        ),
        path=reverse("mfa_index"),
    )


def password_reset_path(*, email: str, operator: str, reason: str) -> str:
    """The link that the reset page would e-mail."""
    person = _asking(email, operator, reason)
    record("account.reset_requested", person=person.email, operator=operator, reason=reason)
    key = {"uidb36": user_pk_to_url_str(person), "key": default_token_generator.make_token(person)}
    return reverse("account_reset_password_from_key", kwargs=key)


def _asking(email: str, operator: str, reason: str) -> User:
    person = User.objects.filter(email=email.strip().lower()).first()
    if person is None:
        raise Refused(f"Nobody has the address {email}.")
    if not (operator.strip() and reason.strip()):
        raise Refused("Say who is doing this, and why.")
    return person
