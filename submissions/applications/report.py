"""An application's answers as blocks, for the page on which they are checked and for the PDF."""

from datetime import date, datetime
from itertools import groupby
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from submissions.applications.content import Content, column_total
from submissions.applications.questions import Answers, Part, Question, Table
from submissions.models import Application
from submissions.support.reports.blocks import Block, Grid, Prose, Row, Section, Value
from submissions.support.reports.words import format_day, format_moment, say
from submissions.workflow.receipts import arrival_facts

Facts = list[tuple[str, str]]


class _Given(Value):
    """A number with every digit that was typed, as the signature covers them all."""

    @property
    def shown(self) -> str:
        return f"{self.number:,.15g}"


def sections(content: Content) -> list[Section]:
    return [Section(part.slug, say(part.title), _blocks(part, content.answers)) for part in content.parts]


def attachments_section(content: Content) -> Section:
    rows = tuple(
        Row((say(slot.label), f"{file.name}\nSHA-256 {file.sha256}" if file else "–"))
        for slot, file in content.attachments
    )
    return Section("attachments", _("Attachments"), (Grid("", (_("Document"), _("File")), rows),))


def facts(application: Application) -> Facts:
    """Who signed it and when it was received, as far as it has got."""
    found = [(_("Reference"), application.reference)]
    if signed := application.signature:
        found += [
            (_("Signed by"), ", ".join(filter(None, (signed["name"], signed["position"], signed["authority"])))),
            (_("Signed at"), format_moment(datetime.fromisoformat(signed["at"]))),
            (_("SHA-256 of the application"), signed["content_sha256"]),
        ]
    if application.submitted_by and application.submitted_at:
        found += arrival_facts(application, application.company, application.submitted_by, application.submitted_at)
    if application.decision_due:
        found.append((_("Decision due"), format_day(application.decision_due)))
    return found


def decision_facts(application: Application) -> Facts:
    if application.decided_at is None:
        return []
    return [
        (_("Decision"), application.get_state_display()),
        (_("Decided by"), f"{application.decided_by}, {format_moment(application.decided_at)}"),
    ]


def decision_sections(application: Application) -> list[Section]:
    reasons = Prose(_("Reasons and any conditions"), application.decision)
    return [Section("decision", application.get_state_display(), (reasons,))] if application.decided_at else []


def _blocks(part: Part, answers: Answers) -> tuple[Block, ...]:
    """Short answers that follow one another share a grid."""
    blocks: list[Block] = []
    for short, items in groupby(
        part.items_for(answers), lambda item: isinstance(item, Question) and item.type != "words"
    ):
        if short:
            rows = [
                Row((say(each.label), _shown(each, answers.get(each.name))))
                for each in items
                if isinstance(each, Question)
            ]
            blocks.append(Grid("", (_("Question"), pgettext("application", "Answer")), tuple(rows)))
        else:
            blocks += [
                _grid(each, answers) if isinstance(each, Table) else Prose(say(each.label), answers.get(each.name, "–"))
                for each in items
            ]
    return tuple(blocks)


def _shown(question: Question, value: Any) -> str | Value:
    if value is None:
        return "–"
    if question.type == "date":
        return format_day(date.fromisoformat(value))
    if question.type == "choice":
        return say(question.choices[value])
    return value if isinstance(value, str) else _Given(value)


def _grid(table: Table, answers: Answers) -> Grid:
    columns, begun = table.columns_for(answers), table.rows_begun(answers)
    rows = [
        Row((say(table.rows[row]), *(_shown(column, answers.get(table.cell(row, column.name))) for column in columns)))
        for row in begun
    ]
    if any(column.of_method for column in columns):
        rows += [_total(_("On SA"), table, answers, ("sa",)), _total(_("On IRB"), table, answers, ("firb", "airb"))]
    if any(column.summed for column in columns):
        rows.append(_total(_("Total"), table, answers))
    headings = (_("Asset class"), *(say(column.label) for column in columns))
    return Grid(say(table.label), headings, tuple(rows), say(table.hint))


def _total(title: str, table: Table, answers: Answers, methods: tuple[str, ...] = ()) -> Row:
    def of(column: Question) -> Value | None:
        rows = [row for row in table.rows if not methods or answers.get(table.cell(row, column.of_method)) in methods]
        total = column_total(table, column, answers, rows) if column.summed else None
        return None if total is None else _Given(total)

    return Row((title, *map(of, table.columns_for(answers))), total=not methods)
