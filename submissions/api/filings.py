"""Listing, uploading and reading filings."""

from http import HTTPStatus
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.reading import Reading
from submissions.api.shapes import FilingSerializer, FilingSummarySerializer
from submissions.filings.uploads import upload
from submissions.kinds import KINDS
from submissions.models import Company, Role, State, User, Version
from submissions.refusal import NotPermitted

SET_ASIDE = (State.SUPERSEDED, State.WITHDRAWN)


class FilterSerializer(s.Serializer[Any]):
    company = s.CharField(source="company__code", required=False, help_text="Its code.")
    kind = s.ChoiceField(list(KINDS), source="filing__period__kind", required=False)
    period = s.DateField(source="filing__period__end", required=False, help_text="Its last day.")
    state = s.ChoiceField(State.choices, required=False)
    all = s.BooleanField(default=False, help_text="Include superseded and withdrawn versions.")


class UploadSerializer(s.Serializer[Any]):
    file = s.FileField(help_text="A workbook, or a zip of CSV files.")
    company = s.CharField(required=False, help_text="A company's code. The file must then name that company.")


def shown(version: Version, reader: User, **response: Any) -> Response:
    """`version` as it is now, which is not as a service left it if the worker has been quick."""
    return Response(FilingSerializer(Reading(Version.visible_to(reader).get(pk=version.pk), reader)).data, **response)


class Filings(Endpoint):
    parser_classes = [MultiPartParser]

    @extend_schema(
        operation_id="list_filings",
        summary="List filings",
        parameters=[FilterSerializer],
        responses=FilingSummarySerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """Newest first. Superseded and withdrawn versions are left out unless `all` or `state` asks for them."""
        wanted = self.query(FilterSerializer)
        hidden = () if wanted.pop("all") or "state" in wanted else SET_ASIDE
        versions = Version.visible_to(self.actor).filter(**wanted).exclude(state__in=hidden)
        ordered = versions.defer("layout", "run__findings", "filing__period__inputs").order_by("-uploaded_at", "pk")
        return self.paged(ordered, FilingSummarySerializer, lambda version: Reading(version, self.actor))

    @extend_schema(
        operation_id="upload", summary="Upload a return", request=UploadSerializer, responses={201: FilingSerializer}
    )
    def post(self, request: Request) -> Response:
        """Makes a new version and queues its calculation. Read it until its `state` is no longer `calculating`."""
        given = self.body(UploadSerializer)
        version = upload(actor=self.actor, file=given["file"], company=self._company(given.get("company")))
        location = request.build_absolute_uri(reverse("api:filing", args=[version.pk]))
        return shown(version, self.actor, status=HTTPStatus.CREATED, headers={"Location": location})

    def _company(self, code: str | None) -> Company | None:
        company = self.actor.companies(Role.PREPARER).filter(code=code).first() if code else None
        if code and company is None:
            raise NotPermitted(_("Only a company's preparer can upload its return."))
        return company


class OneFiling(Endpoint):
    @extend_schema(operation_id="read_filing", summary="Read a filing", responses=FilingSerializer)
    def get(self, request: Request, **path: Any) -> Response:
        """Its state, figures and findings, and what can be done next."""
        return Response(FilingSerializer(Reading(self.version(), self.actor)).data)
