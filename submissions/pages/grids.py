"""Forms whose fields are the cells of a return's tables. The schema gives their types, and they read as a file's do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from django import forms
from django.forms.utils import ErrorDict
from django.utils.translation import gettext as _

from calc.findings import Fault, Finding
from calc.tables.parsing.numbers import parse_number
from calc.tables.parsing.sheet import AS_PERCENT
from calc.tables.parsing.words import as_name
from calc.tables.schema import Column, TableSpec, Type
from submissions.support.reports.words import say

Row = dict[str, Any]

_NUMBERS = (Type.NUMBER, Type.PERCENT, Type.INTEGER)


def told(fault: Fault | Finding) -> str:
    return f"{say(fault.message)} {say(fault.mend)}"


def typed(value: object) -> str:
    """A number with every digit that it has, so that saving an untouched form changes nothing."""
    return "" if value is None else f"{value:,}".removesuffix(".0") if isinstance(value, float) else str(value)


def number_in(text: str, column: Column) -> float | int:
    number = parse_number(text.lstrip(AS_PERCENT), column)
    if isinstance(number, Fault):
        raise forms.ValidationError(told(number))
    if column.minimum is not None and number < column.minimum:
        raise forms.ValidationError(_("Give %(limit)g or more.") % {"limit": column.minimum})
    if column.maximum is not None and number > column.maximum:
        raise forms.ValidationError(_("Give %(limit)g or less.") % {"limit": column.maximum})
    return number


class CellField(forms.CharField):
    """None when blank."""

    def __init__(self, column: Column, **options: Any) -> None:
        super().__init__(empty_value=None, **options)
        self.column = column
        if column.type in _NUMBERS:
            self.widget.attrs["class"] = "number"

    def prepare_value(self, value: object) -> str:
        return typed(value)

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        if text is None or self.column.type is Type.TEXT:
            return text
        return number_in(text, self.column) if self.column.type in _NUMBERS else as_name(text)


def field_for(column: Column) -> forms.Field:
    """For a key of the `return` table."""
    words: dict[str, Any] = {"label": say(column.label), "help_text": say(column.help) if column.help else ""}
    if column.choices:
        choices = [(code, say(label)) for code, label in column.choices.items()]
        return forms.ChoiceField(choices=choices, required=False, initial=column.default, **words)
    return CellField(column, required=column.required, initial=column.default, **words)


@dataclass(frozen=True)
class Grid:
    """What `parts/grid.html` draws: under the headings, each row's title and fields."""

    headings: Sequence[str]
    rows: Sequence[tuple[str, Sequence[forms.BoundField]]]


class GridForm(forms.Form):
    """A table's cell is the field `<table>-<row>-<column>`. A row left wholly blank is no row.

    A button named `more` asks for further rows of the table that is its value, and nothing is checked until later.
    """

    def __init__(self, data: Any, **options: Any) -> None:
        super().__init__(data, **options)
        self.lengths: dict[str, int] = {}

    def full_clean(self) -> None:
        if "more" in self.data:
            self._errors = ErrorDict()
        else:
            super().full_clean()

    def is_valid(self) -> bool:
        return "more" not in self.data and super().is_valid()

    def add_cell(self, name: str, column: Column, label: str, value: object = None) -> None:
        self.fields[name] = CellField(column, label=label, required=False, initial=value)
        self.fields[name].widget.attrs["aria-label"] = label

    def add_table(self, spec: TableSpec, rows: Sequence[Mapping[str, Any]], spare: int) -> None:
        """As many rows as were posted, or else `rows` and some `spare` ones."""
        first = spec.columns[0].name
        posted = next(index for index in count() if f"{spec.name}-{index}-{first}" not in self.data)
        added = spare if self.data.get("more") == spec.name else 0
        self.lengths[spec.name] = posted + added if self.is_bound else len(rows) + spare
        for index in range(self.lengths[spec.name]):
            for column in spec.columns:
                value = rows[index].get(column.name) if index < len(rows) else None
                label = f"{say(spec.label)} {index + 1}, {say(column.label)}"
                self.add_cell(f"{spec.name}-{index}-{column.name}", column, label, value)

    def grid(self, spec: TableSpec) -> Grid:
        rows = [
            (str(index + 1), [self[f"{spec.name}-{index}-{column.name}"] for column in spec.columns])
            for index in range(self.lengths[spec.name])
        ]
        return Grid(["", *(say(column.label) for column in spec.columns)], rows)

    def cleaned_rows(self, spec: TableSpec) -> dict[int, Row]:
        """By their place in the form. Call it from `clean`: it notes blanks and repeats as errors."""
        rows: dict[int, Row] = {}
        for index in range(self.lengths[spec.name]):
            names = {column.name: f"{spec.name}-{index}-{column.name}" for column in spec.columns}
            if not any(self.data.get(name, "").strip() for name in names.values()):
                continue
            row = {column: self.cleaned_data.get(name) for column, name in names.items()}
            for column in spec.columns:
                if column.required and row[column.name] is None and not self.has_error(names[column.name]):
                    self.add_error(names[column.name], forms.Field.default_error_messages["required"])
            key = [row[column] for column in spec.unique]
            if all(key) and any(key == [other[column] for column in spec.unique] for other in rows.values()):
                self.add_error(names[spec.unique[0]], _("An earlier row already has this."))
            rows[index] = row
        return rows
