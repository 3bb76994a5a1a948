"""The one spelling of JSON data that is hashed and signed. Changing it would break every signature."""

import hashlib
import json
from typing import Any


def canonical(data: Any) -> bytes:
    return json.dumps(data, sort_keys=True, ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode()


def fingerprint(data: Any) -> str:
    return hashlib.sha256(canonical(data)).hexdigest()
