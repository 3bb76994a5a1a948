from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from submissions.management.base import OperatorCommand
from submissions.tools.backup.writing import back_up


class Command(OperatorCommand):
    help = "Write the database and every stored file to one zip. The site can go on running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--strict", action="store_true", help="exit 1 if storage has lost a file")

    def handle(self, *args: Any, file: Path, strict: bool = False, **options: Any) -> None:
        missing = back_up(file)
        self.stdout.write(f"Wrote {file}. Keep the secret key too: a restore needs it.")
        if missing:
            warning = f"It holds everything but these files, which storage has lost: {', '.join(missing)}"
            if strict:
                raise CommandError(warning)
            self.stderr.write(warning)
