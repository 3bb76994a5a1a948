from typing import Any

from allauth.mfa.models import Authenticator
from allauth.mfa.utils import decrypt, encrypt
from django.core.management import CommandError
from django.db import transaction

from submissions.exports.keys import private_key
from submissions.management.base import OperatorCommand
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused

SEALED = ("secret", "seed")
"""Where allauth keeps an authenticator app's secret, and that of the recovery codes."""


class Command(OperatorCommand):
    help = "Seal the signing key and every authenticator with the current secret key, so that the fallbacks can go."

    @transaction.atomic
    def handle(self, *args: Any, **options: Any) -> None:
        try:
            private_key()
            for authenticator in Authenticator.objects.select_for_update():
                data = authenticator.data
                data |= {name: encrypt(decrypt(data[name])) for name in SEALED if name in data}
                authenticator.save(update_fields=["data"])
        except Refused as problem:
            raise CommandError("A secret opens with neither the secret key nor its fallbacks.") from problem
        record("secrets.resealed")
        self.stdout.write("Resealed. RBCWEB_SECRET_KEY_FALLBACKS can now be emptied.")
