"""The control totals of each source that a layout read."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.storage.layouts import totals_of


class TallySerializer(s.Serializer[Any]):
    rows = s.IntegerField()
    value = s.FloatField(allow_null=True, help_text="In the source's `unit`. Null where nothing is totalled.")


class LeftOutSerializer(TallySerializer):
    reason = s.CharField(source="reason.en")
    reason_th = s.CharField(source="reason.th")


class AgreementSerializer(s.Serializer[Any]):
    """What the source states at `cell`, against what the rows add up to."""

    stated = s.FloatField()
    found = s.FloatField()
    agrees = s.BooleanField()
    cell = s.CharField(allow_null=True)
    layouts = s.ListField(child=s.CharField(), help_text="Those whose rows the ledger must equal.")

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"label": s.CharField(help_text="A total row's wording, or accounts' prefixes.")}


class SourceTotalsSerializer(s.Serializer[Any]):
    """`read` is `taken` and all that is `left_out`."""

    name = s.CharField(help_text="The file, and in a workbook its sheet. A finding's `sheet` is the same.")
    layout = s.CharField()
    sha256 = s.CharField(help_text="The layout's.")
    of = s.CharField(allow_null=True, help_text="What is totalled.")
    unit = s.CharField(allow_null=True)
    read = TallySerializer()
    left_out = LeftOutSerializer(many=True)
    taken = TallySerializer()
    own_total = AgreementSerializer(allow_null=True, help_text="Its last total row, or the first that differs.")
    ledger = AgreementSerializer(many=True)


class Sources(Endpoint):
    @extend_schema(
        operation_id="list_sources", summary="List a filing's sources", responses=SourceTotalsSerializer(many=True)
    )
    def get(self, request: Request, **path: Any) -> Response:
        """Each sheet or file that a layout read, with its control totals. Empty for a return in our own template."""
        return self.paged(totals_of(self.version()), SourceTotalsSerializer)
