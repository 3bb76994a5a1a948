from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from submissions.management.base import OperatorCommand
from submissions.models import Scope, User
from submissions.support.tokens import USUAL_DAYS, issue


class Command(OperatorCommand):
    help = "Print a new API token for a person, and nothing else."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--scope", choices=Scope.values, default=Scope.WRITE.value, help="default: %(default)s")
        parser.add_argument("--days", type=int, default=USUAL_DAYS, help="until it expires (default: %(default)s)")

    def handle(self, *args: Any, email: str, scope: str, days: int, **options: Any) -> str:
        owner = User.objects.filter(email=email.strip().lower(), is_active=True).first()
        if owner is None:
            raise CommandError(f"Nobody signs in as {email}.")
        return issue(actor=None, owner=owner, name="rbcweb token", scope=Scope(scope), days=days)
