"""What each part of a parameter's value is called."""

from collections.abc import Sequence
from typing import Any

from calc.rulebooks.book import Parameter
from calc.rulebooks.citation import cite
from calc.rulebooks.editing import Path
from calc.rulebooks.library import BANK_GROUP, shipped
from calc.rulebooks.vocabulary import OWN_WORDS, WORDS
from calc.text import Text

CLAUSES = "clause of each parameter"
"""The unit of a value whose keys name other parameters."""
BOUNDS = frozenset({"years", "within_months", "car_from_pct"})
"""The keys of lists that say where the other numbers apply. They are not in the parameter's unit."""

_GRADE = Text("Grade {number}", "ระดับ {number}")
_BAND = Text("Band {number}", "ช่วงที่ {number}")
_YEAR = Text("Year {number}", "ปีที่ {number}")
_WITHIN = Text("Up to {number} months", "ไม่เกิน {number} เดือน")
_WITHIN_ONE = Text("Up to 1 month", "ไม่เกิน 1 เดือน")
_BEYOND = Text("Over {number} months", "เกิน {number} เดือน")
_CAR_FROM = Text("Ratio from {number}%", "อัตราส่วนตั้งแต่ {number}%")
_MORTGAGE_BANDS = (Text("Low", "ช่วงต่ำ"), Text("Middle", "ช่วงกลาง"), Text("Substandard", "ด้อยคุณภาพ"))
_GRADES = (*(_GRADE.format(number=grade) for grade in range(1, 7)), WORDS["unrated"])


def word(parameter: Parameter, written: str) -> Text:
    """A word of the value. One with no label, such as a rating or a share index, is its own name."""
    if parameter.unit == CLAUSES:
        return cite(written)
    label = OWN_WORDS.get(parameter.name, {}).get(written) or WORDS.get(written)
    return Text(label.en[0].upper() + label.en[1:], label.th) if label else Text.same(written)


def step(parameter: Parameter, path: Path) -> Text:
    """The last key or position of `path`."""
    value = parameter.value
    match path:
        case ("matrix", *_, int(risk)):
            return word(parameter, value["risks"][risk])
        case (*_, int(position)):
            return _position(parameter, path[:-1], position)
        case (str(name),) if parameter.unit == CLAUSES:
            return shipped(BANK_GROUP).history[name][0].label
        case (*_, str(key)):
            return _GRADE.format(number=key) if key.isdigit() else word(parameter, key)
    return parameter.label


def place(parameter: Parameter, path: Path) -> Text:
    """Every step of `path`. A correlation is named by its two risks, and a value that has no parts has no name."""
    steps = [step(parameter, path[:end]) for end in range(1, len(path) + 1)]
    return joined(steps[1:], " × ") if path[:1] == ("matrix",) else joined(steps, " · ")


def joined(words: Sequence[Text], between: str) -> Text:
    return Text(between.join(each.en for each in words), between.join(each.th for each in words))


def _position(parameter: Parameter, within: Path, index: int) -> Text:
    """A list runs by grade, unless the value has a list of bounds that it follows."""
    value: Any = parameter.value
    match within:
        case ("within_months" | "car_from_pct",):
            return _BAND.format(number=index + 1)
        case ("years" | "up" | "down",):
            return _YEAR.format(number=value["years"][index])
        case ("factors",) if "car_from_pct" in value:
            return _CAR_FROM.format(number=value["car_from_pct"][index])
        case ("factors",):
            return _term(value["within_months"], index)
        case () if parameter.unit == "scenarios":
            return word(parameter, value[index]["id"])
    return (_MORTGAGE_BANDS if parameter.name == "mortgage_factors" else _GRADES)[index]


def _term(bounds: Sequence[int], index: int) -> Text:
    if index == len(bounds):
        return _BEYOND.format(number=bounds[-1])
    return _WITHIN_ONE if bounds[index] == 1 else _WITHIN.format(number=bounds[index])
