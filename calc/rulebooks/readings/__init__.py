"""How the product reads a text that is silent or ambiguous. The Rules page and the method pages both show these."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import yaml

from calc.text import Text

_UNSEEN = "unseen"
_FILES = {each.name.removesuffix(".yaml") for each in files(__name__).iterdir() if each.name.endswith(".yaml")}

SUBJECTS = tuple(sorted(_FILES - {_UNSEEN}))
"""Each is a file here, and has a page `method-<subject>.md`."""

_TABLE = re.compile(r"(^## Readings\n(?:[^|#\n].*\n|\n)*)(?:\|.*\n)+", re.MULTILINE)


@dataclass(frozen=True)
class Reading:
    id: str
    text: Text


@dataclass(frozen=True)
class Subject:
    title: Text
    rulebooks: tuple[str, ...]
    readings: tuple[Reading, ...]


@cache
def subject(name: str) -> Subject:
    data = yaml.safe_load((files(__name__) / f"{name}.yaml").read_text(encoding="utf-8"))
    readings = tuple(Reading(key, Text.from_data(words)) for key, words in data["readings"].items())
    return Subject(Text.from_data(data["title"]), tuple(data["rulebooks"]), readings)


def readings_of(rulebook: str) -> list[Subject]:
    return [each for each in map(subject, SUBJECTS) if rulebook in each.rulebooks]


@cache
def unseen(rulebook: str) -> tuple[Text, ...]:
    """Changes to its rules that are known of, but whose texts are not at hand."""
    data = yaml.safe_load((files(__name__) / f"{_UNSEEN}.yaml").read_text(encoding="utf-8"))
    return tuple(map(Text.from_data, data.get(rulebook, ())))


def with_readings(page: str, name: str) -> str:
    """A method page, with the table under its heading "Readings" written afresh."""
    rows = "".join(f"| {reading.id} | {reading.text.en} |\n" for reading in subject(name).readings)
    written, found = _TABLE.subn(lambda table: f"{table[1]}| | reading |\n|---|---|\n{rows}", page)
    if found != 1:
        raise ValueError(f"The page on {name} needs one table under the heading Readings")
    return written
