from argparse import ArgumentParser
from typing import Any

from submissions.management.base import OperatorCommand
from submissions.people.operations import reset_authenticator


class Command(OperatorCommand):
    help = "Remove a person's lost authenticator and recovery codes, and end their sessions and tokens. It is audited."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--operator", required=True, help="your name")
        parser.add_argument("--reason", required=True, help="why, and how you made sure who was asking")

    def handle(self, *args: Any, email: str, operator: str, reason: str, **options: Any) -> None:
        reset_authenticator(email=email, operator=operator, reason=reason)
        self.stdout.write(f"{email} can now sign in with the password alone, and set up a new authenticator.")
