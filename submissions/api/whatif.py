"""What-if scenarios: run one, read its lines, download it, and keep it by name."""

from http import HTTPStatus
from typing import Any, get_args
from uuid import UUID

from django.http import FileResponse, Http404
from django.urls import path as route
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.analysis.whatif import Scenario, holdings_like, issuers_like
from calc.analysis.whatif.scenario import BUYABLE, Side
from calc.tables.life import LIFE
from calc.tables.life_codes import ISSUER_TYPES, RULES
from submissions.analysis.basis import basis_of
from submissions.analysis.whatif import running, saved
from submissions.analysis.whatif.comparison import Comparison
from submissions.analysis.whatif.running import MOST_ROWS, BadScenario
from submissions.api.base import Endpoint
from submissions.api.figures import LineSerializer, SearchSerializer
from submissions.models import WhatIf
from submissions.pages.requests import download
from submissions.runs import lines
from submissions.runs.results import StoredResult

_TAGS = ["analysis"]
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Exact(s.Serializer[Any]):
    """A misspelt change must not pass for no change."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := data.keys() - self.fields.keys()):
            raise s.ValidationError({name: [_("There is no such field.")] for name in unknown})
        return super().to_internal_value(data)


class WhatIfTradeSerializer(Exact):
    asset = s.CharField(max_length=200, help_text="Its id in `assets`.")
    side = s.ChoiceField(get_args(Side))
    amount = s.FloatField(required=False, allow_null=True, help_text="At the moved prices. None for `sell_all`.")


class WhatIfPurchaseSerializer(Exact):
    issuer = s.CharField(max_length=200)
    category = s.ChoiceField(BUYABLE)
    amount = s.FloatField()
    currency = s.CharField(default="THB", max_length=3)
    country = s.CharField(default="TH", max_length=2)
    index = s.CharField(default="", allow_blank=True, max_length=100, help_text="For a foreign share.")
    issuer_type = s.ChoiceField(list(ISSUER_TYPES), default="", allow_blank=True, help_text="A bond needs one.")
    ratings = s.CharField(default="", allow_blank=True, max_length=100)
    maturity_date = s.DateField(required=False, allow_null=True, help_text="A bond needs one.")
    coupon_pct = s.FloatField(default=0.0)
    listed = s.BooleanField(default=False)


class WhatIfDowngradeSerializer(Exact):
    issuer = s.CharField(max_length=200)
    notches = s.IntegerField()


def _rows(shape: type[Exact]) -> s.ListField:
    return s.ListField(child=shape(), default=list, max_length=MOST_ROWS)


class WhatIfChangesSerializer(Exact):
    """Made in this order. Amounts are in the return's unit."""

    rules = s.ChoiceField(list(RULES), default="", allow_blank=True, help_text="Blank for the return's own.")
    curve_bps = s.FloatField(default=0.0, help_text="A parallel rise. A fall is negative.")
    equity_pct = s.FloatField(default=0.0)
    property_pct = s.FloatField(default=0.0)
    trades = _rows(WhatIfTradeSerializer)
    purchases = _rows(WhatIfPurchaseSerializer)
    downgrades = _rows(WhatIfDowngradeSerializer)
    dividend = s.FloatField(default=0.0)
    new_capital = s.FloatField(default=0.0)


class WhatIfToSaveSerializer(WhatIfChangesSerializer):
    name = s.CharField(max_length=100)


class SavedWhatIfSerializer(s.Serializer[Any]):
    id = s.UUIDField()
    name = s.CharField()
    saved_by = s.EmailField()
    saved_at = s.DateTimeField()
    changes = WhatIfChangesSerializer(help_text="In this return's unit, ready to be run.")


class WhatIfMoveSerializer(s.Serializer[Any]):
    key = s.CharField()
    title = s.CharField()
    before = s.FloatField(allow_null=True)
    after = s.FloatField(allow_null=True)
    change = s.FloatField()


class WhatIfResultSerializer(s.Serializer[Any]):
    car_pct_before = s.FloatField(source="stored.figures.car_pct")
    car_pct = s.FloatField(source="outcome.result.figures.car_pct")
    status = s.CharField(source="outcome.result.status")
    rules = s.CharField(source="outcome.result.rules")
    figures = s.DictField(child=s.FloatField(), source="outcome.result.figures")
    moved = WhatIfMoveSerializer(many=True)
    warnings = s.SerializerMethodField(help_text="Those that the return itself does not raise.")

    def get_warnings(self, comparison: Comparison) -> list[dict[str, Any]]:
        return [each.to_data() for each in comparison.warnings]


class WhatIfWordsSerializer(s.Serializer[Any]):
    q = s.CharField(default="", allow_blank=True, max_length=200)


class WhatIfChoicesSerializer(s.Serializer[Any]):
    holdings = s.ListField(child=s.DictField(), help_text="The `id`, `name` and `value` of each.")
    issuers = s.ListField(child=s.DictField(), help_text="The `name` of each, and its number of rated `holdings`.")


class OfTheCompany(Endpoint):
    def result(self) -> StoredResult:
        result = super().result()
        if result.version.layout["kind"] != LIFE.name:
            raise Http404
        return running.for_the_company(self.actor, result)

    def scenario(self) -> Scenario:
        return Scenario.from_data(self.body(WhatIfChangesSerializer))

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, BadScenario):
            exc = s.ValidationError({field or "non_field_errors": reasons for field, reasons in exc.fields.items()})
        return super().handle_exception(exc)


class Run(OfTheCompany):
    only_reads = True

    @extend_schema(
        operation_id="run_what_if",
        summary="Run a what-if",
        tags=_TAGS,
        request=WhatIfChangesSerializer,
        responses=WhatIfResultSerializer,
    )
    def post(self, request: Request, **path: Any) -> Response:
        """The figures after the changes. Nothing is stored, and the return stays as it is."""
        result = self.result()
        return Response(WhatIfResultSerializer(Comparison(result, running.run(result, self.scenario()))).data)


class Lines(OfTheCompany):
    only_reads = True

    @extend_schema(
        operation_id="list_what_if_lines",
        summary="List a figure's lines in a what-if",
        tags=_TAGS,
        parameters=[SearchSerializer],
        request=WhatIfChangesSerializer,
        responses=LineSerializer(many=True),
    )
    def post(self, request: Request, key: str, **path: Any) -> Response:
        """The lines that add up to the figure after the changes."""
        after, search = running.run(self.result(), self.scenario()).result, self.query(SearchSerializer)
        if key not in after.figures:
            raise Http404
        if (every := after.figure(key).lines) is None:
            return self.paged([], LineSerializer)
        found = lines.ordered(lines.matching(every.collect(), search["q"]), search["sort"])
        return self.paged(range(found.height), LineSerializer, lambda index: found.row(index, named=True))


class Workbook(OfTheCompany):
    only_reads = True

    @extend_schema(
        operation_id="download_what_if",
        summary="Download a what-if as a workbook",
        tags=_TAGS,
        request=WhatIfChangesSerializer,
        responses={(HTTPStatus.OK.value, _XLSX): OpenApiTypes.BINARY},
    )
    def post(self, request: Request, **path: Any) -> FileResponse:
        """The changed return, marked as not for filing."""
        return download(*running.workbook(actor=self.actor, result=self.result(), scenario=self.scenario()))


class Choices(OfTheCompany):
    @extend_schema(
        operation_id="find_what_if_choices",
        summary="Find holdings and issuers for a what-if",
        tags=_TAGS,
        parameters=[WhatIfWordsSerializer],
        responses=WhatIfChoicesSerializer,
    )
    def get(self, request: Request, **path: Any) -> Response:
        """The largest that have every word of `q`."""
        (ret, _rules), words = basis_of(self.result()), self.query(WhatIfWordsSerializer)["q"]
        return Response(
            {"holdings": holdings_like(ret, words).to_dicts(), "issuers": issuers_like(ret, words).to_dicts()}
        )


def _shown(kept: WhatIf, result: StoredResult) -> dict[str, Any]:
    about = {"id": kept.pk, "name": kept.name, "saved_by": kept.saved_by.email, "saved_at": kept.saved_at}
    return about | {"changes": saved.scenario_of(kept, result).to_data()}


class Saved(OfTheCompany):
    @extend_schema(
        operation_id="list_what_ifs",
        summary="List saved what-ifs",
        tags=_TAGS,
        responses=SavedWhatIfSerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """All of the company's, whichever return they were made on."""
        result = self.result()
        return self.paged(saved.saved_for(self.actor, result), SavedWhatIfSerializer, lambda each: _shown(each, result))

    @extend_schema(
        operation_id="save_what_if",
        summary="Save a what-if",
        tags=_TAGS,
        request=WhatIfToSaveSerializer,
        responses={HTTPStatus.CREATED.value: SavedWhatIfSerializer},
    )
    def post(self, request: Request, **path: Any) -> Response:
        """It must run on this return, and its name must be new to the company."""
        result, changes = self.result(), self.body(WhatIfToSaveSerializer)
        name = changes.pop("name")
        kept = saved.save(actor=self.actor, result=result, name=name, scenario=Scenario.from_data(changes))
        return Response(SavedWhatIfSerializer(_shown(kept, result)).data, HTTPStatus.CREATED)


class Delete(OfTheCompany):
    @extend_schema(
        operation_id="delete_what_if",
        summary="Delete a saved what-if",
        tags=_TAGS,
        request=None,
        responses={HTTPStatus.NO_CONTENT.value: None},
    )
    def post(self, request: Request, scenario_id: UUID, **path: Any) -> Response:
        """For everyone in the company."""
        saved.delete(actor=self.actor, result=self.result(), scenario_id=scenario_id)
        return Response(status=HTTPStatus.NO_CONTENT)


urlpatterns = [
    route("", Run.as_view(), name="whatif"),
    route("choices/", Choices.as_view(), name="whatif_choices"),
    route("figures/<path:key>/lines/", Lines.as_view(), name="whatif_lines"),
    route("workbook/", Workbook.as_view(), name="whatif_workbook"),
    route("saved/", Saved.as_view(), name="whatif_saved"),
    route("saved/<uuid:scenario_id>/delete/", Delete.as_view(), name="whatif_delete"),
]
