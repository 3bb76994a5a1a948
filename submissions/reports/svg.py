"""Drawing as SVG. Everything is an attribute, never a style, so that it passes the security policy and prints."""

from dataclasses import dataclass
from html import escape

INK, MUTED, RULE, NAVY, TEAL, PALE = "#16232f", "#556573", "#d9e0e6", "#12344d", "#0b7a75", "#8fb3c9"
STATUS_COLOURS = {"adequate": "#17754a", "watch": "#9a5b00", "breach": "#b3261e"}
STATUS_TINTS = {"adequate": "#cfe9db", "watch": "#fbe3b6", "breach": "#f6cfcb"}


def shape(tag: str, content: str = "", /, **attributes: object) -> str:
    """`content` is markup. Underscores in an attribute's name become hyphens."""
    written = " ".join(
        f'{name.replace("_", "-")}="{escape(f"{value:.1f}" if isinstance(value, float) else str(value))}"'
        for name, value in attributes.items()
    )
    return f"<{tag} {written}>{content}</{tag}>"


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
