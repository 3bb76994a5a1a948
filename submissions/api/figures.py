"""From the ratio down to a spreadsheet row."""

from typing import Any, get_args

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.figures import Unit
from submissions.api.base import Endpoint
from submissions.storage import lines
from submissions.storage.places import made_by_layouts, with_places
from submissions.storage.results import Node
from submissions.storage.stored_rows import empty_cells, load_row, source_row


class FigureSerializer(s.Serializer[Any]):
    key = s.CharField()
    title = s.CharField(source="label")
    value = s.FloatField()
    unit = s.ChoiceField(get_args(Unit))
    sign = s.IntegerField(help_text="How it enters its parent: 1 added, -1 subtracted, 0 a working figure.")
    clause = s.CharField()
    method = s.CharField()
    has_lines = s.BooleanField()
    parts = s.SerializerMethodField(help_text="The keys of the figures that it is made from.")

    def get_parts(self, node: Node) -> list[str]:
        return [part.key for part in node.parts]


class PlaceSerializer(s.Serializer[Any]):
    sheet = s.CharField(help_text="The uploaded file or sheet, as findings name it.")
    row = s.IntegerField(help_text="As the spreadsheet numbers it.")
    cells = s.ListField(child=s.CharField(), help_text="Those from which a layout made the row's amount.")


class LineSerializer(s.Serializer[Any]):
    table = s.CharField(allow_null=True)
    row = s.IntegerField(allow_null=True, help_text="As the spreadsheet numbers it, unless a layout made it.")
    place = PlaceSerializer(allow_null=True, help_text="Where the row stands in the uploaded files.")
    id = s.CharField(allow_null=True)
    name = s.CharField(allow_null=True)
    amount = s.FloatField(allow_null=True, help_text="What the factor applies to.")
    factor_pct = s.FloatField(allow_null=True)
    value = s.FloatField(help_text="This line's part of the figure.")
    reason_en = s.CharField(allow_null=True)
    reason_th = s.CharField(allow_null=True)
    clause = s.CharField(allow_null=True)
    standing = s.CharField(allow_null=True)


class SearchSerializer(s.Serializer[Any]):
    q = s.CharField(default="", allow_blank=True, max_length=200, help_text="Words in the id, name or reason.")
    sort = s.ChoiceField([sign + order for order in lines.ORDERS for sign in ("", "-")], default="-value")


class Figures(Endpoint):
    @extend_schema(
        operation_id="list_figures", summary="List figures", tags=["figures"], responses=FigureSerializer(many=True)
    )
    def get(self, request: Request, **path: Any) -> Response:
        """Each figure with its clause and method, followed by its parts."""
        return self.paged([trail[-1] for trail in self.result().trails.values()], FigureSerializer)


class OneFigure(Endpoint):
    @extend_schema(operation_id="read_figure", summary="Explain a figure", tags=["figures"], responses=FigureSerializer)
    def get(self, request: Request, key: str, **path: Any) -> Response:
        """Its value, clause, method and parts."""
        result = self.result()
        if key not in result.trails:
            raise Http404
        return Response(FigureSerializer(result.node(key)).data)


class Lines(Endpoint):
    @extend_schema(
        operation_id="list_lines",
        summary="List a figure's lines",
        tags=["figures"],
        parameters=[SearchSerializer],
        responses=LineSerializer(many=True),
    )
    def get(self, request: Request, key: str, **path: Any) -> Response:
        """The lines that add up to the figure, each with its factor, reason, clause and source row."""
        result = self.result()
        if key not in result.trails:
            raise Http404
        search = self.query(SearchSerializer)
        if not result.node(key).has_lines:
            return self.paged([], LineSerializer)
        found = lines.ordered(lines.matching(lines.load(result, key), search["q"]), search["sort"])
        page = (found.row(index, named=True) for index in self.paginate_queryset(range(found.height)) or ())
        return self.get_paginated_response(LineSerializer(with_places(result.version, page), many=True).data)


class Row(Endpoint):
    @extend_schema(operation_id="read_row", summary="Read a source row", tags=["figures"], responses=dict)
    def get(self, request: Request, table: str, row: int, **path: Any) -> Response:
        """One row of the uploaded file as it was read, by its columns' clean names.

        `defaulted` names the columns that took their default, as the file left them empty or out. It is null for a
        row that release 1.0.0 stored, which kept no note of that.

        If layouts made its table, `places` has the `sheet`, `row` and `cells` of each value that cells gave.
        """
        version = self.result().version
        values = source_row(version, table, row)
        if values is None:
            raise Http404
        alone, empty = load_row(version, table, row), empty_cells(version, table, row)
        places = {name: alone.place(row, name) for name in values}
        usual = [
            each.name
            for each in alone.spec.columns
            if each.default is not None and values.get(each.name) == each.default
        ]
        values["defaulted"] = (
            None if empty is None else [name for name in usual if name in empty or not places[name].cell]
        )
        if made_by_layouts(version, table):
            values["places"] = {name: PlaceSerializer(place).data for name, place in places.items() if place.cell}
        return Response(values)
