from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.base import CommandError
from django.core.validators import validate_email

from submissions.management.base import OperatorCommand
from submissions.models import Regulator
from submissions.people.companies import Particulars
from submissions.people.operations import invite_first_admin


class Command(OperatorCommand):
    help = "Print an invitation link for the first admin: a regulator's or, with --company, a single company's."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--regulator", choices=Regulator.values, default="oic", help="default: %(default)s")
        parser.add_argument(
            "--company", nargs=3, metavar=("CODE", "THAI_NAME", "ENGLISH_NAME"), help="for a company that works alone"
        )

    def handle(self, *args: Any, email: str, regulator: str, company: list[str] | None, **options: Any) -> None:
        try:
            validate_email(email)
        except ValidationError as error:
            raise CommandError(f"{email} is not an e-mail address.") from error
        code, particulars = (company[0], Particulars(company[1], company[2])) if company else ("", None)
        path = invite_first_admin(email=email, regulator=regulator, code=code, particulars=particulars)
        self.stdout.write(f"Give this link to {email}. It works once, for {settings.INVITATION_LIFE.days} days.")
        self.stdout.write(f"{settings.PUBLIC_URL}{path}")
