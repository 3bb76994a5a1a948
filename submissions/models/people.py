"""Companies, people, and the roles that join them."""

from datetime import datetime
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _


class Regulator(models.TextChoices):
    OIC = "oic", _("Office of Insurance Commission")
    BOT = "bot", _("Bank of Thailand")


class Role(models.TextChoices):
    PREPARER = "preparer", _("Preparer")
    COMPLIANCE = "compliance", _("Compliance officer")
    CEO = "ceo", _("CEO or authorised signer")
    COMPANY_ADMIN = "company_admin", _("Company admin")
    REGULATOR_STAFF = "regulator_staff", _("Regulator staff")
    REGULATOR_ADMIN = "regulator_admin", _("Regulator admin")


READING_ROLES = (Role.PREPARER, Role.COMPLIANCE, Role.CEO)
"""Who may read a company's returns. Its admin manages people, and sees no figures."""

REGULATOR_ROLES = (Role.REGULATOR_STAFF, Role.REGULATOR_ADMIN)


class Company(models.Model):
    code = models.CharField(max_length=20, unique=True)
    name_th = models.CharField(max_length=200)
    name_en = models.CharField(max_length=200)
    regulator = models.CharField(max_length=3, choices=Regulator, default=Regulator.OIC)
    licensed_from = models.DateField(null=True, blank=True)
    licensed_until = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["name_en"]

    def __str__(self) -> str:
        return self.name_th if get_language() == "th" else self.name_en


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    language = models.CharField(max_length=2, default="th")
    is_active = models.BooleanField(default=True)
    former_names = models.JSONField(default=list)
    """Oldest first, each `name` with the moment `until` which it was used."""

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    def name_at(self, moment: datetime) -> str:
        """For a record of what this person did then, which a later change of name must not alter."""
        since = (former for former in self.former_names if moment < datetime.fromisoformat(former["until"]))
        return next((former["name"] for former in since), str(self))

    def companies(self, *roles: Role) -> models.QuerySet[Company]:
        """Where this person holds one of `roles` now. Roles are never cached: they count from the moment they change."""
        return Company.objects.filter(pk__in=self.appointments.filter(role__in=roles).values("company"))

    def regulators(self, *roles: Role) -> list[str]:
        """The regulators at which this person holds one of `roles`, or any role if none is named."""
        return list(self.appointments.filter(role__in=roles or REGULATOR_ROLES).values_list("regulator", flat=True))


class Appointment(models.Model):
    """One role of one person, at either a company or a regulator.

    A signer has a `position`. One who signs on the CEO's behalf also has their `authority` recorded.
    """

    user = models.ForeignKey(User, models.CASCADE, related_name="appointments")
    role = models.CharField(max_length=20, choices=Role)
    company = models.ForeignKey(Company, models.PROTECT, null=True, blank=True, related_name="appointments")
    regulator = models.CharField(max_length=3, choices=Regulator, blank=True)
    position = models.CharField(max_length=200, blank=True)
    authority = models.TextField(blank=True)
    confirmed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "role", "company"], name="one_company_appointment"),
            models.UniqueConstraint(
                fields=["user", "role", "regulator"], condition=models.Q(company=None), name="one_regulator_appointment"
            ),
            models.CheckConstraint(
                condition=(models.Q(role__in=REGULATOR_ROLES, company=None) & ~models.Q(regulator=""))
                | (~models.Q(role__in=REGULATOR_ROLES) & models.Q(company__isnull=False, regulator="")),
                name="role_fits_its_place",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"


class Installation(models.Model):
    """The one row that says whether this database is a demo."""

    demo = models.BooleanField()

    def __str__(self) -> str:
        return "demo" if self.demo else "real"
