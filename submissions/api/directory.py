"""Who the caller is, and whose returns they deal with."""

from typing import Any

from django.db.models import Q
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.shapes import CompanySerializer
from submissions.models import Company, Role, Scope


class AppointmentSerializer(s.Serializer[Any]):
    role = s.ChoiceField(Role.choices)
    company = s.CharField(source="company.code", allow_null=True)
    regulator = s.CharField(help_text="Blank for a role at a company.")


class CallerSerializer(s.Serializer[Any]):
    name = s.CharField(source="owner.name")
    email = s.EmailField(source="owner.email")
    roles = AppointmentSerializer(source="owner.appointments", many=True)
    scope = s.ChoiceField(Scope.choices)
    expires_at = s.DateTimeField()


@extend_schema(tags=["directory"])
class Caller(Endpoint):
    @extend_schema(operation_id="read_caller", summary="Check a token", responses=CallerSerializer)
    def get(self, request: Request) -> Response:
        """The token's scope and expiry, and its owner's roles as they are now."""
        return Response(CallerSerializer(request.auth).data)


@extend_schema(tags=["directory"])
class Companies(Endpoint):
    @extend_schema(operation_id="list_companies", summary="List companies", responses=CompanySerializer(many=True))
    def get(self, request: Request) -> Response:
        """Those that the caller serves or supervises."""
        mine = Q(pk__in=self.actor.companies(*Role)) | Q(regulator__in=self.actor.regulators())
        return self.paged(Company.objects.filter(mine).order_by("code"), CompanySerializer)
