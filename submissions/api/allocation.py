"""Where a life return's capital goes, and how much room is left."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.analysis.allocation.headroom import LIMITS, THRESHOLDS, margins
from calc.analysis.allocation.owners import KINDS
from calc.analysis.allocation.parts import GROUPINGS
from submissions.api.base import Endpoint
from submissions.kinds.life.analysis import allocation


class AllocatedSerializer(s.Serializer[Any]):
    name = s.CharField()
    value = s.FloatField(allow_null=True, help_text="For a product, its 75th-percentile reserve.")
    charge = s.FloatField(help_text="Its own charges, before diversification.")
    capital = s.FloatField(help_text="Its part of the total capital required. Negative if it lowers the total.")
    per_100 = s.FloatField(allow_null=True, help_text="`capital` for each 100 of the size of `value`.")
    share_pct = s.FloatField(help_text="Of the total capital required.")
    by_risk = s.SerializerMethodField(help_text="`capital`, split by the risk that it comes through.")

    def get_by_risk(self, row: dict[str, Any]) -> dict[str, float]:
        return dict(row["by_risk"])


class AllocatedPartSerializer(AllocatedSerializer):
    kind = s.CharField(help_text=f"One of {', '.join(KINDS)}.")
    table = s.CharField()
    row = s.IntegerField(allow_null=True, help_text="As the spreadsheet numbers it.")
    id = s.CharField()
    category = s.CharField(allow_null=True)
    issuer = s.CharField(allow_null=True)
    rating = s.CharField(allow_null=True, help_text="As used for credit risk, or `government` or `unrated`.")
    currency = s.CharField(allow_null=True)
    portfolio = s.CharField(allow_null=True)


class AllocatedGroupSerializer(AllocatedSerializer):
    key = s.CharField(help_text="Parts that the grouping cannot place go by their kind, after a colon.")
    count = s.IntegerField(help_text="Its parts.")


class GroupingSerializer(s.Serializer[Any]):
    by = s.ChoiceField(GROUPINGS, default=GROUPINGS[0])
    sort = s.ChoiceField(allocation.SORTS, default=allocation.LARGEST_FIRST)


class PartSearchSerializer(GroupingSerializer):
    kind = s.ChoiceField(list(KINDS), required=False)
    group = s.CharField(required=False, help_text="The `key` of one group under `by`.")
    q = s.CharField(default="", allow_blank=True, max_length=200, help_text="Words in the id, name or issuer.")


class ConcentrationLimitSerializer(s.Serializer[Any]):
    limit = s.CharField(help_text=f"One of {', '.join(LIMITS)}.")
    title = s.CharField()
    name = s.CharField(allow_null=True, help_text="The issuer, fund or reinsurer, for a limit on one.")
    grade = s.IntegerField(allow_null=True, help_text="For a limit on the reinsurers of one grade.")
    base = s.FloatField(help_text="Total assets or, for reinsurers, all recoverables.")
    held = s.FloatField()
    held_pct = s.FloatField(help_text="Of `base`.")
    limit_pct = s.FloatField(help_text="Of `base`.")
    used_pct = s.FloatField(allow_null=True, help_text="Of the limit.")
    headroom = s.FloatField(help_text="What could be added with `base` unchanged. Negative above the limit.")
    above = s.BooleanField()


class RatioMarginSerializer(s.Serializer[Any]):
    threshold = s.CharField(help_text=f"One of {', '.join(THRESHOLDS)}.")
    level_pct = s.FloatField()
    capital_to_lose = s.FloatField(help_text="The fall in total capital available that takes the ratio there.")
    requirement_to_add = s.FloatField(allow_null=True, help_text="The rise in total capital required that does.")


class Parts(Endpoint):
    @extend_schema(
        operation_id="list_allocation",
        summary="Allocate the requirement",
        tags=["figures"],
        parameters=[PartSearchSerializer],
        responses=AllocatedPartSerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """A life return's holdings, products and other parts, whose `capital` sums to the total capital required."""
        found = allocation.parts_of(self.life_result(), **self.query(PartSearchSerializer))
        return self.paged_rows(found, AllocatedPartSerializer, allocation.named_part)


class Groups(Endpoint):
    @extend_schema(
        operation_id="group_allocation",
        summary="Group the allocation",
        tags=["figures"],
        parameters=[GroupingSerializer],
        responses=AllocatedGroupSerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """Every grouping sums to the total capital required."""
        found = allocation.groups_of(self.life_result(), **self.query(GroupingSerializer))
        return self.paged_rows(found, AllocatedGroupSerializer)


class Limits(Endpoint):
    @extend_schema(
        operation_id="list_limits",
        summary="List the headroom to each concentration limit",
        tags=["figures"],
        responses=ConcentrationLimitSerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """The most used first, in the return's unit."""
        found = allocation.limits_of(self.life_result())
        return self.paged_rows(found, ConcentrationLimitSerializer, allocation.titled_limit)


class Margins(Endpoint):
    @extend_schema(
        operation_id="list_margins",
        summary="List the headroom of the ratio",
        tags=["figures"],
        responses=RatioMarginSerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """To the supervisory level and the minimum, in the return's unit. Negative below either.

        Where the status is judged on the capital that the balance sheet holds (`balance.tca`), so is the headroom.
        """
        return self.paged(margins(self.life_result().figures), RatioMarginSerializer)
