"""A version of a rulebook as a file of its own."""

import json
from pathlib import Path

from calc.rulebooks.book import Rulebook, RulebookError
from calc.rulebooks.validation import Flaw, flaws_of_book


class FlawedRulebook(RulebookError):
    def __init__(self, flaws: list[Flaw]) -> None:
        super().__init__(" ".join(flaw.told() for flaw in flaws))
        self.flaws = flaws


def exported(book: Rulebook) -> bytes:
    return json.dumps(book.to_data(), ensure_ascii=False, indent=2).encode() + b"\n"


def read_rulebook(path: Path) -> Rulebook:
    """An exported file, which anyone may have edited since. Raises RulebookError."""
    try:
        data = json.loads(path.read_bytes())
    except OSError as problem:
        raise RulebookError(f"Cannot read {path}: {problem.strerror}") from problem
    except (ValueError, RecursionError) as problem:
        raise RulebookError(f"{path} is not JSON: {problem}") from problem
    book = Rulebook.from_data(data)
    if not isinstance(book.name, str) or type(book.version) is not int or book.version < 1:
        raise RulebookError(f"{path} must give its rulebook's name, and a version from 1")
    if flaws := flaws_of_book(book):
        raise FlawedRulebook(flaws)
    return book
