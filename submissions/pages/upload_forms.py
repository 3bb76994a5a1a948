"""The upload page's forms: the files, and the keys of a return whose files lack our `return` table."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django import forms
from django.core.files import File
from django.utils.translation import gettext_lazy as _

from calc.tables.data import SETTINGS
from calc.tables.schema import Column
from submissions.contract import KINDS
from submissions.models import Company
from submissions.storage import sizes
from submissions.support.fields import DayField, NumberField
from submissions.support.reports.words import say

ON_THE_PAGE = ("valuation_date", "unit", "group_type", "operational_risk")
"""The keys that no other system's export is likely to hold."""


class Files(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list["File[Any]"]:
        if empty := next((file for file in data if not file.size), None):
            raise forms.ValidationError(_("%(name)s is empty, so no file was kept.") % {"name": empty.name})
        return [super(Files, self).clean(file, initial) for file in data or [None]]


class UploadForm(forms.Form):
    file = Files(
        label=_("The return's files"),
        help_text=_(
            "Choose or drop them together: our workbook, a zip, or your own systems' exports as they are. "
            "Up to 100 files, and 100 MB in all."
        ),
        widget=sizes.RETURN.input(".xlsx,.xlsm,.xls,.ods,.zip,.csv,.tsv,.txt", several=True),
    )

    def clean_file(self) -> Any:
        sizes.require_one_field(self.files)
        return self.cleaned_data["file"]


class ParticularsForm(forms.Form):
    """Left blank, it gives nothing. Its keys' labels and choices are those of the schemas."""

    def __init__(self, companies: Sequence[Company], *, files: Sequence["File[Any]"] = (), **options: Any) -> None:
        super().__init__(use_required_attribute=False, **options)
        regulators = {company.regulator for company in companies}
        self._companies, self._files = {company.code: company for company in companies}, files
        self._kinds = [kind for kind in KINDS.values() if kind.regulator in regulators and not kind.schema.marker]
        keys = {key.name: key for kind in self._kinds for key in kind.schema.settings}
        if len(companies) > 1:
            choices = [("", ""), *((company.code, str(company)) for company in companies)]
            self.fields["company"] = forms.ChoiceField(label=_("Company"), choices=choices, required=False)
        self.fields.update({name: _field(keys[name]) for name in ON_THE_PAGE if name in keys})

    def clean(self) -> dict[str, Any]:
        """The `return` table's keys, or none. The company decides the kind, as each files one quarterly return."""
        given = {name: value for name, value in self.cleaned_data.items() if value not in (None, "")}
        if not (given or self.errors):
            return {}
        if any(PurePath(file.name or "").stem.casefold() == SETTINGS for file in self._files):
            raise forms.ValidationError(_("The files have a return table of their own. Leave it out, or clear these."))
        for name in {"company", "valuation_date", "unit"} & self.fields.keys() - given.keys() - self.errors.keys():
            self.add_error(name, self.fields[name].error_messages["required"])
        if self.errors:
            return given
        company = self._companies[given.pop("company", next(iter(self._companies)))]
        schema = next(kind.schema for kind in self._kinds if kind.regulator == company.regulator)
        keys = {key.name: key for key in schema.settings}
        for name in self.fields.keys() - {"company"}:
            if name in given and name not in keys:
                self.add_error(name, _("This company's return has no such key."))
            elif name not in given and name in keys and keys[name].required:
                self.add_error(name, self.fields[name].error_messages["required"])
        return {"kind": schema.file_kind, "company": company.name_th, **given}


def _field(key: Column) -> forms.Field:
    about: dict[str, Any] = {"label": say(key.label), "required": False}
    if key.name == "unit":
        about["help_text"] = _("That of the results, and of our own tables. Each layout gives its own file's unit.")
    if key.choices:
        return forms.ChoiceField(
            choices=[("", ""), *((code, say(name)) for code, name in key.choices.items())], **about
        )
    if key.name == "valuation_date":
        return DayField(**about)
    return NumberField(help_text=say(key.help) if key.help else "", min_value=key.minimum, **about)
