from datetime import timedelta
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils import timezone

from submissions.management.base import OperatorCommand
from submissions.models import Company, Version
from submissions.tools.purge import purge, purgeable

MOST_DAYS = 36_500


class Command(OperatorCommand):
    help = "Remove refused, failed and withdrawn uploads that never joined a filing. The audit log keeps its record."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--days", type=int, default=30, help="spare those of the last DAYS days; 30 by default")
        parser.add_argument("--company", metavar="CODE", help="only this company's")
        parser.add_argument("--dry-run", action="store_true", help="list them, and remove nothing")

    def handle(self, *args: Any, days: int, company: str | None, dry_run: bool, **options: Any) -> None:
        if not 0 <= days <= MOST_DAYS:
            raise CommandError(f"--days must be from 0 to {MOST_DAYS}.")
        found = purgeable(timedelta(days=days), None if company is None else _company(company))
        count = 0
        stuck: list[str] = []
        for version in found.select_related("company", "uploaded_by").defer("layout"):
            left = [] if dry_run else purge(version.pk)
            if left is not None:
                self.stdout.write(_line(version))
                count += 1
                stuck += left
        self.stdout.write(f"Uploads that would be removed: {count}." if dry_run else f"Uploads removed: {count}.")
        if stuck:
            raise CommandError(f"Storage did not remove these files, which nothing needs now: {', '.join(stuck)}")


def _company(code: str) -> Company:
    if company := Company.objects.filter(code__iexact=code).first():
        return company
    raise CommandError(f"No company has the code {code}.")


def _line(version: Version) -> str:
    whose = version.company.code if version.company else version.uploaded_by.email
    day = timezone.localdate(version.uploaded_at)
    return f"{version.pk}  {day}  {whose}  {version.state}  {version.file_size:,} bytes"
