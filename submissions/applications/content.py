"""What an application says: the parts that apply, what they still lack, and the hash that is signed."""

from collections.abc import Iterator
from functools import cached_property
from math import fsum
from typing import Any

from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from submissions.applications.conflicts import conflicts
from submissions.applications.form import DECLARATION, PARTS, SLOTS
from submissions.applications.questions import Answers, Part, Question, Slot, Table, holds
from submissions.models import Application, Attachment
from submissions.support.reports.words import say
from submissions.workflow.bases import base_of


class Content:
    """Leaves out every answer and file that the chosen methods do not call for."""

    def __init__(self, application: Application) -> None:
        self.application = application
        self.parts = [part for part in PARTS if holds(part.when, application.answers)]
        self.slots = [slot for slot in SLOTS if holds(slot.when, application.answers)]
        self.answers: dict[str, Any] = {}
        for part in self.parts:
            asked = [name for name, *_rest in part.asked(application.answers)]
            self.answers |= {name: application.answers[name] for name in asked if name in application.answers}

    @cached_property
    def files(self) -> dict[str, Attachment]:
        latest = {file.slot: file for file in self.application.files.all()}
        return {slot.name: latest[slot.name] for slot in self.slots if slot.name in latest}

    @property
    def attachments(self) -> list[tuple[Slot, Attachment | None]]:
        return [(slot, self.files.get(slot.name)) for slot in self.slots]

    def part(self, slug: str) -> Part | None:
        return next((part for part in self.parts if part.slug == slug), None)

    def begun(self, part: Part) -> bool:
        return any(name in self.answers for name, *_rest in part.asked(self.answers))

    def answers_to(self, part: Part) -> dict[str, Any]:
        return {name: self.answers.get(name) for name, *_rest in part.asked(self.answers)}

    def sha256_of(self, part: Part) -> str:
        return base_of(self.answers_to(part))

    @property
    def file_data(self) -> dict[str, dict[str, str]]:
        return {slot: {"name": file.name, "sha256": file.sha256} for slot, file in self.files.items()}

    def gaps(self, part: Part) -> list[str]:
        """What must be mended before the part is complete."""
        found: list[str] = []
        for item in part.items_for(self.answers):
            if isinstance(item, Table):
                found += [f"{say(item.label)}: {gap}" for gap in _table_gaps(item, self.answers)]
            elif not item.optional and item.name not in self.answers:
                found.append(say(item.label))
        # A part is not saved with these, but release 1.0.0 did save them.
        labels = {name: question.label_in(row) for name, question, row in part.asked(self.answers)}
        return found + [f"{say(labels[name])}: {words}" for name, words in conflicts(part, self.answers)]

    @property
    def complete(self) -> bool:
        return len(self.files) == len(self.slots) and not any(self.gaps(part) for part in self.parts)

    def to_data(self) -> dict[str, Any]:
        return {
            "reference": self.application.reference,
            "declaration": DECLARATION.to_data(),
            "answers": self.answers,
            "files": self.file_data,
        }

    @property
    def sha256(self) -> str:
        return fingerprint(self.to_data())


def column_total(table: Table, column: Question, answers: Answers, rows: list[str]) -> float | None:
    """None if none of `rows` has a number there."""
    numbers = [answers[cell] for row in rows if (cell := table.cell(row, column.name)) in answers]
    return fsum(numbers) if numbers else None


def _table_gaps(table: Table, answers: Answers) -> Iterator[str]:
    rows = table.rows_begun(answers)
    if not rows:
        yield _("Fill in at least one row.")
    for column in table.columns_for(answers):
        for row in rows:
            given = table.cell(row, column.name) in answers
            if not given and not column.optional:
                yield f"{say(table.rows[row])}, {say(column.label)}"
            if column.of_method and given != (table.cell(row, column.of_method) in answers) and column.optional:
                yield f"{say(table.rows[row])}, {say(column.label)}: " + _("Give both a method and a share.")
        total = column_total(table, column, answers, rows) if column.of_method else None
        if total is not None and round(total, 2) != 100:
            yield f"{say(column.label)}: " + _("The shares add up to %(total)g, not 100.") % {"total": total}
