"""What-if scenarios: run one, read its lines, download it, and keep it by name."""

from http import HTTPStatus
from typing import Any
from uuid import UUID

from django.http import FileResponse, Http404
from django.urls import path as route
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.analysis.whatif import Scenario, holdings_like, issuers_like
from submissions.api.base import Endpoint
from submissions.api.figures import LineSerializer, SearchSerializer
from submissions.api.whatif_shapes import (
    SavedWhatIfSerializer,
    WhatIfChangesSerializer,
    WhatIfChoicesSerializer,
    WhatIfResultSerializer,
    WhatIfToSaveSerializer,
    WhatIfWordsSerializer,
)
from submissions.exports.services import open_when_ready, request_what_if
from submissions.kinds.life.analysis.basis import basis_of
from submissions.kinds.life.analysis.whatif import running, saved
from submissions.kinds.life.analysis.whatif.comparison import Comparison
from submissions.kinds.life.analysis.whatif.running import BadScenario
from submissions.models import WhatIf
from submissions.storage import lines
from submissions.storage.results import StoredResult

_TAGS = ["analysis"]
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class OfTheCompany(Endpoint):
    def life_result(self) -> StoredResult:
        return running.for_the_company(self.actor, super().life_result())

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
        result = self.life_result()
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
        after, search = running.run(self.life_result(), self.scenario()).result, self.query(SearchSerializer)
        if key not in after.figures:
            raise Http404
        if (every := after.figure(key).lines) is None:
            return self.paged([], LineSerializer)
        found = lines.ordered(lines.matching(every.collect(), search["q"]), search["sort"])
        return self.paged_rows(found, LineSerializer)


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
        export = request_what_if(actor=self.actor, result=self.life_result(), scenario=self.scenario())
        return open_when_ready(actor=self.actor, export=export)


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
        (ret, _rules), words = basis_of(self.life_result()), self.query(WhatIfWordsSerializer)["q"]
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
        result = self.life_result()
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
        result, changes = self.life_result(), self.body(WhatIfToSaveSerializer)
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
        saved.delete(actor=self.actor, result=self.life_result(), scenario_id=scenario_id)
        return Response(status=HTTPStatus.NO_CONTENT)


urlpatterns = [
    route("", Run.as_view(), name="whatif"),
    route("choices/", Choices.as_view(), name="whatif_choices"),
    route("figures/<path:key>/lines/", Lines.as_view(), name="whatif_lines"),
    route("workbook/", Workbook.as_view(), name="whatif_workbook"),
    route("saved/", Saved.as_view(), name="whatif_saved"),
    route("saved/<uuid:scenario_id>/delete/", Delete.as_view(), name="whatif_delete"),
]
