from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser, call_command

from submissions.backup.restoring import restore
from submissions.refusal import Refused


class Command(BaseCommand):
    help = "Restore a backup into an empty installation, and check its audit log."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            restore(file)
        except (Refused, OSError) as problem:
            raise CommandError(problem) from problem
        self.stdout.write(f"Restored {file}.")
        call_command("check_audit", stdout=self.stdout)
