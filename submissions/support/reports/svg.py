"""Drawing as SVG. Everything is an attribute, never a style, so that it passes the security policy and prints."""

from dataclasses import dataclass
from html import escape
from itertools import accumulate, pairwise
from unicodedata import category

import budoux

from calc.text import writable

INK, MUTED, RULE, NAVY, TEAL, PALE = "#16232f", "#556573", "#d9e0e6", "#12344d", "#0b7a75", "#8fb3c9"
FALL = "#d9722b"
"""For any step down. It is no status's colour, since a fall in what is required is good news."""
STATUS_COLOURS = {"adequate": "#17754a", "watch": "#9a5b00", "breach": "#b3261e"}
STATUS_TINTS = {"adequate": "#cfe9db", "watch": "#fbe3b6", "breach": "#f6cfcb"}

_THAI = budoux.load_default_thai_parser()


def shape(tag: str, content: str = "", /, **attributes: object) -> str:
    """`content` is markup. Underscores in an attribute's name become hyphens."""
    written = " ".join(
        f'{name.replace("_", "-")}="{escape(f"{value:.1f}" if isinstance(value, float) else str(value))}"'
        for name, value in attributes.items()
    )
    return writable(f"<{tag} {written}>{content}</{tag}>")


def label(words: str, x: float, y: float, anchor: str = "start", **attributes: object) -> str:
    printable = "".join(letter for letter in words if letter.isprintable())
    return shape("text", escape(printable), x=x, y=y, text_anchor=anchor, **{"fill": INK, **attributes})


def line(x1: float, y1: float, x2: float, y2: float, stroke: str = RULE, **attributes: object) -> str:
    return shape("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **attributes)


def drawing(width: float, height: float, description: str, *shapes: str) -> str:
    return shape(
        "svg",
        "".join(shapes),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:.0f} {height:.0f}",
        role="img",
        aria_label="".join(letter for letter in description if letter.isprintable()),
        font_family="Sarabun, sans-serif",
        font_size=14,
    )


@dataclass(frozen=True)
class Scale:
    """Maps values from `low` to `high` onto positions from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low or 1) * (self.end - self.start)


def wrapped(words: str, width: float, size: float, most_lines: int) -> list[str]:
    """Lines that fit `width` at font `size`, by an estimate of the letters' width. What does not fit ends in "…"."""
    lines: list[str] = []
    rest = " ".join(words.split())
    while rest:
        reach = accumulate(_letter_width(letter) * size for letter in rest)
        end = next((index for index, right in enumerate(reach) if right > width - size), len(rest))
        if end < len(rest) and len(lines) == most_lines - 1:
            return [*lines, f"{rest[:end]}…"]
        end = _break_before(rest, end)
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return lines


def ems(words: str) -> float:
    """An estimate of their width on one line."""
    return sum(map(_letter_width, words))


def _letter_width(letter: str) -> float:
    """In ems. Thai marks above and below the line take none."""
    if category(letter) == "Mn":
        return 0
    return 0.3 if letter in " .,;:()ijlt" else 0.72 if letter.isupper() or letter in "%mw" else 0.56


def _break_before(words: str, end: int) -> int:
    """At a space if one is near, else between Thai words, else between letters with each vowel by its consonant."""
    if end == len(words):
        return end
    if (space := words.rfind(" ", end // 2, end + 1)) > 0:
        return space
    if between_words := [at for at in _thai_word_ends(words) if end // 2 <= at <= end]:
        return between_words[-1]
    while end > 1 and (words[end] in "ะาำๆ" or category(words[end]) == "Mn" or words[end - 1] in "เแโใไ"):
        end -= 1
    return max(end, 1)


def _thai_word_ends(words: str) -> list[int]:
    """A piece of one letter is a bracket or a slip of the parser's, and stays with both its neighbours."""
    pieces = _THAI.parse(words)
    ends = accumulate(map(len, pieces))
    return [end for end, pair in zip(ends, pairwise(pieces), strict=False) if min(map(len, pair)) > 1]
