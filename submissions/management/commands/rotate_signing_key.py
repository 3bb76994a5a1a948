"""`rbcweb rotate_signing_key`."""

from typing import Any

from django.core.management.base import BaseCommand

from submissions.exports.keys import rotate_key
from submissions.installation import require_own_mode


class Command(BaseCommand):
    help = "Sign packages with a new key. Earlier packages still verify against /signing-keys.pem."

    def handle(self, *args: Any, **options: Any) -> None:
        require_own_mode()
        self.stdout.write(f"Packages are now signed with key {rotate_key().pk}.")
