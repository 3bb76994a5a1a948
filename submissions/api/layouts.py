"""A company's layouts, and those that read a filing."""

from http import HTTPStatus
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.layouts import InvalidLayout, Layout
from calc.package.layout import safe_name
from submissions.api.base import Endpoint
from submissions.api.shapes import PersonSerializer
from submissions.models import Company, CompanyLayout, Role
from submissions.models.people import READING_ROLES
from submissions.storage.layouts import current, layout_of, used_by
from submissions.support.files import download
from submissions.support.refusal import NotPermitted
from submissions.support.reports.words import say
from submissions.workflow import layouts

_DATA = "In the words of docs/layouts.md."


class LayoutSerializer(s.Serializer[Any]):
    """One version of a layout. It never changes."""

    id = s.IntegerField()
    company = s.CharField(source="company.code")
    name = s.CharField()
    number = s.IntegerField(help_text="From 1. Saving or retiring a layout adds the next.")
    sha256 = s.CharField()
    retired = s.BooleanField()
    by = PersonSerializer()
    at = s.DateTimeField()
    layout = s.DictField(source="data", help_text=_DATA)


class LayoutFilterSerializer(s.Serializer[Any]):
    company = s.CharField(source="company__code", required=False, help_text="Its code.")
    name = s.CharField(required=False)
    all = s.BooleanField(default=False, help_text="Include earlier versions, and retired layouts.")


class SaveLayoutSerializer(s.Serializer[Any]):
    """Give either `yaml` or `layout`."""

    company = s.CharField(required=False, help_text="Its code. Needed only by one who prepares for several.")
    yaml = s.CharField(required=False, trim_whitespace=False)
    layout = s.DictField(required=False, help_text=_DATA)
    base = s.IntegerField(default=None, allow_null=True, help_text="The `number` that this replaces, if there is one.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if ("yaml" in given) == ("layout" in given):
            raise s.ValidationError({"layout": _("Give either yaml or layout.")})
        try:
            layout = Layout.from_yaml(given["yaml"]) if "yaml" in given else Layout.from_data(given["layout"])
        except InvalidLayout as invalid:
            faults: dict[str, list[str]] = {}
            for each in invalid.problems:
                place = ("yaml" if "yaml" in given else "layout", *each.path)
                faults.setdefault(".".join(map(str, place)), []).append(say(each.message))
            raise s.ValidationError(faults) from invalid
        return given | {"layout": layout}


@extend_schema(tags=["layouts"])
class OfOwnCompanies(Endpoint):
    """A regulator sees only those that read a submitted return, through its filing."""

    def companies(self) -> QuerySet[Company]:
        return self.actor.companies(*READING_ROLES)

    def visible(self) -> QuerySet[CompanyLayout]:
        return CompanyLayout.unscoped.filter(company__in=self.companies()).select_related("company", "by")

    def kept(self) -> CompanyLayout:
        return get_object_or_404(self.visible(), pk=self.kwargs["layout_id"])


class Layouts(OfOwnCompanies):
    @extend_schema(
        operation_id="list_layouts",
        summary="List layouts",
        parameters=[LayoutFilterSerializer],
        responses=LayoutSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """Those that will read the next upload, of each company whose returns the caller works on."""
        wanted, found = self.query(LayoutFilterSerializer), self.visible()
        if not wanted.pop("all"):
            found = found.filter(pk__in=[each.pk for company in self.companies() for each in current(company)])
        return self.paged(found.filter(**wanted).order_by("company__code", "name", "-number"), LayoutSerializer)

    @extend_schema(
        operation_id="save_layout",
        summary="Save a layout",
        request=SaveLayoutSerializer,
        responses={201: LayoutSerializer},
    )
    def post(self, request: Request) -> Response:
        """Adds the next version of its name, unless it is the same as the one in use. No uploaded return changes."""
        prepared = self.actor.companies(Role.PREPARER)
        if not prepared:
            raise NotPermitted(_("Only a company's preparer can change its layouts."))
        given = self.body(SaveLayoutSerializer)
        named = [each for each in prepared if each.code == given.get("company", each.code)]
        if len(named) != 1:
            raise s.ValidationError({"company": _("Give the code of a company whose returns you prepare.")})
        kept = layouts.save(actor=self.actor, company=named[0], layout=given["layout"], base=given["base"])
        return Response(LayoutSerializer(kept).data, HTTPStatus.CREATED)


class OneLayout(OfOwnCompanies):
    @extend_schema(operation_id="read_layout", summary="Read a version of a layout", responses=LayoutSerializer)
    def get(self, request: Request, **path: Any) -> Response:
        """Whether it is in use or not."""
        return Response(LayoutSerializer(self.kept()).data)


class LayoutFile(OfOwnCompanies):
    @extend_schema(
        operation_id="export_layout",
        summary="Export a layout",
        responses={(200, "application/yaml"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, **path: Any) -> FileResponse:
        """As YAML, which `rbcweb calc --layouts` takes."""
        kept = self.kept()
        file = download(layout_of(kept).to_yaml().encode(), safe_name(f"{kept.name}.yaml"))
        file["Content-Type"] = "application/yaml"
        return file


class Retire(OfOwnCompanies):
    @extend_schema(operation_id="retire_layout", summary="Retire a layout", request=None, responses=LayoutSerializer)
    def post(self, request: Request, **path: Any) -> Response:
        """No later upload is read with it. The id must be of its last version. Saving it again brings it back."""
        kept = self.kept()
        retired = layouts.retire(actor=self.actor, company=kept.company, name=kept.name, base=kept.number)
        return Response(LayoutSerializer(retired).data)


class UsedLayouts(Endpoint):
    @extend_schema(
        operation_id="list_filing_layouts", summary="List a filing's layouts", responses=LayoutSerializer(many=True)
    )
    def get(self, request: Request, **path: Any) -> Response:
        """Those that read its files, as they were then."""
        return self.paged(used_by(self.version()), LayoutSerializer)
