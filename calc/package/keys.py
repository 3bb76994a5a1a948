"""Ed25519 public keys, as PEM."""

import hashlib
import re

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat, load_pem_public_key

from calc.package import words
from calc.package.archive import Unreadable

_PEM = re.compile(rb"-----BEGIN PUBLIC KEY-----[^-]+-----END PUBLIC KEY-----")


def key_id(key: Ed25519PublicKey) -> str:
    """The SHA-256 of the key's DER form, which OpenSSL can also give."""
    return hashlib.sha256(key.public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)).hexdigest()


def to_pem(key: Ed25519PublicKey) -> str:
    return key.public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo).decode()


def read_keys(pem: bytes) -> list[Ed25519PublicKey]:
    """Every Ed25519 key in a PEM file. Raises Unreadable if there is none, or one is damaged."""
    try:
        loaded = [load_pem_public_key(block) for block in _PEM.findall(pem)]
    except (ValueError, UnsupportedAlgorithm) as problem:
        raise Unreadable(words.DAMAGED_KEY) from problem
    keys = [key for key in loaded if isinstance(key, Ed25519PublicKey)]
    if not keys:
        raise Unreadable(words.NO_KEY_IN_FILE)
    return keys
