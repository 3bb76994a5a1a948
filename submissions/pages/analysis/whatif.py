"""What if. A scenario that has run travels in the address, so that its pages can be reloaded and shared."""

from contextlib import suppress
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.core import signing
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calc.analysis.whatif import Scenario, holdings_like, issuers_like
from submissions.exports.services import request_what_if
from submissions.kinds.life.analysis.basis import basis_of
from submissions.kinds.life.analysis.whatif import running, saved
from submissions.kinds.life.analysis.whatif.comparison import Comparison
from submissions.kinds.life.analysis.whatif.running import BadScenario
from submissions.pages.analysis.whatif_forms import ScenarioForm
from submissions.pages.exports import file_or_progress
from submissions.pages.figures import lines_context
from submissions.pages.listing import PAGE_SIZE
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, life_result_or_404
from submissions.storage.results import StoredResult
from submissions.support.reports.words import format_amount

_SALT = "what-if"
_SUGGESTED = {"trades": "asset", "downgrades": "issuer"}


def _result(request: Request, version_id: UUID) -> StoredResult:
    return running.for_the_company(request.user, life_result_or_404(request, version_id))


def _token(scenario: Scenario) -> str:
    return signing.Signer(salt=_SALT).sign_object(scenario.to_data(), compress=True)


def _asked(request: Request) -> Scenario:
    """The scenario in the address. With none, nothing changes."""
    if "s" not in request.GET:
        return Scenario()
    try:
        return Scenario.from_data(signing.Signer(salt=_SALT).unsign_object(request.GET["s"]))
    except signing.BadSignature:
        raise Http404 from None


def _showing(result: StoredResult, scenario: Scenario, name: str) -> HttpResponse:
    query = urlencode({"s": _token(scenario)} | ({"name": name} if name else {}))
    return redirect(f"{reverse('whatif', args=[result.version.pk])}?{query}")


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: Request, version_id: UUID) -> HttpResponse:
    result, context = _result(request, version_id), {}
    if request.method == "POST":
        form = ScenarioForm(request.POST)
        if scenario := _taken(request, result, form):
            return _showing(result, scenario, form.whole.cleaned_data["name"])
    elif "s" in request.GET:
        form = ScenarioForm.showing(scenario := _asked(request), request.GET.get("name", ""))
        context = _compared(result, scenario, form)
    else:
        form = ScenarioForm(None)
    _offer_suggestions(form, version_id)
    kept = Paginator(saved.saved_for(request.user, result), PAGE_SIZE).get_page(request.GET.get("page"))
    context |= filing_frame(result.version, result) | {"form": form, "page": kept}
    return render(request, "analysis/whatif/page.html", context)


def _taken(request: Request, result: StoredResult, form: ScenarioForm) -> Scenario | None:
    """The scenario that was typed, saved if that was asked for. With None, the form says what is wrong."""
    if (scenario := form.scenario()) is None:
        return None
    try:
        if "save" in request.POST:
            saved.save(actor=request.user, result=result, name=form.whole.cleaned_data["name"], scenario=scenario)
            messages.success(request, _("The scenario is saved."))
    except BadScenario as refusal:
        form.refuse(refusal.fields)
        return None
    return scenario


def _compared(result: StoredResult, scenario: Scenario, form: ScenarioForm) -> dict[str, Any]:
    try:
        return {"comparison": Comparison(result, running.run(result, scenario)), "token": _token(scenario)}
    except BadScenario as refusal:
        form.refuse(refusal.fields)
        return {}


def _offer_suggestions(form: ScenarioForm, version_id: UUID) -> None:
    for name, field in _SUGGESTED.items():
        for row in form.sets[name]:
            row.fields[field].widget.attrs |= {
                "list": f"{name}-choices",
                "autocomplete": "off",
                "hx-get": reverse("whatif_choices", args=[version_id]),
                "hx-trigger": "focus, input changed delay:250ms",
                "hx-target": f"#{name}-choices",
                "hx-sync": "this:replace",
            }


@require_safe
def choices(request: Request, version_id: UUID) -> HttpResponse:
    """The options for the one field that the query holds."""
    ret, _rules = basis_of(_result(request, version_id))
    field, words = next(iter(request.GET.dict().items()), ("", ""))
    if field.endswith("issuer"):
        options = [(name, "") for name in issuers_like(ret, words[:200])["name"]]
    else:
        found = holdings_like(ret, words[:200]).iter_rows()
        label = _("%(name)s · %(value)s before any move in prices")
        options = [(code, label % {"name": name, "value": format_amount(value)}) for code, name, value in found]
    return render(request, "analysis/whatif/choices.html", {"options": options})


@require_safe
def figure(request: Request, version_id: UUID, key: str) -> HttpResponse:
    result, scenario = _result(request, version_id), _asked(request)
    try:
        comparison = Comparison(result, running.run(result, scenario))
    except BadScenario:
        return _showing(result, scenario, "")
    if key not in comparison.trails:
        raise Http404
    *above, node = comparison.trails[key]
    context = filing_frame(result.version, result) | {"node": node, "above": above, "token": _token(scenario)}
    context["before"] = result.node(key) if key in result.trails else None
    if (lines := comparison.outcome.result.figure(key).lines) is not None:
        context |= lines_context(request, result, lines.collect())
    return render(request, "analysis/whatif/figure.html", context)


@require_safe
def workbook(request: Request, version_id: UUID) -> HttpResponseBase:
    result, scenario = _result(request, version_id), _asked(request)
    with suppress(BadScenario):
        return file_or_progress(request, request_what_if(actor=request.user, result=result, scenario=scenario))
    return _showing(result, scenario, "")


@require_safe
def run_saved(request: Request, version_id: UUID, scenario_id: UUID) -> HttpResponse:
    result = _result(request, version_id)
    kept = get_object_or_404(saved.saved_for(request.user, result), pk=scenario_id)
    return _showing(result, saved.scenario_of(kept, result), kept.name)


@require_POST
def delete(request: Request, version_id: UUID, scenario_id: UUID) -> HttpResponse:
    saved.delete(actor=request.user, result=_result(request, version_id), scenario_id=scenario_id)
    messages.success(request, _("The scenario is deleted."))
    return redirect("whatif", version_id)


urlpatterns = [
    path("", page, name="whatif"),
    path("choices/", choices, name="whatif_choices"),
    path("figures/<path:key>/", figure, name="whatif_figure"),
    path("workbook/", workbook, name="whatif_workbook"),
    path("saved/<uuid:scenario_id>/", run_saved, name="whatif_saved"),
    path("saved/<uuid:scenario_id>/delete/", delete, name="whatif_delete"),
]
