from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.core.management import BaseCommand, CommandError

from submissions.api.tokens import USUAL_DAYS, issue
from submissions.installation import require_own_mode
from submissions.models import Scope, User
from submissions.refusal import Refused


class Command(BaseCommand):
    help = "Print a new API token for a person, and nothing else."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--scope", choices=Scope.values, default=Scope.WRITE.value, help="default: %(default)s")
        parser.add_argument("--days", type=int, default=USUAL_DAYS, help="until it expires (default: %(default)s)")

    def handle(self, *args: Any, email: str, scope: str, days: int, **options: Any) -> str:
        try:
            require_own_mode()
            owner = User.objects.get(email=email.strip().lower(), is_active=True)
            return issue(actor=None, owner=owner, name="rbcweb token", scope=Scope(scope), days=days)
        except User.DoesNotExist as missing:
            raise CommandError(f"Nobody signs in as {email}.") from missing
        except (ImproperlyConfigured, Refused) as refusal:
            raise CommandError(refusal) from refusal
