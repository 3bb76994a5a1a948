"""The forms of a regulator's admin. The services hold the rules; these only gather the values."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calc.life.supplied import COMPOUNDING, CURVES
from calc.tables.life import LIFE
from calc.tables.stress import SCENARIOS
from submissions.contract import KINDS
from submissions.models import Company, Period
from submissions.pages.grids import GridForm, Row, told
from submissions.regulator.obligations import companies_owing
from submissions.regulator.scenarios import name_errors, shock_errors
from submissions.regulator.supplies import checked_wording
from submissions.storage import sizes
from submissions.support.fields import DayField
from submissions.support.files import plain_name
from submissions.support.refusal import Refused
from submissions.support.reports.words import say


class DeadlinesForm(forms.Form):
    due = DayField(label=_("Due"), help_text=_("A return is on time until midnight in Bangkok on this day."))
    board_due = DayField(
        label=_("Appendix ข due"), required=False, help_text=_("Leave it empty if the board need not acknowledge.")
    )

    def require_board(self) -> None:
        self.fields["board_due"].required, self.fields["board_due"].help_text = True, ""


class OpenForm(DeadlinesForm):
    kind = forms.ChoiceField(label=_("Kind of return"))
    end = DayField(label=_("Period's last day"))

    field_order = ["kind", "end"]

    def __init__(self, kinds: Sequence[str], **options: Any) -> None:
        super().__init__(**options)
        self.fields["kind"] = forms.ChoiceField(
            label=self.fields["kind"].label, choices=[(name, KINDS[name].title) for name in kinds]
        )
        if (chosen := self.data.get("kind", "")) in kinds and KINDS[chosen].board_acknowledges:
            self.require_board()


class ExtensionForm(forms.Form):
    due = DayField(label=_("New deadline"), help_text=_("To end an extension, give the period's own deadline."))
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("The audit log keeps this, and the company can read it."),
        widget=forms.Textarea(attrs={"rows": 3}),
    )

    def __init__(self, period: Period, **options: Any) -> None:
        super().__init__(**options)
        owing = Company.objects.filter(pk__in=[company.pk for company in companies_owing(period)])
        self.fields["company"] = forms.ModelChoiceField(owing, label=_("Company"), empty_label=_("Choose a company"))
        if period.board_due:
            self.fields["board"] = forms.BooleanField(label=_("Extend appendix ข, not the return"), required=False)
        self.order_fields(["company", "board"])


class WordingForm(forms.Form):
    th = forms.CharField(label=_("In Thai"), widget=forms.Textarea(attrs={"rows": 10, "lang": "th"}))
    en = forms.CharField(label=_("In English"), widget=forms.Textarea(attrs={"rows": 10, "lang": "en"}))

    def __init__(self, appendix: str, **options: Any) -> None:
        super().__init__(**options)
        self.appendix = appendix

    def clean(self) -> None:
        for language, text in list(self.cleaned_data.items()):
            try:
                self.cleaned_data[language] = checked_wording(self.appendix, text)
            except Refused as refusal:
                self.add_error(language, str(refusal))


class ScenariosForm(GridForm):
    def __init__(self, data: Any, rows: Sequence[Row], **options: Any) -> None:
        super().__init__(data, **options)
        self.add_table(SCENARIOS, rows, spare=1)

    def clean(self) -> None:
        self.rows = self.cleaned_rows(SCENARIOS)
        for index, row in self.rows.items():
            for error in (*name_errors(row["id"]), *shock_errors(row)):
                self.add_error(f"{SCENARIOS.name}-{index}-{error.column}", told(error))


def _compoundings() -> list[tuple[str, str]]:
    return [(times, say(name)) for times, name in LIFE.setting(COMPOUNDING).choices.items()]


class CurvesForm(forms.Form):
    file = forms.FileField(
        label=_("Workbook or CSV file"),
        required=False,
        widget=sizes.CURVES.input(".xlsx,.xlsm,.xls,.ods,.zip,.csv,.tsv,.txt"),
    )
    pasted = forms.CharField(
        label=_("Or paste the cells"),
        help_text=_("With their headings: curve, term_years and rate_pct. A rate of 2.5 means 2.5%."),
        required=False,
        strip=False,
        widget=forms.Textarea(attrs={"rows": 6}),
    )
    compounding = forms.TypedChoiceField(label=_("Compounding of the rates"), choices=_compoundings, coerce=int)

    def source(self) -> tuple[bytes, str]:
        """The content to read, and its name."""
        file, pasted = self.cleaned_data["file"], self.cleaned_data["pasted"]
        if bool(file) == bool(pasted.strip()):
            raise Refused(_("Either choose a file or paste the cells."))
        if file:
            sizes.CURVES.require(file)
        return (file.read(), plain_name(file.name)) if file else (pasted.encode(), f"{CURVES}.csv")
