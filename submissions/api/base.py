"""What every endpoint shares."""

from collections.abc import Callable
from typing import Any, cast

import polars as pl
from django.http import Http404
from django.http.response import HttpResponseBase
from django.utils.cache import add_never_cache_headers
from rest_framework.generics import GenericAPIView
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from calc.tables.life import LIFE
from submissions.api.parsing import JsonParser
from submissions.models import User, Version
from submissions.storage.results import StoredResult

Row = dict[str, Any]


class Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 1000


class AlwaysJson(DefaultContentNegotiation):
    """A client that accepts only a zip must still get its zip, or its error."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class Endpoint(GenericAPIView[Any]):
    parser_classes: Any = [JsonParser]
    renderer_classes = [JSONRenderer]
    content_negotiation_class = AlwaysJson
    pagination_class = Pages
    metadata_class = None

    only_reads = False
    """Whether a read-only token may POST here."""

    @property
    def actor(self) -> User:
        return cast(User, self.request.user)

    def version(self) -> Version:
        return Version.visible_to(self.actor).get(pk=self.kwargs["id"])

    def result(self) -> StoredResult:
        result = StoredResult.of(self.version())
        if result is None:
            raise Http404
        return result

    def life_result(self) -> StoredResult:
        result = self.result()
        if result.version.layout["kind"] != LIFE.name:
            raise Http404
        return result

    def body(self, shape: type[Serializer[Any]]) -> dict[str, Any]:
        return _valid(shape(data=self.request.data))

    def query(self, shape: type[Serializer[Any]]) -> dict[str, Any]:
        return _valid(shape(data=self.request.query_params))

    def paged(
        self, items: Any, shape: type[Serializer[Any]], each: Callable[[Any], Any] = lambda item: item
    ) -> Response:
        page = [each(item) for item in self.paginate_queryset(items) or ()]
        return self.get_paginated_response(shape(page, many=True).data)

    def paged_rows(
        self, rows: pl.DataFrame, shape: type[Serializer[Any]], each: Callable[[Row], Row] = lambda row: row
    ) -> Response:
        """Only the page's rows leave the table."""
        return self.paged(range(rows.height), shape, lambda index: each(rows.row(index, named=True)))

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        finished: HttpResponseBase = super().finalize_response(request, response, *args, **kwargs)
        add_never_cache_headers(finished)
        return finished


def _valid(given: Serializer[Any]) -> dict[str, Any]:
    given.is_valid(raise_exception=True)
    return dict(given.validated_data)
