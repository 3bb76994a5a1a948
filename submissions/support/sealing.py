"""Secrets kept in the database, which open only with the site's secret key or one of its fallbacks."""

import base64

from cryptography.fernet import Fernet, MultiFernet
from django.conf import settings
from django.utils.crypto import salted_hmac


def cipher(purpose: str) -> MultiFernet:
    """Seals with the current secret key."""
    secrets = (settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS)
    keys = (salted_hmac(f"rbcweb.{purpose}", "seal", secret=each, algorithm="sha256").digest() for each in secrets)
    return MultiFernet(Fernet(base64.urlsafe_b64encode(key)) for key in keys)
