"""A workbook's cell styles. Those that it has keep their numbers, and new ones are added after them."""

from copy import deepcopy
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from calc.xlsx.markup import add, child, each, written

NO_FILL = ""
_SHORT_DATE, _GENERAL, _TEXT = "14", "0", "49"  # ECMA-376 part 1, 18.8.30
PLAIN = (
    '<fonts><font><sz val="11"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    "<borders><border/></borders><cellXfs><xf/></cellXfs>"
)
"""For a workbook that has none."""


@dataclass(frozen=True)
class Font:
    size: float = 11
    bold: bool = False
    underlined: bool = False
    colour: str | None = None


@dataclass(frozen=True)
class Look:
    """What to change in a cell's style. Colours are AARRGGBB. `dated` gives a date's format to a cell that has none."""

    fill: str | None = None
    font: Font | None = None
    wrapped: bool = False
    dated: bool = False


class Styles:
    def __init__(self, root: Element) -> None:
        self._root = root
        self._known: dict[tuple[int, Look], int] = {}

    def changed(self, style: int, look: Look) -> int:
        """The number of the style that is `style` with `look`."""
        if (style, look) not in self._known:
            styles = child(self._root, "cellXfs")
            styles.append(deepcopy(styles[style]))
            self._apply(look, styles[-1])
            self._known[style, look] = _number_of_last(styles)
        return self._known[style, look]

    def _apply(self, look: Look, style: Element) -> None:
        if look.fill is not None:
            style.attrib |= {"fillId": str(self._fill(look.fill) if look.fill else 0), "applyFill": "1"}
        if look.font:
            style.attrib |= {"fontId": str(self._font(look.font)), "applyFont": "1"}
        if look.wrapped:
            child(style, "alignment", before=("protection", "extLst")).attrib |= {"wrapText": "1", "vertical": "top"}
            style.set("applyAlignment", "1")
        if look.dated and self._has_no_format(style):
            style.attrib |= {"numFmtId": _SHORT_DATE, "applyNumberFormat": "1"}

    def _has_no_format(self, style: Element) -> bool:
        codes = {entry.get("numFmtId"): entry.get("formatCode") for entry in each(self._root, "numFmts", "numFmt")}
        number = style.get("numFmtId", _GENERAL)
        return codes.get(number, number) in (_GENERAL, _TEXT, "General", "@")

    def _fill(self, colour: str) -> int:
        fills = child(self._root, "fills", before=("borders", "cellStyleXfs", "cellXfs"))
        while len(fills) < 2:  # Excel takes the first two for its own
            add(add(fills, "fill"), "patternFill", patternType="none")
        add(add(add(fills, "fill"), "patternFill", patternType="solid"), "fgColor", rgb=colour)
        return _number_of_last(fills)

    def _font(self, font: Font) -> int:
        fonts = child(self._root, "fonts", before=("fills", "borders", "cellStyleXfs", "cellXfs"))
        made = add(fonts, "font")
        for name in ("b",) * font.bold + ("u",) * font.underlined:
            add(made, name)
        add(made, "sz", val=f"{font.size:g}")
        if font.colour:
            add(made, "color", rgb=font.colour)
        made.extend(list(each(fonts[0], "name")))
        return _number_of_last(fonts)


def _number_of_last(listing: Element) -> int:
    """The last entry goes again if an earlier one is the same."""
    entries = [written(entry).strip() for entry in listing]
    number = entries.index(entries[-1])
    if number < len(listing) - 1:
        del listing[-1]
    if "count" in listing.attrib:
        listing.set("count", str(len(listing)))
    return number
