"""Form fields for words, days and numbers as people type them."""

import re
from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

_CHRISTIAN_ERA = _("Give the year in the Christian era, from 2000 to 2199.")
_GROUPED = re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?")


class TextField(forms.CharField):
    """A text that is too long comes back whole, with its error."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        """Given a `maxlength`, a browser cuts what is pasted and says nothing."""
        return {name: value for name, value in super().widget_attrs(widget).items() if name != "maxlength"}

    def to_python(self, value: Any) -> str:
        """Browsers send CRLF, which would make an untouched answer look changed, and void its approval."""
        return (super().to_python(value) or "").replace("\r\n", "\n")


class DayField(forms.DateField):
    """Refuses a Buddhist-era year, which would put the day five centuries off."""

    widget = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")
    default_validators = [
        MinValueValidator(date(2000, 1, 1), _CHRISTIAN_ERA),
        MaxValueValidator(date(2199, 12, 31), _CHRISTIAN_ERA),
    ]


class NumberField(forms.FloatField):
    """Typed as text, so that a mistake comes back as it was. Commas go between thousands only: "1,5" is not 15."""

    widget = forms.TextInput({"class": "number"})

    def to_python(self, value: Any) -> Any:
        if isinstance(value, str):
            value = value.strip().replace("−", "-")
            value = value.replace(",", "") if _GROUPED.fullmatch(value) else value
        return super().to_python(value)

    def prepare_value(self, value: Any) -> Any:
        return f"{value:,}".removesuffix(".0") if isinstance(value, float) else value
