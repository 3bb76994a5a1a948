"""The only way in: an admin's invitation."""

from django.db import models
from django.utils import timezone

from submissions.models.people import Company, Regulator, Role, User


class Invitation(models.Model):
    """An offer of roles at a company or a regulator. It is closed by being accepted, revoked or sent again.

    The operator's invitation to the first admin has no `invited_by`. The link's token is made from `seed` and the
    installation's secret key, so it can be shown again, though the database alone does not give it away.
    """

    email = models.EmailField()
    company = models.ForeignKey(Company, models.PROTECT, null=True, blank=True, related_name="invitations")
    regulator = models.CharField(max_length=3, choices=Regulator, blank=True)
    roles = models.JSONField()
    position = models.CharField(max_length=200, blank=True)
    authority = models.TextField(blank=True)
    seed = models.CharField(max_length=64, blank=True)
    token_sha256 = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    expires_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["email"]

    def __str__(self) -> str:
        return self.email

    @property
    def expired(self) -> bool:
        return self.expires_at <= timezone.now()

    @property
    def role_names(self) -> str:
        return ", ".join(str(Role(role).label) for role in self.roles)
