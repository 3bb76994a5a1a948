"""The regulator's home: one period's register."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from django.core.paginator import Paginator
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calc.tables.common import BAHT_IN
from submissions.applications.inbox import undecided_for
from submissions.contract import KINDS
from submissions.models import Period, Role
from submissions.pages.requests import Request
from submissions.regulator.charts import sparkline, trend_caveat, trend_chart
from submissions.regulator.obligations import kinds_of, listed_periods
from submissions.regulator.register import awaiting_decision, register_of
from submissions.regulator.spreadsheet import register_csv
from submissions.support.audit.chain import record
from submissions.support.files import download
from submissions.support.reports.words import format_ratio

LINES_A_PAGE = 50
WAITING_SHOWN = 8


@require_safe
def register(request: Request) -> HttpResponse:
    if not request.user.regulators():
        raise Http404
    periods = list(listed_periods().filter(kind__in=kinds_of(request.user)).defer("inputs", "wording"))
    period, waiting = _chosen(request, periods), awaiting_decision(request.user)
    context = {
        "period": period,
        "periods": [each for each in periods if period and each.kind == period.kind],
        "kinds": [name for name in KINDS if any(each.kind == name for each in periods)],
        "administered": kinds_of(request.user, Role.REGULATOR_ADMIN),
        "waiting": Paginator(waiting, WAITING_SHOWN).get_page(request.GET.get("waiting")),
        "applications": undecided_for(request.user),
    }
    return render(request, "regulator/register.html", context | (_figures(request, period) if period else {}))


def _chosen(request: Request, periods: Sequence[Period]) -> Period | None:
    """The period asked for, or else the latest that has ended, of the kind asked for or the first there is."""
    if "period" in request.GET:
        matching = [each for each in periods if str(each.pk) == request.GET["period"]]
    else:
        matching = [each for each in periods if each.kind == request.GET.get("kind", each.kind)]
    if not matching and request.GET.keys() & {"period", "kind"}:
        raise Http404
    today, order = timezone.localdate(), list(KINDS)
    return min(matching, key=lambda each: (order.index(each.kind), each.end >= today), default=None)


def _figures(request: Request, period: Period) -> dict[str, Any]:
    shown = register_of(period)
    page = Paginator(shown.lines, LINES_A_PAGE).get_page(request.GET.get("page"))
    total, thresholds = shown.total, shown.thresholds
    counts = [_("%(count)d filed") % {"count": each.returns} for each in shown.totals.values()]
    chart = partial(trend_chart, shown.trend, counts, held=shown.held_trend, breaks=shown.breaks, thresholds=thresholds)
    return {
        "register": shown,
        "words": KINDS[period.kind].vocabulary,
        "page": page,
        "lines": [(line, sparkline(line)) for line in page],
        "industry": {
            "note": KINDS[period.kind].total_note,
            "ratio": "" if total.ratio_pct is None else format_ratio(total.ratio_pct, *thresholds),
            "held": "" if total.held_pct is None else format_ratio(total.held_pct, *thresholds),
            "unheld": total.unheld / BAHT_IN["million"],
            "available": total.available / BAHT_IN["million"],
            "required": total.required / BAHT_IN["million"],
            "trend": chart(width=600),
            "narrow_trend": chart(width=340),
            "caveat": trend_caveat(shown),
        },
    }


@require_safe
def as_csv(request: Request, period_id: int) -> FileResponse:
    period = get_object_or_404(listed_periods(), pk=period_id, kind__in=kinds_of(request.user))
    content = register_csv(register_of(period))
    record("register.downloaded", actor=request.user, kind=period.kind, end=str(period.end))
    return download(content, f"register-{period.kind}-{period.end}.csv")
