"""How a service says no."""

from django_stubs_ext import StrOrPromise


class Refused(Exception):
    """The action was not taken, and nothing changed. The message says why, in the user's language."""

    def __init__(self, reason: StrOrPromise) -> None:
        super().__init__(str(reason))


class NotPermitted(Refused):
    """Refused because of who is asking, and not because of the state of things."""
