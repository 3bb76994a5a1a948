from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from submissions.management.base import OperatorCommand
from submissions.people.operations import password_reset_path


class Command(OperatorCommand):
    help = "Print a link by which a person chooses a new password, where e-mail cannot bring one. It is audited."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--operator", required=True, help="your name")
        parser.add_argument("--reason", required=True, help="why, and how you made sure who was asking")

    def handle(self, *args: Any, email: str, operator: str, reason: str, **options: Any) -> None:
        path = password_reset_path(email=email, operator=operator, reason=reason)
        self.stdout.write(f"Give this link to {email}. It works once, for an hour.")
        self.stdout.write(f"{settings.PUBLIC_URL}{path}")
