"""How each type of question is read. The page and the service both read through these."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from submissions.applications.conflicts import conflicts
from submissions.applications.questions import Answers, Part, Question
from submissions.models.workflow import LONGEST_TEXT
from submissions.support.fields import DayField, NumberField, TextField
from submissions.support.reports.words import say

LONGEST_LINE = 300
LARGEST_NUMBER = 10**12


class PartForm(forms.Form):
    """No field is required, as a draft may be saved at any point."""

    def __init__(self, part: Part, answers: Answers, data: Any = None) -> None:
        super().__init__(data, initial=dict(answers))
        self._part = part
        for name, question, row in part.asked(answers):
            field = self.fields[name] = _field(question, in_table=row is not None)
            field.required, field.help_text = False, say(question.hint)
            field.label = say(question.label_in(row))
            if row:
                field.widget.attrs["aria-label"] = field.label
            elif question.optional:
                field.help_text = _("You may leave this blank.")

    def clean(self) -> None:
        elsewhere = {name: answer for name, answer in self.initial.items() if name not in self.fields}
        for name, words in list(conflicts(self._part, elsewhere | self.given)):
            if name in self.fields:
                self.add_error(name, words)

    @property
    def given(self) -> dict[str, Any]:
        return {name: _as_json(value) for name, value in self.cleaned_data.items() if value not in ("", None)}


def _as_json(value: Any) -> Any:
    return value.isoformat() if isinstance(value, date) else value


def _field(question: Question, *, in_table: bool) -> forms.Field:
    match question.type:
        case "line":
            return TextField(max_length=LONGEST_LINE)
        case "words":
            return TextField(max_length=LONGEST_TEXT, widget=forms.Textarea({"rows": 4}))
        case "date":
            return DayField(input_formats=["%Y-%m-%d"])
        case "choice":
            choices = [(code, say(label)) for code, label in question.choices.items()]
            if in_table:
                return forms.ChoiceField(choices=[("", "–"), *choices])
            return forms.ChoiceField(choices=choices, widget=forms.RadioSelect)
        case _:
            return NumberField(
                min_value=0,
                max_value=100 if question.type == "percent" else LARGEST_NUMBER,
                step_size=1 if question.type == "count" else None,
                widget=forms.TextInput({"class": "number", "inputmode": "decimal"}),
            )
