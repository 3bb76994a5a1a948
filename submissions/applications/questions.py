"""What a form is made of, and which of it applies, given the answers so far."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from calc.text import Text

Answers = Mapping[str, Any]
"""By question, or by `<table>-<row>-<column>`. A blank has no entry, and a date is in ISO form."""

When = Mapping[str, tuple[str, ...]]
"""Holds when each of these earlier questions has one of these answers."""

Type = Literal["line", "words", "date", "choice", "count", "amount", "percent"]


def holds(when: When, answers: Answers) -> bool:
    return all(answers.get(name) in wanted for name, wanted in when.items())


@dataclass(frozen=True)
class Question:
    """Also a table's column. There, an amount is `summed`, and shares `of_method` add up to 100% over that column.

    A date or an amount is `at_least` the answers that it names, of its own part or row.
    """

    name: str
    label: Text
    type: Type = "words"
    hint: Text | None = None
    choices: Mapping[str, Text] = field(default_factory=dict)
    when: When = field(default_factory=dict)
    optional: bool = False
    summed: bool = False
    of_method: str = ""
    at_least: tuple[str, ...] = ()

    def label_in(self, row: Text | None) -> Text:
        return Text.same("{row}, {label}").format(row=row, label=self.label) if row else self.label


@dataclass(frozen=True)
class Table:
    """At least one row is filled in, and a row that is begun is finished."""

    name: str
    label: Text
    rows: Mapping[str, Text]
    columns: tuple[Question, ...]
    hint: Text | None = None
    when: When = field(default_factory=dict)

    def cell(self, row: str, column: str) -> str:
        return f"{self.name}-{row}-{column}"

    def columns_for(self, answers: Answers) -> list[Question]:
        return [column for column in self.columns if holds(column.when, answers)]

    def rows_begun(self, answers: Answers) -> list[str]:
        columns = self.columns_for(answers)
        return [row for row in self.rows if any(self.cell(row, column.name) in answers for column in columns)]


@dataclass(frozen=True)
class Part:
    slug: str
    title: Text
    items: tuple[Question | Table, ...]
    when: When = field(default_factory=dict)

    def items_for(self, answers: Answers) -> list[Question | Table]:
        return [item for item in self.items if holds(item.when, answers)]

    def asked(self, answers: Answers) -> Iterator[tuple[str, Question, Text | None]]:
        """Each answer's name and question, with its row's title if it is in a table."""
        for item in self.items_for(answers):
            if isinstance(item, Question):
                yield item.name, item, None
                continue
            for row, title in item.rows.items():
                yield from ((item.cell(row, column.name), column, title) for column in item.columns_for(answers))


@dataclass(frozen=True)
class Slot:
    """A document that must be attached."""

    name: str
    label: Text
    when: When = field(default_factory=dict)
