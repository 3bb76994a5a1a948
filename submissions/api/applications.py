"""Reading financial groups' applications for permission. They are written and signed only on the pages."""

from typing import Any
from uuid import UUID

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.shapes import COMPANY_DELIVERS, DeliverySerializer
from submissions.applications import downloads
from submissions.applications.content import Content
from submissions.models import Application, ApplicationState


class ApplicationSerializer(s.Serializer[Any]):
    id = s.UUIDField()
    reference = s.CharField()
    company = s.CharField(source="company.code")
    state = s.CharField(help_text=f"One of: {', '.join(ApplicationState.values)}.")
    company_delivers = s.BooleanField(help_text=COMPANY_DELIVERS)
    submitted_at = s.DateTimeField(allow_null=True)
    decision_due = s.DateField(allow_null=True)
    decided_at = s.DateTimeField(allow_null=True)
    decision = s.CharField(help_text="The Bank of Thailand's reasons and conditions.")


class WholeApplicationSerializer(s.Serializer[Any]):
    application = ApplicationSerializer()
    delivery = DeliverySerializer(source="application.certification.delivery", allow_null=True)
    complete = s.BooleanField()
    content = s.DictField(source="to_data", help_text="What is signed: the answers that apply, and each file's hash.")
    content_sha256 = s.CharField(source="sha256")


@extend_schema(tags=["applications"])
class Applications(Endpoint):
    @extend_schema(
        operation_id="list_applications", summary="List applications", responses=ApplicationSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """A group's own, or for the Bank of Thailand those submitted."""
        return self.paged(Application.visible_to(self.actor), ApplicationSerializer)


@extend_schema(tags=["applications"])
class OneApplication(Endpoint):
    @extend_schema(operation_id="read_application", summary="Read an application", responses=WholeApplicationSerializer)
    def get(self, request: Request, application_id: UUID) -> Response:
        """With its answers."""
        application = Application.visible_to(self.actor).get(pk=application_id)
        return Response(WholeApplicationSerializer(Content(application)).data)


@extend_schema(tags=["applications"])
class ApplicationPdf(Endpoint):
    @extend_schema(
        operation_id="download_application",
        summary="Download an application",
        responses={(200, "application/pdf"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, application_id: UUID) -> FileResponse:
        """Marked DRAFT until it is signed."""
        return downloads.application_pdf(actor=self.actor, application_id=application_id)


@extend_schema(tags=["applications"])
class ApplicationAttachment(Endpoint):
    @extend_schema(
        operation_id="download_application_file",
        summary="Download an attachment",
        responses={(200, "*/*"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, application_id: UUID, slot: str) -> FileResponse:
        """`slot` is a key of the content's `files`."""
        return downloads.attachment(actor=self.actor, application_id=application_id, slot=slot)
