"""The number formats of an OpenDocument spreadsheet, where they say more than a cell's own type does."""

from dataclasses import dataclass, field, replace
from xml.etree.ElementTree import Element

from calc.tables.parsing.formats import Section, Sections, Shown, condition_in

_STYLE, _NUMBER = (f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("style", "datastyle"))
_KINDS = {f"{_NUMBER}{kind}-style" for kind in ("number", "percentage", "currency", "text")}
_GENERATIONS = 20


@dataclass
class Styles:
    """A cell's style names a data style, or inherits one. That may map some numbers to other data styles."""

    _cells: dict[str, tuple[str | None, str | None]] = field(default_factory=dict)
    _sections: dict[str, Section | None] = field(default_factory=dict)
    _maps: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    _formats: dict[str | None, Sections | None] = field(default_factory=dict)

    def add(self, element: Element) -> None:
        """Passes over what is no style."""
        if element.tag == f"{_STYLE}style":
            links = element.get(f"{_STYLE}data-style-name"), element.get(f"{_STYLE}parent-style-name")
            self._cells[element.get(f"{_STYLE}name", "")] = links
        elif element.tag in _KINDS:
            name = element.get(f"{_STYLE}name", "")
            self._sections[name] = _section(element)
            self._maps[name] = [
                (each.get(f"{_STYLE}condition", ""), each.get(f"{_STYLE}apply-style-name", ""))
                for each in element.iterfind(f"{_STYLE}map")
            ]

    def format_of(self, style: str | None) -> Sections | None:
        if style not in self._formats:
            self._formats[style] = self._format(self._data_style(style))
        return self._formats[style]

    def _data_style(self, style: str | None) -> str:
        for _ in range(_GENERATIONS):
            own, style = self._cells.get(style or "", (None, None))
            if own or not style:
                break
        return own or ""

    def _format(self, name: str) -> Sections | None:
        parts = [*self._maps.get(name, ()), ("", name)]
        shown = [(condition, section) for condition, part in parts if (section := self._sections.get(part))]
        if len({section for _, section in shown}) > 1:
            return tuple(replace(section, condition=condition_in(condition)) for condition, section in shown)
        return (shown[0][1],) if shown and shown[0][1].divisor > 1 else None


def _section(style: Element) -> Section | None:
    """None for one of words alone."""
    number = style.find(f"{_NUMBER}number")
    if number is None:
        return None
    if style.tag == f"{_NUMBER}percentage-style":
        return Section(Shown.PERCENT)
    return Section(divisor=int(min(float(number.get(f"{_NUMBER}display-factor", 1)), 1e18)))
