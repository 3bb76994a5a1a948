"""Field types of our own."""

import json
from typing import Any

from django.db import models


class JsonText(models.TextField[Any, Any]):
    """JSON kept as text. PostgreSQL's jsonb would reorder keys and refuse a NUL quoted from a user's cell."""

    def from_db_value(self, value: str | None, *_: Any) -> Any:
        return None if value is None else json.loads(value)

    def to_python(self, value: Any) -> Any:
        return value

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json.dumps(value, allow_nan=False, separators=(",", ":"))
