"""What a return's version and an application share on their way to a regulator."""

from django.db import models
from django.utils.translation import gettext as _


class Submittable(models.Model):
    """`certification` is the signature that stands. Voiding clears it, and leaves its row.

    Where the regulator is not on this installation, submitting sends nothing and only closes it. From then on it is
    marked `company_delivers`, whoever joins later, and it has arrived only once a delivery is recorded.
    """

    certification = models.OneToOneField("submissions.Signature", models.PROTECT, null=True, related_name="+")
    company_delivers = models.BooleanField(default=False)

    class Meta:
        abstract = True

    @property
    def awaits_delivery(self) -> bool:
        return self.company_delivers and not (self.certification and self.certification.delivery)

    def _state_in_words(self, state: models.TextChoices) -> str:
        if self.company_delivers and state == "submitted":
            return _("Delivery not recorded") if self.awaits_delivery else _("Delivered")
        return str(state.label)
