"""Listing, uploading and reading filings."""

from http import HTTPStatus
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers as s
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.shapes import STATUSES, FilingSerializer, FilingSummarySerializer, FindingSerializer
from submissions.api.viewing import ViewedVersion
from submissions.contract import KINDS
from submissions.models import Company, Role, State, User, Version
from submissions.storage.sizes import require_one_field
from submissions.storage.today import today_for
from submissions.support.jobs.computations import NotComputed
from submissions.support.refusal import NotPermitted
from submissions.support.sends import StillRunning
from submissions.workflow.uploads import upload_files

SET_ASIDE = (State.SUPERSEDED, State.WITHDRAWN)

TODAY_WAIT_SECONDS = 10


class FilterSerializer(s.Serializer[Any]):
    company = s.CharField(source="company__code", required=False, help_text="Its code.")
    kind = s.ChoiceField(list(KINDS), source="filing__period__kind", required=False)
    period = s.DateField(source="filing__period__end", required=False, help_text="Its last day.")
    state = s.ChoiceField(State.choices, required=False)
    all = s.BooleanField(default=False, help_text="Include superseded and withdrawn versions.")


class FilesField(s.ListField):
    def run_child_validation(self, data: Any) -> list[Any]:
        """A fault is the field's, and not that of a part by its number."""
        return [self.child.run_validation(each) for each in data]


class UploadSerializer(s.Serializer[Any]):
    file = FilesField(
        child=s.FileField(),
        allow_empty=False,
        help_text="One part for each file: our workbook, a zip, or exports that the company's layouts read.",
    )
    company = s.CharField(required=False, help_text="A company's code. The file must then name that company.")
    may_void = s.BooleanField(
        default=True, help_text="If false, a file that would void a review, approval or signature ends as `held`."
    )

    def validate_file(self, file: Any) -> Any:
        require_one_field(self.initial_data)
        return file


class TodaySerializer(s.Serializer[Any]):
    """What corrections since a return's own rulebook would make of it, as `rbcweb verify --json` prints it."""

    corrections = s.ListField(child=s.DictField(), help_text="Parameters, each named by its `label` and `note`.")
    filed_status = s.CharField(help_text="The status by its own rulebook.")
    status = s.ChoiceField(STATUSES, allow_null=True, help_text="Null if today's rules would refuse the file.")
    moves = s.ListField(child=s.DictField(), help_text="Each has `key`, `label`, `unit`, `filed` and `today`.")
    figures = s.DictField(child=s.FloatField(), help_text="Every figure by today's rules.")

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"errors": FindingSerializer(many=True), "causes": FindingSerializer(many=True)}


class FilingTodaySerializer(FilingSerializer):
    """One uploaded version of a return, with its result and what later corrections would make of that."""

    today = s.SerializerMethodField(help_text="Null unless a correction since its rulebook would move it.")
    today_known = s.SerializerMethodField(help_text="If false, `today` has yet to be worked out. Ask again.")

    @extend_schema_field(TodaySerializer(allow_null=True))
    def get_today(self, reading: ViewedVersion) -> dict[str, Any] | None:
        today = self.context["today"]
        return today.to_data() if today else None

    def get_today_known(self, reading: ViewedVersion) -> bool:
        return bool(self.context["known"])


def _today(reading: ViewedVersion) -> dict[str, Any]:
    """A filing can be read whatever has become of the worker."""
    try:
        return {"today": today_for(reading.result, TODAY_WAIT_SECONDS) if reading.result else None, "known": True}
    except (StillRunning, NotComputed):
        return {"today": None, "known": False}


def shown(version: Version, reader: User, **response: Any) -> Response:
    """`version` as it is now, which is not as a service left it if the worker has been quick."""
    return Response(
        FilingSerializer(ViewedVersion(Version.visible_to(reader).get(pk=version.pk), reader)).data, **response
    )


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
        return self.paged(ordered, FilingSummarySerializer, lambda version: ViewedVersion(version, self.actor))

    @extend_schema(
        operation_id="upload", summary="Upload a return", request=UploadSerializer, responses={201: FilingSerializer}
    )
    def post(self, request: Request) -> Response:
        """Makes a new version and queues its calculation. Read it until its `state` is no longer `calculating`."""
        given = self.body(UploadSerializer)
        company = self._company(given.get("company"))
        version = upload_files(actor=self.actor, files=given["file"], company=company, may_void=given["may_void"])
        location = request.build_absolute_uri(reverse("api:filing", args=[version.pk]))
        return shown(version, self.actor, status=HTTPStatus.CREATED, headers={"Location": location})

    def _company(self, code: str | None) -> Company | None:
        company = self.actor.companies(Role.PREPARER).filter(code=code).first() if code else None
        if code and company is None:
            raise NotPermitted(_("Only a company's preparer can upload its return."))
        return company


class OneFiling(Endpoint):
    @extend_schema(operation_id="read_filing", summary="Read a filing", responses=FilingTodaySerializer)
    def get(self, request: Request, **path: Any) -> Response:
        """Its state, figures and findings, and what can be done next."""
        reading = ViewedVersion(self.version(), self.actor)
        return Response(FilingTodaySerializer(reading, context=_today(reading)).data)
