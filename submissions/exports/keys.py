"""The installation's signing keys. The database alone is not enough to sign with: that also takes the secret key."""

from cryptography.fernet import InvalidToken
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from calc.package.keys import key_id, to_pem
from submissions.models import SigningKey
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused
from submissions.support.sealing import cipher


def current_key() -> SigningKey:
    """The first one is made when it is first needed."""
    return (
        SigningKey.objects.filter(current=True).first()
        or SigningKey.objects.get_or_create(current=True, defaults=_new_key())[0]
    )


def private_key() -> Ed25519PrivateKey:
    """It is sealed again with the current secret key, so that a fallback can be dropped."""
    key, seal = current_key(), cipher("signing-key")
    try:
        raw = seal.decrypt(key.sealed)
    except InvalidToken:
        raise Refused(
            _("The signing key cannot be opened. The site's operator must restore its secret key, or rotate the key.")
        ) from None
    if settings.SECRET_KEY_FALLBACKS:
        SigningKey.objects.filter(pk=key.pk, current=True).update(sealed=seal.encrypt(raw).decode())
    return Ed25519PrivateKey.from_private_bytes(raw)


@transaction.atomic
def rotate_key() -> SigningKey:
    """Sign with a new key from now on. The old public keys stay published, so old packages still verify."""
    SigningKey.objects.filter(current=True).update(current=False, sealed="")
    key = SigningKey.objects.create(**_new_key())
    record("signing_key.rotated", key_id=key.pk)
    return key


def public_keys() -> str:
    """Every key that has signed here, newest first."""
    current_key()
    return "\n".join(
        f"Key {key.pk}, made {key.created_at:%Y-%m-%d}, {'current' if key.current else 'retired'}\n{key.public_pem}"
        for key in SigningKey.objects.all()
    )


def _new_key() -> dict[str, str]:
    key = Ed25519PrivateKey.generate()
    sealed = cipher("signing-key").encrypt(key.private_bytes_raw()).decode()
    return {"id": key_id(key.public_key()), "public_pem": to_pem(key.public_key()), "sealed": sealed}
