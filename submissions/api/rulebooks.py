"""The rulebooks and their published versions. No token can change one."""

from datetime import date
from typing import Any

from django.http import FileResponse, Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.rulebooks.editing import in_force
from calc.rulebooks.library import in_force_from
from submissions import clock
from submissions.api.base import Endpoint
from submissions.models import Regulator
from submissions.rulebooks import publishing
from submissions.storage.in_force import REGULATOR_OF, published, rulebook_named, rulebook_or_404
from submissions.support.files import download

_WORDS = "By language: `en` and `th`."


class RulebookVersionSerializer(s.Serializer[Any]):
    number = s.IntegerField()
    start = s.DateField(help_text="The first valuation date that it governs.")
    reason = s.CharField()
    published_at = s.DateTimeField()
    changes = s.DictField(help_text="Each changed parameter's `value`, `clause`, `standing` and `note`.")


class RulebookSerializer(s.Serializer[Any]):
    name = s.CharField()
    title = s.DictField(child=s.CharField(), help_text=_WORDS)
    regulator = s.ChoiceField(Regulator.choices)
    in_force_from = s.DateField()
    version = s.IntegerField(help_text="The latest. Version 1 ships with the product.")
    versions = RulebookVersionSerializer(many=True, help_text="Those that the regulator has published.")


class RulesOnSerializer(RulebookSerializer):
    on = s.DateField()
    parameters = s.ListField(
        child=s.DictField(),
        help_text="Each has `name`, `label`, `unit`, `value`, `from`, `clause`, `standing` and `note`. "
        "One with a last day has `until`, and one that a later release added has `since`.",
    )


class RulesQuerySerializer(s.Serializer[Any]):
    on = s.DateField(required=False, help_text="A valuation date. Today, unless given.")


def _described(name: str, day: date | None = None) -> dict[str, Any]:
    book = rulebook_named(name)
    return {
        "name": name,
        "title": book.title.to_data(),
        "regulator": REGULATOR_OF[name],
        "in_force_from": in_force_from(book),
        "version": book.version,
        "versions": published(name),
        "on": day,
        "parameters": [parameter.to_data() for parameter in in_force(book, day)] if day else [],
    }


@extend_schema(tags=["rulebooks"])
class Rulebooks(Endpoint):
    @extend_schema(operation_id="list_rulebooks", summary="List rulebooks", responses=RulebookSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Each with the versions that its regulator has published. Drafts are never shown."""
        return self.paged(list(REGULATOR_OF), RulebookSerializer, _described)


@extend_schema(tags=["rulebooks"])
class OneRulebook(Endpoint):
    @extend_schema(
        operation_id="read_rulebook",
        summary="Read a rulebook on a date",
        parameters=[RulesQuerySerializer],
        responses=RulesOnSerializer,
    )
    def get(self, request: Request, name: str) -> Response:
        """The latest version's parameters on one valuation date."""
        if name not in REGULATOR_OF:
            raise Http404
        day = self.query(RulesQuerySerializer).get("on", clock.today())
        return Response(RulesOnSerializer(_described(name, day)).data)


@extend_schema(tags=["rulebooks"])
class RulebookFile(Endpoint):
    @extend_schema(operation_id="export_rulebook", summary="Export a version", responses=OpenApiTypes.OBJECT)
    def get(self, request: Request, name: str, number: int) -> FileResponse:
        """Every parameter with its whole history: the file that `rbcweb calc --rules` takes."""
        return download(*publishing.export(actor=self.actor, book=rulebook_or_404(name, number)))
