"""What the operator's commands share."""

from typing import Any

from django.core.management import BaseCommand, CommandError

from submissions.support.installation import refuse_other_mode
from submissions.support.refusal import Refused


class OperatorCommand(BaseCommand):
    """Leaves a database of the other mode alone, and prints a refusal as one line, with no traceback."""

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            refuse_other_mode()
            return super().execute(*args, **options)
        except (Refused, OSError) as problem:
            raise CommandError(problem) from problem
