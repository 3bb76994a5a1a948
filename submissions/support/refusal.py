"""How a service says no."""

import operator
from collections.abc import Mapping

from django.utils.functional import lazy
from django_stubs_ext import StrOrPromise

filled = lazy(operator.mod, str)
"""A lazy message with its facts. The worker words such a reason in each language, as it cannot know who will read it."""


class Refused(Exception):
    """The action was not taken, and nothing changed. The message says why, in the user's language."""

    def __init__(self, reason: StrOrPromise) -> None:
        super().__init__(str(reason))
        self.reason = reason


class NotPermitted(Refused):
    """Refused because of who is asking, and not because of the state of things."""


class AlreadyDone(Refused):
    """Refused because this person has taken this step before, and it stands."""


class TooLarge(Refused):
    """Refused because a file is past its limit."""


class InvalidEntry(Refused):
    """Something written in a return cannot be kept. `reasons` are by field, and "" is the entry as a whole."""

    def __init__(self, key: str, reasons: Mapping[str, str]) -> None:
        super().__init__(" ".join(reasons.values()))
        self.fields = {".".join(filter(None, (key, field))): [reason] for field, reason in reasons.items()}
