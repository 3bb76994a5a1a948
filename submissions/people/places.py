"""Where roles are held, at a company or at a regulator, and who manages them there."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from submissions.models import Appointment, Company, Installation, Invitation, Regulator, Role, User
from submissions.models.people import READING_ROLES, REGULATOR_ROLES
from submissions.support.installation import regulator_has_admin
from submissions.support.refusal import NotPermitted


@dataclass(frozen=True)
class Place:
    """Exactly one of the two is given."""

    company: Company | None = None
    regulator: str = ""

    def __str__(self) -> str:
        return str(self.company or Regulator(self.regulator).label)

    @classmethod
    def of(cls, held: Appointment | Invitation) -> "Place":
        return cls(held.company, held.regulator)

    @property
    def slug(self) -> str:
        return str(self.company.pk) if self.company else self.regulator

    @property
    def where(self) -> dict[str, Any]:
        return {"company": self.company, "regulator": self.regulator}

    @property
    def roles(self) -> tuple[Role, ...]:
        return (*READING_ROLES, Role.COMPANY_ADMIN) if self.company else REGULATOR_ROLES

    @property
    def admin_role(self) -> Role:
        return Role.COMPANY_ADMIN if self.company else Role.REGULATOR_ADMIN

    @property
    def supervised(self) -> bool:
        """Whether this is a company whose regulator has an admin here. One that is not works alone."""
        return self.company is not None and regulator_has_admin(self.company.regulator)

    def appointments(self) -> QuerySet[Appointment]:
        return Appointment.objects.filter(**self.where)

    def people(self) -> QuerySet[User]:
        return User.objects.filter(pk__in=self.appointments().values("user")).order_by("name", "email")

    def admins(self) -> QuerySet[User]:
        return User.objects.filter(
            pk__in=self.appointments().filter(role=self.admin_role).values("user"), is_active=True
        )

    def invitations(self) -> QuerySet[Invitation]:
        """Those still unanswered, expired or not."""
        return Invitation.objects.filter(closed_at=None, **self.where)

    def offers_of(self, admin: User) -> QuerySet[Invitation]:
        """The unanswered ones that `admin` made as admin here. A regulator's admin invites companies' admins too."""
        here = Q(**self.where) | Q(company__regulator=self.regulator)
        return Invitation.objects.filter(here, invited_by=admin, closed_at=None)


def managed_by(user: User) -> list[Place]:
    held = user.appointments.filter(role__in=[Role.COMPANY_ADMIN, Role.REGULATOR_ADMIN])
    return [Place.of(each) for each in held.select_related("company").order_by("pk")]


def require_admin(actor: User, place: Place) -> None:
    if not place.admins().filter(pk=actor.pk).exists():
        raise NotPermitted(_("Only an admin of %(place)s can do this.") % {"place": place})


def lock_people() -> None:
    """Changes to people and companies are rare, so they take turns: two admins cannot remove each other at once."""
    Installation.objects.select_for_update().get()
