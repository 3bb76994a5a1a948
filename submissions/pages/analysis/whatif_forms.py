"""The what-if form. It only reads what was typed: the calculation judges it, and names the field at fault."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.forms.formsets import BaseFormSet
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calc.analysis.whatif import Scenario
from calc.analysis.whatif.scenario import BUYABLE
from calc.tables.life_codes import CATEGORIES, ISSUER_TYPES, RULES
from calc.text import Text
from submissions.kinds.life.analysis.whatif.running import MOST_ROWS
from submissions.support.fields import DayField
from submissions.support.reports.words import say

SIDES = {"sell": _("Sell"), "sell_all": _("Sell all"), "buy": _("Buy more")}
_GROUPED = re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?")


class NumberField(forms.FloatField):
    """A text box, because a browser's number box drops what it cannot read. Thousands may have commas."""

    widget = forms.TextInput

    def to_python(self, value: Any) -> Any:
        text = str("" if value is None else value).replace("−", "-").strip()
        return super().to_python(text.replace(",", "") if _GROUPED.fullmatch(text) else text)

    def prepare_value(self, value: Any) -> Any:
        return f"{value:.15g}" if isinstance(value, float) else value


def _choice(label: Any, codes: Mapping[str, Text], blank: Any = "", **terms: Any) -> forms.ChoiceField:
    def choices() -> list[tuple[str, Any]]:
        return [("", blank), *((code, say(name)) for code, name in codes.items())]

    return forms.ChoiceField(label=label, choices=choices, **terms)


class WholeForm(forms.Form):
    equity_pct = NumberField(label=_("Share prices (%)"), required=False)
    property_pct = NumberField(label=_("Property prices (%)"), required=False)
    curve_bps = NumberField(label=_("Yield curve (basis points)"), required=False)
    dividend = NumberField(label=_("Pay a dividend"), required=False)
    new_capital = NumberField(label=_("Raise ordinary share capital"), required=False)
    rules = _choice(_("Rulebook"), RULES, _("The return's own"), required=False)
    name = forms.CharField(label=_("Name of the scenario"), max_length=100, required=False)


class RowForm(forms.Form):
    def has_changed(self) -> bool:
        """A row counts once something is typed in it, so emptying its boxes drops it whatever its lists show."""
        boxes = (self.fields[name] for name in self.changed_data)
        return any(box.initial is None and not isinstance(box, forms.ChoiceField | forms.BooleanField) for box in boxes)


class TradeForm(RowForm):
    asset = forms.CharField(label=_("Holding (type its id or name)"), max_length=200)
    side = forms.ChoiceField(label=_("Buy or sell"), choices=SIDES, initial="sell")
    amount = NumberField(label=_("Amount"), required=False)


class PurchaseForm(RowForm):
    issuer = forms.CharField(label=_("Issuer"), max_length=200)
    category = _choice(_("Category"), {code: CATEGORIES[code] for code in BUYABLE})
    amount = NumberField(label=_("Amount"))
    currency = forms.CharField(label=_("Currency"), initial="THB", max_length=3)
    country = forms.CharField(label=_("Issuer's country"), initial="TH", max_length=2)
    index = forms.CharField(label=_("Foreign share: stock index"), required=False, max_length=100)
    issuer_type = _choice(_("Bond: issuer type"), ISSUER_TYPES, required=False)
    ratings = forms.CharField(label=_("Bond: rating, such as TRIS:A+"), required=False, max_length=100)
    maturity_date = DayField(label=_("Bond: maturity date"), required=False)
    coupon_pct = NumberField(label=_("Bond: coupon (%)"), required=False)
    listed = forms.BooleanField(label=_("Bond: registered with ThaiBMA"), required=False)


class DowngradeForm(RowForm):
    issuer = forms.CharField(label=_("Issuer (type part of its name)"), max_length=200)
    notches = forms.IntegerField(label=_("Notches down"), widget=forms.TextInput({"inputmode": "numeric"}))


_ROWS: dict[str, type[forms.Form]] = {"trades": TradeForm, "purchases": PurchaseForm, "downgrades": DowngradeForm}


class ScenarioForm:
    """One form for the whole, and a set of rows for each list. A row left blank is no part of the scenario."""

    def __init__(self, data: QueryDict | None) -> None:
        self.whole = WholeForm(data)
        self.sets: dict[str, BaseFormSet[Any]] = {
            name: forms.formset_factory(row, max_num=MOST_ROWS, absolute_max=MOST_ROWS)(data, prefix=name)
            for name, row in _ROWS.items()
        }

    @classmethod
    def showing(cls, scenario: Scenario, name: str = "") -> "ScenarioForm":
        """As if `scenario` had been typed, with a spare row in each list."""
        data, typed = scenario.to_data(), QueryDict(mutable=True)
        typed.update({field: value or "" for field, value in data.items() if field not in _ROWS} | {"name": name})
        for prefix, form in _ROWS.items():
            spare = {field: each.initial for field, each in form.base_fields.items()}
            rows = [*data[prefix], spare][:MOST_ROWS]
            typed.update({f"{prefix}-TOTAL_FORMS": str(len(rows)), f"{prefix}-INITIAL_FORMS": "0"})
            for index, row in enumerate(rows):
                typed.update({f"{prefix}-{index}-{field}": value or "" for field, value in row.items()})
        return cls(typed)

    def scenario(self) -> Scenario | None:
        """None if something cannot be read."""
        if not all([self.whole.is_valid(), *(rows.is_valid() for rows in self.sets.values())]):
            return None
        whole = {field: value for field, value in self.whole.cleaned_data.items() if field != "name"}
        return Scenario.from_data(whole | {name: [row.cleaned_data for row in self._filled(name)] for name in _ROWS})

    def refuse(self, reasons: Mapping[str, Iterable[str]]) -> None:
        """`reasons` are by a scenario's field, whose rows are numbered without the blank ones."""
        for path, messages in reasons.items():
            *row, field = path.split(".")
            form = self._filled(row[0])[int(row[1])] if row else self.whole
            for message in messages:
                form.add_error(field or None, message)

    @property
    def problems(self) -> list[tuple[forms.BoundField | None, str]]:
        every = [self.whole, *(row for rows in self.sets.values() for row in rows)]
        loose = [*self.whole.non_field_errors(), *(e for rows in self.sets.values() for e in rows.non_form_errors())]
        located = [(field, str(error)) for form in every for field in form for error in field.errors]
        return [*((None, str(error)) for error in loose), *located]

    def _filled(self, name: str) -> list[forms.Form]:
        return [row for row in self.sets[name] if row.has_changed()]
