"""What a layout's form is built of. `templates/layouts/node.html` shows each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from django_stubs_ext import StrOrPromise

from calc.canonical import fingerprint
from calc.layouts.documents import Path


class Option(NamedTuple):
    """One that `redraws` brings other controls with it."""

    value: str
    label: StrOrPromise
    redraws: bool = False


@dataclass
class Node:
    """A control, or a group of `children`. `title` names it in full, for those who cannot see what it stands in."""

    style: Literal[
        "text", "texts", "select", "tick", "button", "remove",  # controls
        "section", "part", "fold", "list", "inline", "grid", "row",  # groups
    ]  # fmt: skip
    path: Path
    label: StrOrPromise = ""
    title: str = ""
    hint: StrOrPromise = ""
    name: str = ""
    value: str = ""
    options: Mapping[StrOrPromise, Sequence[Option]] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    columns: Sequence[StrOrPromise] = ()
    open: bool = False
    proposed: bool = False
    problems: list[str] = field(default_factory=list)

    @property
    def id(self) -> str:
        """The same in each drawing of the form, so that the focus stays where it was."""
        return f"at-{fingerprint(list(self.path))[:12]}"

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()
