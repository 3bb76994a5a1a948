from pathlib import Path
from typing import Any

from django.core.management import CommandParser, call_command

from submissions.management.base import OperatorCommand
from submissions.tools.backup.restoring import restore


class Command(OperatorCommand):
    help = "Restore a backup into an empty installation, and check its audit log."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if missing := restore(file):
            self.stderr.write(f"Storage had lost these files before the backup was made: {', '.join(missing)}")
        self.stdout.write(f"Restored {file}.")
        call_command("check_audit", stdout=self.stdout)
