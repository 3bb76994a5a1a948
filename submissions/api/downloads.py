"""Files: blank workbooks, what was uploaded, and what is made from it."""

from http import HTTPStatus
from typing import Any

from django.http import FileResponse, Http404
from django.urls import reverse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.tables.workbook import blank_workbook
from calc.text import LANGUAGES
from submissions.api.base import Endpoint
from submissions.api.schema import A_FILE
from submissions.contract import KINDS
from submissions.exports import services
from submissions.models import Export, Stage
from submissions.support.files import download
from submissions.support.reports.words import language
from submissions.workflow.uploads import open_upload

KIND = OpenApiParameter("kind", location="path", enum=list(KINDS))


class WantedSerializer(s.Serializer[Any]):
    what = s.ChoiceField([what.value for what in services.OF_A_VERSION])
    language = s.ChoiceField(LANGUAGES, default=language, help_text="By default, that of Accept-Language.")


class ExportSerializer(s.Serializer[Any]):
    id = s.UUIDField()
    what = s.CharField()
    language = s.CharField()
    stage = s.ChoiceField(Stage.choices, help_text="The file can be fetched once this is `done`.")
    percent = s.IntegerField()
    file_name = s.CharField()
    file_size = s.IntegerField(allow_null=True)
    file_sha256 = s.CharField()


def accepted(request: Request, export: Export) -> Response:
    export.refresh_from_db()
    location = request.build_absolute_uri(reverse("api:export", args=[export.pk]))
    return Response(ExportSerializer(export).data, HTTPStatus.ACCEPTED, headers={"Location": location})


@extend_schema(tags=["files"], responses=A_FILE)
class Download(Endpoint):
    pass


class BlankWorkbook(Download):
    @extend_schema(operation_id="blank_workbook", summary="Download a blank workbook", parameters=[KIND])
    def get(self, request: Request, kind: str) -> FileResponse:
        """With Thai and English headings, drop-downs and a help sheet."""
        if kind not in KINDS:
            raise Http404
        return download(blank_workbook(KINDS[kind].schema), f"{kind}-blank.xlsx")


class UploadedFile(Download):
    @extend_schema(operation_id="download_upload", summary="Download the uploaded file")
    def get(self, request: Request, **path: Any) -> FileResponse:
        """Byte for byte as it came."""
        return open_upload(actor=self.actor, version_id=path["id"])


class Package(Download):
    @extend_schema(operation_id="download_package", summary="Download the signed package")
    def get(self, request: Request, **path: Any) -> FileResponse:
        """The zip that `rbcweb verify` checks, once the worker has made it. There is one once appendix ก is signed."""
        return services.package_now(actor=self.actor, version_id=path["id"])


class ReceiptFile(Download):
    @extend_schema(operation_id="download_receipt", summary="Download the receipt")
    def get(self, request: Request, **path: Any) -> FileResponse:
        """As a PDF, once the return is submitted."""
        return download(*services.receipt_file(actor=self.actor, version_id=path["id"]))


class Exports(Endpoint):
    only_reads = True

    @extend_schema(
        operation_id="request_export",
        summary="Ask for an export",
        tags=["files"],
        request=WantedSerializer,
        responses={202: ExportSerializer},
    )
    def post(self, request: Request, **path: Any) -> Response:
        """The worker makes it. Until appendix ก is signed, it is marked DRAFT. A read-only token may ask."""
        version = self.version()
        wanted = self.body(WantedSerializer)
        return accepted(request, services.request_export(actor=self.actor, version_id=version.pk, **wanted))


class OneExport(Endpoint):
    @extend_schema(operation_id="read_export", summary="Follow an export", tags=["files"], responses=ExportSerializer)
    def get(self, request: Request, **path: Any) -> Response:
        """Read it until its `stage` is `done` or `failed`."""
        return Response(ExportSerializer(services.visible_export(self.actor, path["id"])).data)


class ExportFile(Download):
    @extend_schema(operation_id="download_export", summary="Download an export")
    def get(self, request: Request, **path: Any) -> FileResponse:
        """Refused until it is done, and again once the return has changed."""
        return services.open_export(actor=self.actor, export_id=path["id"])
