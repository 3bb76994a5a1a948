"""What every page's forms share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from submissions.models.workflow import LONGEST_TEXT
from submissions.pages.requests import Request
from submissions.support.fields import TextField
from submissions.support.proof import NotProven
from submissions.support.refusal import AlreadyDone, NotPermitted, Refused


class Renderer(TemplatesSetting):
    """Every form is drawn one way: a summary of its errors, then each field with its hint and message."""

    form_template_name = "parts/form.html"
    field_template_name = "parts/field.html"


def posted(request: Request) -> dict[str, Any]:
    """A form's arguments: it is bound only by a POST."""
    return {"data": request.POST, "files": request.FILES} if request.method == "POST" else {}


@contextmanager
def refusal_shown_on(form: forms.Form) -> Iterator[None]:
    """Show a refusal above the form, so that what was typed is kept."""
    try:
        yield
    except Refused as refusal:
        if isinstance(refusal, NotPermitted | AlreadyDone) and not isinstance(refusal, NotProven):
            raise
        form.add_error(None, str(refusal))


class Words(TextField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=LONGEST_TEXT, widget=forms.Textarea({"rows": 4}), **options)


class WordsForm(forms.Form):
    def __init__(self, labels: Mapping[str, StrOrPromise], **options: Any) -> None:
        super().__init__(**options)
        self.fields.update({name: Words(label=label) for name, label in labels.items()})


def comment_form(**options: Any) -> WordsForm:
    return WordsForm({"text": _("Your comment")}, **options)
