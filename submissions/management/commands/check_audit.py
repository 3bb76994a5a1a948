from typing import Any

from django.core.management import CommandError

from submissions.management.base import OperatorCommand
from submissions.support.audit.chain import check_chain


class Command(OperatorCommand):
    help = "Check that every event of the audit log follows from those before it."

    def handle(self, *args: Any, **options: Any) -> None:
        check = check_chain()
        if check.broken_at:
            raise CommandError(f"The audit log is broken at event {check.broken_at}.")
        self.stdout.write(f"The audit log is whole: {check.events} events, ending in {check.head}")
