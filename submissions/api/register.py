"""The regulator's periods, and the register of each."""

from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.downloads import KIND, ExportSerializer, accepted
from submissions.api.shapes import STATUSES, CompanySerializer, HeadlineSerializer, ReceiptSerializer
from submissions.exports.services import request_period_export
from submissions.models import Period, State
from submissions.regulator.obligations import kinds_of, listed_periods
from submissions.regulator.register import register_of

_PERIOD = [KIND, OpenApiParameter("end", date, location="path", description="The period's last day.")]


class PeriodSerializer(s.Serializer[Any]):
    kind = s.CharField()
    end = s.DateField()
    due = s.DateField()
    board_due = s.DateField(allow_null=True, help_text="Of appendix ข, where the period asks for it.")


class DeadlineSerializer(s.Serializer[Any]):
    due = s.DateField()
    extended = s.BooleanField()
    met_on = s.DateField(allow_null=True)
    self_reported = s.BooleanField(help_text="Whether `met_on` is that of a delivery that the company made itself.")
    days_late = s.IntegerField(help_text="Until it was met, or else until today.")
    overdue = s.BooleanField()


class StandingSerializer(s.Serializer[Any]):
    id = s.UUIDField()
    state = s.ChoiceField(State.choices)
    version = s.IntegerField(source="number")
    receipt = ReceiptSerializer()


class RegisterLineSerializer(s.Serializer[Any]):
    company = CompanySerializer(source="obligation.company")
    filing = StandingSerializer(source="obligation.standing", allow_null=True, help_text="The last one submitted.")
    deadline = DeadlineSerializer(source="obligation.deadline", allow_null=True)
    board_deadline = DeadlineSerializer(source="obligation.board_deadline", allow_null=True)
    status = s.ChoiceField(STATUSES, source="headline.status", allow_null=True)
    headline = HeadlineSerializer(allow_null=True)
    trend = s.DictField(child=s.FloatField(allow_null=True), help_text="The ratio in percent, by period's end.")
    held_trend = s.DictField(child=s.FloatField(allow_null=True), help_text="The headline's `held_pct`, likewise.")


class TotalSerializer(s.Serializer[Any]):
    returns = s.IntegerField()
    ratio_pct = s.FloatField(allow_null=True, help_text="Of the sums, and not a mean of ratios.")
    denominator = s.FloatField(help_text="Of `ratio_pct`, in baht: capital required, or groups' risk-weighted assets.")
    available = s.FloatField(help_text="Capital, in baht.")
    short = s.IntegerField(help_text="The returns whose balance sheet does not hold their capital.")
    held = s.FloatField(allow_null=True, help_text="`available` without what those lack, if there are any.")
    held_pct = s.FloatField(allow_null=True, help_text="The ratio on `held`.")

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"required": s.FloatField(help_text="Capital, in baht.")}


class RegisterSerializer(s.Serializer[Any]):
    period = PeriodSerializer()
    companies = RegisterLineSerializer(source="lines", many=True)
    total = TotalSerializer()
    totals = s.DictField(child=TotalSerializer(), help_text="Of whichever companies filed, by period's end.")
    breaks = s.ListField(
        child=s.DateField(), help_text="The periods whose total is of other companies than the total before it."
    )
    like_for_like = s.DictField(
        child=TotalSerializer(), help_text="The period before and this one, over the companies that filed in both."
    )


@extend_schema(tags=["regulator"])
class Supervising(Endpoint):
    def periods(self) -> QuerySet[Period]:
        if not self.actor.regulators():
            raise Http404
        return listed_periods().filter(kind__in=kinds_of(self.actor))

    def period(self) -> Period:
        try:
            end = date.fromisoformat(self.kwargs["end"])
        except ValueError as wrong:
            raise Http404 from wrong
        return get_object_or_404(self.periods(), kind=self.kwargs["kind"], end=end)


class Periods(Supervising):
    @extend_schema(operation_id="list_periods", summary="List periods", responses=PeriodSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The latest first."""
        return self.paged(self.periods().defer("inputs", "wording"), PeriodSerializer)


class PeriodRegister(Supervising):
    @extend_schema(
        operation_id="read_register", summary="Read a register", parameters=_PERIOD, responses=RegisterSerializer
    )
    def get(self, request: Request, **path: Any) -> Response:
        """Who has filed and who is late, each ratio with its trend, and the total of all returns."""
        return Response(RegisterSerializer(register_of(self.period())).data)


class PeriodExports(Supervising):
    only_reads = True

    @extend_schema(
        operation_id="request_period_export",
        summary="Ask for all of a period's packages",
        parameters=_PERIOD,
        request=None,
        responses={202: ExportSerializer},
    )
    def post(self, request: Request, **path: Any) -> Response:
        """One zip, which the worker makes. A read-only token may ask."""
        return accepted(request, request_period_export(actor=self.actor, period=self.period()))
