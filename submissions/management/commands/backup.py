from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from submissions.management.base import OperatorCommand
from submissions.tools.backup.writing import back_up


class Command(OperatorCommand):
    help = "Write the database and every stored file to one zip. The site can go on running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if missing := back_up(file):
            raise CommandError(f"Wrote {file}, but storage has lost these files: {', '.join(missing)}")
        self.stdout.write(f"Wrote {file}. Keep the secret key too: a restore needs it.")
