"""What the workbook and the report both say, as blocks, in the language that is active."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from calc.findings import Finding
from calc.package.layout import safe_name
from calc.rulebooks.citation import cite
from submissions.contract import KINDS
from submissions.exports.appendices import Certificate, Facts, certificates
from submissions.models import Version
from submissions.storage.findings import FindingGroup, grouped
from submissions.storage.results import Node, StoredResult
from submissions.support.reports.balance import both_ratios
from submissions.support.reports.blocks import Block, Grid, Headline, Prose, Row, Section, Value
from submissions.support.reports.parameters import ParameterRow, parameter_rows
from submissions.support.reports.words import format_day, format_quarter, say, standing_name, status_name
from submissions.workflow.content import content
from submissions.workflow.decisions import reference_of
from submissions.workflow.entries import ANSWER
from submissions.workflow.other_entries import other_sections
from submissions.workflow.permissions import filing_of
from submissions.workflow.sources_read import sources_sections


def marks(*, draft: bool = False) -> list[str]:
    """The same in every language, so that nobody can miss them."""
    return [mark for mark, applies in (("DRAFT", draft), ("DEMO", settings.DEMO)) if applies]


def marked_name(name: str, *, draft: bool = False) -> str:
    return safe_name("-".join([*marks(draft=draft), name]))


@dataclass(frozen=True)
class Document:
    """Make one for each language."""

    result: StoredResult

    @property
    def version(self) -> Version:
        return self.result.version

    @property
    def draft(self) -> bool:
        return self.version.certification_id is None

    @cached_property
    def content(self) -> dict[str, Any]:
        signature = self.version.certification
        return dict(signature.content) if signature else content(self.version)

    @property
    def company(self) -> str:
        return say(self.content["company"])

    @property
    def title(self) -> str:
        period = filing_of(self.version).period
        return f"{KINDS[period.kind].title} · {format_quarter(period.end)}"

    @property
    def reference(self) -> str:
        return reference_of(self.version)

    @property
    def mark(self) -> str:
        return " · ".join(marks(draft=self.draft))

    def file_name(self, ending: str) -> str:
        return marked_name(f"{self.reference}-{ending}", draft=self.draft)

    @cached_property
    def certificates(self) -> tuple[Certificate, ...]:
        return certificates(self.version)

    @property
    def facts(self) -> Facts:
        version, result = self.version, self.result
        return (
            (_("Reference"), self.reference),
            (_("State"), version.get_state_display()),
            *self.shortfall,
            (_("Period ending"), format_day(filing_of(version).period.end)),
            (_("Amounts in"), result.unit),
            (_("Rulebook"), say(result.rulebook_title)),
            (_("Parameters that are not published"), str(len(result.unpublished))),
            (_("Uploaded file"), version.file_name),
            (_("Engine version"), result.calculation.engine_version),
            *((each.title, each.state) for each in self.certificates),
            (_("SHA-256 of the return"), fingerprint(self.content)),
        )

    @property
    def shortfall(self) -> Facts:
        """For the first page, where the balance sheet does not hold the capital."""
        headline = Headline(**self.result.run.headline)
        words = both_ratios(headline)
        return ((_("Capital position"), f"{status_name(headline.status)}: {words}"),) if words else ()

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        """The kind's own report, any entries that it has no place for, and what layouts read."""
        report = KINDS[self.content["kind"]].report(self.result)
        return (*report, *other_sections(self.result), *sources_sections(self.version))

    @property
    def opening_certificates(self) -> tuple[Certificate, ...]:
        """Those that come before the report's sections."""
        return self.certificates[:1] if KINDS[self.content["kind"]].certificate_first else ()

    @property
    def closing_certificates(self) -> tuple[Certificate, ...]:
        return self.certificates[len(self.opening_certificates) :]

    @property
    def positions(self) -> list[tuple[str, list[Node]]]:
        return KINDS[self.content["kind"]].by_position(self.result)

    def itemises(self, node: Node) -> bool:
        return KINDS[self.content["kind"]].itemised(self.result, node.key)

    def figure_value(self, node: Node) -> Value:
        return node.linked

    @property
    def answers(self) -> Section:
        blocks = [block for group in grouped(self.result.run, "warning") for block in self._answered(group)]
        return Section("answers", _("Warnings and answers"), tuple(blocks) or (Prose("", _("No warnings.")),))

    def _answered(self, group: FindingGroup) -> tuple[Block, ...]:
        """Headed as on the pages, by what the first warning of its kind says."""
        rows = tuple(Row((say(each.message), _place(each), each.value)) for each in group.findings)
        note = _("Further places that are not listed: %(count)d") % {"count": group.unlisted} if group.unlisted else ""
        answer = self.result.entries.get(ANSWER + group.code) or _("Not answered yet.")
        return (
            Grid(say(group.first.message), (_("Warning"), _("Where"), _("Value found")), rows, note),
            Prose("", f"{_('Answer')}: {answer}"),
        )

    def parameters(self, *, with_tables: bool) -> Section:
        """Without its tables, a parameter that is one is only named, with its clause and standing."""
        used = parameter_rows(self.result.calculation.parameters)
        distinct = dict.fromkeys(each.note for each in used if each.note)
        notes = {note: f"[{number}]" for number, note in enumerate(distinct, start=1)}
        rows = tuple(row for each in used for row in _parameter(each, notes.get(each.note, ""), with_tables))
        headings = (_("Parameter"), _("Value"), _("Clause"), _("Standing"))
        legend = "\n\n".join(f"{mark} {note}" for note, mark in notes.items())
        return Section("parameters", _("Parameters"), (Grid("", headings, rows), Prose("", legend)))


def _place(finding: Finding) -> str:
    return " ".join(str(part) for part in (finding.sheet, finding.cell or finding.row or finding.column) if part)


def _parameter(parameter: ParameterRow, note_mark: str, with_table: bool) -> list[Row]:
    source = f"{say(cite(parameter.clause))}\n" + _("From %(day)s") % {"day": parameter.start}
    values = [(each.place, f"{each.shown} {each.unit}".strip()) for each in parameter.entries]
    value = dict(values).get("", None if with_table else _("A table: see the results workbook"))
    entries = [Row((place, entry, None, None), depth=1) for place, entry in values if place and with_table]
    return [Row((parameter.label, value, source, f"{standing_name(parameter.standing)} {note_mark}".strip())), *entries]
