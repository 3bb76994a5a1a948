"""Giving and taking roles, and confirming signers."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from submissions.models import Appointment, Company, Role, User
from submissions.people.places import Place, lock_people, require_admin
from submissions.people.sessions import end_access
from submissions.support.audit.chain import record
from submissions.support.notices.outbox import holders, tell
from submissions.support.refusal import Refused


@dataclass(frozen=True)
class Grant:
    """Roles at one place. `position` and `authority` describe a signer, and mean nothing without that role."""

    roles: Collection[str]
    position: str = ""
    authority: str = ""

    def check(self, place: Place) -> None:
        if not set(self.roles) <= set(place.roles):
            raise Refused(_("That role cannot be held at %(place)s.") % {"place": place})
        if Role.CEO in self.roles and not self.position.strip():
            raise Refused(_("Give the signer's position. It is printed on the certificate."))


@transaction.atomic
def set_roles(*, actor: User, place: Place, person: User, grant: Grant) -> None:
    """Leave `person` with exactly these roles at `place`. With none they leave it, and need an invitation to return."""
    lock_people()
    require_admin(actor, place)
    grant.check(place)
    held = place.appointments().filter(user=person)
    if not held.exists():
        raise Refused(_("This person holds no role here. Invite them first."))
    taken = sorted(held.exclude(role__in=grant.roles).values_list("role", flat=True))
    if taken:
        _take(actor, place, person, taken, leaving=not grant.roles)
    appoint(actor, place, person, grant)


def _take(actor: User, place: Place, person: User, roles: list[str], *, leaving: bool) -> None:
    """An open invitation could give the roles back, and what an admin has offered lapses with their right to."""
    lapsing = place.invitations().filter(email=person.email)
    if place.admin_role in roles:
        if not place.admins().exclude(pk=person.pk).exists():
            raise Refused(_("The last admin cannot be removed. Make someone else an admin first."))
        lapsing |= place.offers_of(person)
    if leaving:
        _see_out(person, place)
    for invitation in lapsing.select_related("company"):
        invitation.closed_at = timezone.now()
        invitation.save(update_fields=["closed_at"])
        record("invitation.revoked", person=invitation.email, **Place.of(invitation).where)
    place.appointments().filter(user=person, role__in=roles).delete()
    for role in roles:
        record("role.taken", actor=actor, person=person.email, role=role, **place.where)


def _see_out(person: User, place: Place) -> None:
    """A session or a token that is left behind on this place's machines would open any other that `person` serves."""
    end_access(person, "removed")
    tell(
        [person],
        lambda: (
            _("You have been removed: %(place)s") % {"place": place},
            _("You are signed out, and all your API tokens are revoked. Any roles that you hold elsewhere remain."),
        ),
    )


def appoint(actor: User, place: Place, person: User, grant: Grant) -> None:
    """Add to what `person` holds. The caller has the lock, and has checked the right to do so."""
    if person.appointments.filter(company__isnull=place.company is not None).exists():
        raise Refused(_("One person cannot hold roles at both a regulator and a company."))
    for role in grant.roles:
        appointment, new = Appointment.objects.get_or_create(user=person, role=role, **place.where)
        if new:
            record("role.given", actor=actor, person=person.email, role=role, **place.where)
        if role == Role.CEO:
            _describe_signer(actor, appointment, grant)


def _describe_signer(actor: User, signer: Appointment, grant: Grant) -> None:
    if (signer.position, signer.authority) != (grant.position, grant.authority):
        signer.position, signer.authority = grant.position, grant.authority
        await_confirmation(actor, signer)


def await_confirmation(actor: User, signer: Appointment) -> None:
    """The regulator confirmed a name, a position and an authority, so a change to any needs confirming again."""
    company = Company.objects.get(appointments=signer)
    signer.confirmed_at = None
    signer.save()
    record("signer.described", actor=actor, company=company, **_terms(signer))
    tell(
        holders(company, Role.REGULATOR_ADMIN),
        lambda: (
            _("A signer awaits your confirmation: %(company)s") % {"company": company},
            _("%(name)s is named as a signer, with the position “%(position)s”.")
            % {"name": signer.user, "position": signer.position},
        ),
        path=reverse("company", args=[company.pk]),
    )


def _terms(signer: Appointment) -> dict[str, Any]:
    return {
        "person": signer.user.email,
        "name": signer.user.name,
        "position": signer.position,
        "authority": signer.authority,
    }


def terms_hash(signer: Appointment) -> str:
    return fingerprint(_terms(signer))


@transaction.atomic
def confirm_signer(*, actor: User, company: Company, person: User, seen: str) -> None:
    """`seen` is the `terms_hash` of what the admin was shown."""
    signer = _locked_signer(actor, company, person)
    if seen != terms_hash(signer):
        raise Refused(_("The signer's name, position or authority has changed. Read it again before you confirm."))
    if signer.confirmed_at:
        raise Refused(_("This signer is already confirmed."))
    signer.confirmed_at = timezone.now()
    signer.save()
    record("signer.confirmed", actor=actor, company=company, **_terms(signer))
    tell(
        [person],
        lambda: (_("You are confirmed as a signer"), _("You can now sign for %(company)s.") % {"company": company}),
        path=reverse("home"),
    )


@transaction.atomic
def withdraw_confirmation(*, actor: User, company: Company, person: User) -> None:
    signer = _locked_signer(actor, company, person)
    if not signer.confirmed_at:
        raise Refused(_("This signer is not confirmed."))
    signer.confirmed_at = None
    signer.save()
    record("signer.unconfirmed", actor=actor, company=company, **_terms(signer))


def _locked_signer(actor: User, company: Company, person: User) -> Appointment:
    lock_people()
    require_admin(actor, Place(regulator=company.regulator))
    signer = company.appointments.filter(user=person, role=Role.CEO).first()
    if signer is None:
        raise Refused(_("This person is not a signer of the company."))
    return signer
