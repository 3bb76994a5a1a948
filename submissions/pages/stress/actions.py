"""Setting the stress test's management actions."""

from dataclasses import asdict
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_safe

from submissions.kinds.stress.actions import ACTION, MOST_TRADES, Action, outstanding, strays, titled, written
from submissions.kinds.stress.cases import car, cases
from submissions.kinds.stress.explanations import verdicts
from submissions.kinds.stress.starting import holdings_question, largest_after_shocks
from submissions.pages.computing import watch
from submissions.pages.editing import Edit
from submissions.pages.forms import Words, posted
from submissions.pages.requests import Request
from submissions.pages.stress.narratives import stress_or_404
from submissions.pages.writing import writing_frame
from submissions.support.fields import NumberField
from submissions.workflow import entries

SPARE_TRADES = 3


class ActionForm(forms.Form):
    text = Words(label=gettext_lazy("What management will do"), required=False)
    timing = Words(label=gettext_lazy("When, and how long it will take"), required=False)
    capital_injection = NumberField(label=gettext_lazy("Capital injection"), required=False, min_value=0)
    dividend_cut = NumberField(label=gettext_lazy("Dividend cut"), required=False, min_value=0)

    def __init__(self, action: Action, **options: Any) -> None:
        super().__init__(initial={name: given or None for name, given in asdict(action).items()}, **options)
        sent = sum(name.startswith("asset_") for name in self.data)
        self.rows = range(min(sent or len(action.trades) + SPARE_TRADES, MOST_TRADES))
        for row in self.rows:
            number = {"number": row + 1}
            self.fields[f"asset_{row}"] = forms.CharField(
                label=_("Trade %(number)d: holding's id") % number,
                required=False,
                widget=forms.TextInput({"list": "holdings"}),
            )
            self.fields[f"amount_{row}"] = NumberField(label=_("Trade %(number)d: amount") % number, required=False)
        for row, trade in enumerate(action.trades):
            self.initial.update({f"asset_{row}": trade["asset"], f"amount_{row}": trade["amount"]})

    def trades(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"asset_{row}"], self[f"amount_{row}"]) for row in self.rows]

    def clean(self) -> None:
        for asset, amount in self.trades():
            named, sized = (self.cleaned_data.get(each.name) for each in (asset, amount))
            if bool(named) != bool(sized) and amount.name not in self.errors:
                self.add_error((amount if named else asset).name, _("Each trade needs a holding's id and an amount."))

    def action(self) -> dict[str, Any]:
        given = self.cleaned_data
        trades = [{"asset": given[asset.name], "amount": given[amount.name]} for asset, amount in self.trades()]
        filled = {name: given[name] for name in self.base_fields if given[name]}
        return filled | {"trades": [trade for trade in trades if trade["asset"]]}


@require_safe
def actions(request: Request, version_id: UUID) -> HttpResponse:
    result = stress_or_404(request, version_id)
    given = written(result.entries)
    rows = [(case, given.get(case.id), verdicts(result, case), outstanding(result, case)) for case in cases(result)]
    context = {"rows": rows, "strays": strays(result), "unit": result.unit}
    return render(request, "stress/actions.html", writing_frame(request, result) | context)


@require_http_methods(["GET", "POST"])
def action(request: Request, version_id: UUID, scenario: str) -> HttpResponse:
    result = stress_or_404(request, version_id)
    case, given = {each.id: each for each in cases(result)}.get(scenario), written(result.entries).get(scenario)
    if not (case or given or request.method == "POST"):
        raise Http404
    form, removing, key = ActionForm(given or Action(), **posted(request)), "remove" in request.POST, ACTION + scenario
    edit = Edit(request.POST, result.entries, worded=lambda newer: titled(result, key, newer)[1])
    if form.is_valid() or removing or edit.gave_up(key):
        with edit.refusal_shown_on(form):
            values = {} if edit.gave_up(key) else {key: None if removing else form.action()}
            entries.write(
                actor=request.user,
                version_id=version_id,
                values=values,
                bases=edit.bases(values),
                may_void=edit.may_void,
            )
            messages.success(
                request, edit.outcome(_("The action is removed.") if removing else _("The action is saved."))
            )
            return redirect("stress_actions", version_id)
    question = holdings_question(result, case)
    watched = watch(request, question) if question else None
    context = {
        "form": form,
        "edit": edit,
        "key": key,
        "title": case.title if case else scenario,
        "before": car(result, case.end) if case else None,
        "given": given,
        "watched": watched,
        "holdings": largest_after_shocks(result, case) if watched is None or watched.ready else [],
        "unit": result.unit,
    }
    return render(request, "stress/action.html", writing_frame(request, result) | context, status=edit.status)
