from typing import Any

from submissions.exports.keys import rotate_key
from submissions.management.base import OperatorCommand


class Command(OperatorCommand):
    help = "Sign packages with a new key. Earlier packages still verify against /signing-keys.pem."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"Packages are now signed with key {rotate_key().pk}.")
