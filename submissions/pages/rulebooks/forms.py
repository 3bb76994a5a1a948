"""The forms of the Rules pages."""

from collections.abc import Iterable
from typing import Any, get_args

from django import forms
from django.utils.translation import gettext_lazy as _

from calc.rulebooks.book import Parameter, Standing
from calc.rulebooks.editing import Amendment, Path, leaves, with_numbers
from calc.rulebooks.labels import place
from calc.rulebooks.layout import Table, tables_of
from calc.rulebooks.validation import UNCHANGEABLE, Flaw
from calc.text import Text
from submissions.models import Regulator
from submissions.pages.grids import Grid
from submissions.support.fields import DayField, NumberField
from submissions.support.reports.words import say, standing_name


def _prose(label: Any, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=2000, widget=forms.Textarea({"rows": 3}), **options)


class InForceForm(forms.Form):
    regulator = forms.ChoiceField(label=_("Regulator"), choices=Regulator.choices)
    on = DayField(label=_("Valuation date"))


class DraftForm(forms.Form):
    start = DayField(label=_("First valuation date"), help_text=_("Returns of earlier dates keep the present values."))
    reason = _prose(_("What changes, and why"), help_text=_("Every company reads this once it is published."))


class ParameterForm(forms.Form):
    """A field for each number of the parameter, and for its source."""

    clause = forms.CharField(
        label=_("Clause"), max_length=200, help_text=_("In English, such as: RBC 2, Attachment 3, table 3.3")
    )
    standing = forms.ChoiceField(
        label=_("Standing"), choices=lambda: [(each, standing_name(each)) for each in get_args(Standing)]
    )
    note_th = _prose(_("Note in Thai"), required=False, help_text=_("Say why, if the value is not published."))
    note_en = _prose(_("Note in English"), required=False)

    def __init__(self, parameter: Parameter, **options: Any) -> None:
        note = parameter.note or Text.same("")
        source = {"clause": parameter.clause, "standing": parameter.standing, "note_th": note.th, "note_en": note.en}
        super().__init__(initial=source, **options)
        self.source = [self[name] for name in source]
        self.value = parameter.value
        self.tables = [] if parameter.name in UNCHANGEABLE else tables_of(parameter)
        self.paths = [path for table in self.tables for _title, paths in table.rows for path in paths]
        numbers = dict(leaves(self.value))
        for path in self.paths:
            label = say(place(parameter, path)) or say(parameter.label)
            self.fields[_name(path)] = NumberField(label=label, initial=numbers[path])
            self.fields[_name(path)].widget.attrs["aria-label"] = label

    def grids(self) -> list[tuple[str, Grid]]:
        """Each with its caption."""
        return [(say(table.caption), self._grid(table)) for table in self.tables]

    def _grid(self, table: Table) -> Grid:
        rows = [(say(title), [self[_name(path)] for path in paths]) for title, paths in table.rows]
        return Grid(["", *map(say, table.headings)], rows)

    def amendment(self) -> Amendment:
        given = self.cleaned_data
        numbers = {path: _plain(given[_name(path)]) for path in self.paths}
        note = Text(given["note_en"], given["note_th"]) if given["note_en"] or given["note_th"] else None
        return Amendment(with_numbers(self.value, numbers), given["clause"], given["standing"], note)

    def show(self, flaws: Iterable[Flaw]) -> None:
        for flaw in flaws:
            self.add_error(None if flaw.path is None else _name(flaw.path), say(flaw.message))


def _name(path: Path) -> str:
    return "-".join(map(str, ("value", *path)))


def _plain(number: float) -> float:
    """Grades and months must be whole, and 25.0 would show as a change from 25."""
    return int(number) if number.is_integer() else number
