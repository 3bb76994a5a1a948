"""Standing still at a moment in Bangkok."""

from datetime import UTC, datetime
from unittest.mock import patch
from zoneinfo import ZoneInfo


def bangkok(moment):
    return datetime.fromisoformat(moment).replace(tzinfo=ZoneInfo("Asia/Bangkok")).astimezone(UTC)


def at(moment):
    return patch("django.utils.timezone.now", return_value=bangkok(moment))
