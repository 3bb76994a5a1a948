"""Keeping what was dear to work out. The cache holds pickles, and those name classes that another release may lack."""

from collections.abc import Callable
from typing import TypeVar

from django.core.cache import cache

from calc import ENGINE_VERSION

T = TypeVar("T")


def remembered(key: str, work: Callable[[], T], seconds: int) -> T:
    """What `work` gives, which must never change for this `key`. No release reads what another one kept."""
    kept: T | None = cache.get(key := f"{ENGINE_VERSION}:{key}")
    if kept is None:
        cache.set(key, kept := work(), seconds)
    return kept
