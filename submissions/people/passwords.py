"""What makes a password good enough. The checks are Django's; the words are ours, as its Thai ones are missing."""

from django.contrib.auth import password_validation as django
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

MINIMUM_LENGTH = 12


class PasswordRules:
    def __init__(self) -> None:
        self.checks = (
            django.MinimumLengthValidator(MINIMUM_LENGTH),
            django.CommonPasswordValidator(),
            django.NumericPasswordValidator(),
        )

    def validate(self, password: str, user: object = None) -> None:
        try:
            for check in self.checks:
                check.validate(password)
        except ValidationError as error:
            raise ValidationError(self.get_help_text(), code=error.code) from error

    def get_help_text(self) -> str:
        rule = _("Use at least %(length)s characters, not all digits, and not a common password.")
        return rule % {"length": MINIMUM_LENGTH}
