"""How long work tells its caller where it is."""

from collections.abc import Callable

from calc.text import Text

Progress = Callable[[float, Text | None], None]
"""Takes the share done, from 0 to 1, and what is being worked on."""


def unreported(share: float, subject: Text | None) -> None:
    """The Progress of a caller that is not watching."""


def between(progress: Progress, start: float, end: float) -> Progress:
    """The Progress of a step that takes the whole from `start` to `end`."""
    return lambda share, subject: progress(start + (end - start) * share, subject)
