"""Inviting someone, and their accepting. A link never opens an account that exists."""

import hashlib
import secrets
from collections.abc import Collection
from dataclasses import dataclass

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from submissions.models import Invitation, Notice, Role, User
from submissions.people.places import Place, lock_people, require_admin
from submissions.people.roles import Grant, appoint
from submissions.support.audit.chain import record
from submissions.support.notices.delivery import Delivery, delivery_of
from submissions.support.notices.outbox import post, tell
from submissions.support.refusal import NotPermitted, Refused
from submissions.support.reports.words import format_moment
from submissions.support.tokens import revoke_all


@transaction.atomic
def invite(*, actor: User, place: Place, email: str, grant: Grant) -> Invitation:
    lock_people()
    _require_inviter(actor, place, grant)
    invitation, path = issue(actor, place, email, grant)
    known = User.objects.filter(email=invitation.email).first()
    language = known.language if known else get_language() or settings.LANGUAGE_CODE
    post(invitation.email, language, lambda: _letter(invitation), path=path, once=_notice_key(invitation))
    return invitation


def _require_inviter(actor: User, place: Place, grant: Grant) -> None:
    """A place's own admin offers any of its roles. A company's regulator offers only that of its admin."""
    supervises = place.company and place.company.regulator in actor.regulators(Role.REGULATOR_ADMIN)
    if not (supervises and set(grant.roles) == {Role.COMPANY_ADMIN}):
        require_admin(actor, place)


def issue(actor: User | None, place: Place, email: str, grant: Grant) -> tuple[Invitation, str]:
    """An invitation and its link's path. It replaces any earlier one to this address from this place."""
    grant.check(place)
    if not grant.roles:
        raise Refused(_("Choose at least one role."))
    email, seed, roles = email.strip().lower(), secrets.token_urlsafe(32), sorted(grant.roles)
    place.invitations().filter(email=email).update(closed_at=timezone.now())
    invitation = Invitation.objects.create(
        email=email,
        roles=roles,
        position=grant.position,
        authority=grant.authority,
        seed=seed,
        token_sha256=_hashed(_token(seed)),
        invited_by=actor,
        expires_at=timezone.now() + settings.INVITATION_LIFE,
        **place.where,
    )
    record("invitation.sent", actor=actor, person=email, roles=roles, **place.where)
    return invitation, _path(invitation)


def _letter(invitation: Invitation) -> tuple[str, str]:
    facts = {
        "name": invitation.invited_by,
        "place": Place.of(invitation),
        "roles": invitation.role_names,
        "end": format_moment(invitation.expires_at),
    }
    return (
        _("You are invited to rbcweb: %(place)s") % facts,
        _("%(name)s invites you to join %(place)s as: %(roles)s. The link works once, until %(end)s.") % facts,
    )


@dataclass(frozen=True)
class Pending:
    """An unanswered invitation as an admin sees it. The operator's has no e-mail, and so no `delivery`."""

    invitation: Invitation
    delivery: Delivery | None
    link: str


def pending(admin: User, invitations: Collection[Invitation]) -> list[Pending]:
    """Only its sender is given an invitation's link, so the log's event names the one other person who had it."""
    keys = {_notice_key(each): each for each in invitations}
    notices = Notice.objects.filter(to__in=[each.email for each in invitations], once__in=keys)
    deliveries = {notice.once: delivery_of(notice) for notice in notices}
    return [
        Pending(each, deliveries.get(key), _link(each) if each.invited_by_id == admin.pk else "")
        for key, each in keys.items()
    ]


def _notice_key(invitation: Invitation) -> str:
    return f"invitation:{invitation.token_sha256}"


def _link(invitation: Invitation) -> str:
    """One that was issued under another secret key still works, but cannot be made again."""
    known = _hashed(_token(invitation.seed)) == invitation.token_sha256
    return settings.PUBLIC_URL + _path(invitation) if known and not invitation.expired else ""


@transaction.atomic
def revoke(*, actor: User, invitation: Invitation) -> None:
    lock_people()
    place = Place.of(invitation)
    _require_inviter(actor, place, Grant(invitation.roles))
    if not place.invitations().filter(pk=invitation.pk).update(closed_at=timezone.now()):
        raise Refused(_("This invitation has already been used or revoked."))
    record("invitation.revoked", actor=actor, person=invitation.email, **place.where)


def find(token: str) -> Invitation | None:
    """The invitation that `token` opens, if it can still be accepted."""
    invitation = Invitation.objects.filter(token_sha256=_hashed(token), closed_at=None).first()
    return invitation if invitation and not invitation.expired else None


@transaction.atomic
def join(*, token: str, name: str, password: str) -> User:
    """Accept as a new person. An invitation never sets the password of an account that exists."""
    invitation = _claim(token)
    if User.objects.filter(email=invitation.email).exists():
        raise Refused(_("This address already has an account. Sign in to accept the invitation."))
    person = User.objects.create_user(invitation.email, password, name=name, language=get_language())
    tell(  # its sender had the link too
        [person],
        lambda: (
            _("An account has been made for your address"),
            _("If this was not you, reset your password and tell your admin at once."),
        ),
    )
    _take_up(invitation, person)
    return person


@transaction.atomic
def accept(*, actor: User, token: str) -> None:
    """Accept as someone who has an account, and is signed in to it."""
    invitation = _claim(token)
    if actor.email != invitation.email:
        raise NotPermitted(_("This invitation is for someone else. Sign out, and open the link again."))
    _take_up(invitation, actor)


def _claim(token: str) -> Invitation:
    lock_people()
    invitation = find(token)
    if invitation is None:
        raise Refused(_("This invitation has expired, or has been used or revoked. Ask your admin for a new one."))
    invitation.closed_at = timezone.now()
    invitation.save()
    return invitation


def _take_up(invitation: Invitation, person: User) -> None:
    if not person.appointments.exists():
        revoke_all(person, "joined")  # a token made while its owner had no role must not come to life
    place = Place.of(invitation)
    inviter = invitation.invited_by.email if invitation.invited_by else ""
    record("invitation.accepted", actor=person, invited_by=inviter, **place.where)
    appoint(person, place, person, Grant(invitation.roles, invitation.position, invitation.authority))


def _path(invitation: Invitation) -> str:
    return reverse("invitation", args=[_token(invitation.seed)])


def _token(seed: str) -> str:
    return salted_hmac("rbcweb.invitation", seed, algorithm="sha256").hexdigest()


def _hashed(token: str) -> str:
    """A token has 256 random bits, so a plain hash protects it."""
    return hashlib.sha256(token.encode()).hexdigest()
