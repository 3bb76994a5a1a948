from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.db import transaction

from submissions.management.base import OperatorCommand
from submissions.models import Company
from submissions.tools.demo.history import seed


class Command(OperatorCommand):
    help = "Fill an empty demo database with invented companies, people and returns."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--empty", action="store_true", help="leave out the returns")

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.DEMO:
            raise CommandError("Only the demo can be seeded. Run `rbcweb demo`.")
        with transaction.atomic():
            if not Company.objects.exists():
                if not options["empty"]:
                    self.stdout.write("Filing its companies' returns. This takes up to a minute, the first time only.")
                    self.stdout.flush()
                seed(with_returns=not options["empty"])
