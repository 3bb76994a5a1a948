"""Policies, and one policy's projection."""

import json
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.kinds.life.reserves.bases import BASES, BEST_ESTIMATE, valued_products
from submissions.kinds.life.reserves.policies import find, project


class ValuedProductSerializer(s.Serializer[Any]):
    product = s.CharField()
    model_points = s.IntegerField(help_text="Its rows in `policies`.")
    policies = s.FloatField(help_text="The sum of their `count`.")
    best_estimate = s.FloatField()
    reserve_75 = s.FloatField()
    reserve_95 = s.FloatField()
    cash_value = s.FloatField()
    given = s.ListField(child=s.CharField(), help_text="The columns of `liabilities` whose own figure is used instead.")
    margins = s.DictField(child=s.DictField(child=s.FloatField()), help_text="By percentile, signed as they bit.")
    flows = s.DictField(child=s.ListField(child=s.FloatField()), help_text="By column of `liability_cash_flows`.")


class PolicySerializer(s.Serializer[Any]):
    row = s.IntegerField(help_text="As the spreadsheet numbers it. The source row has every column.")
    id = s.CharField()
    product = s.CharField()
    sex = s.CharField()
    age = s.IntegerField()
    term_years = s.IntegerField()
    count = s.FloatField(help_text="The policies that the row stands for.")
    sum_assured = s.FloatField(help_text="Of one policy.")


class ProjectionSerializer(s.Serializer[Any]):
    policy = PolicySerializer()
    basis = s.ChoiceField(BASES)
    margins = s.DictField(child=s.FloatField(), help_text="In percent, signed as they bit for its product.")
    reserve = s.FloatField(help_text="For all `count` policies: the sum of the years' `present_value`.")
    reserve_per_policy = s.FloatField(allow_null=True, help_text="Null if `count` is 0.")
    years = s.ListField(
        child=s.DictField(),
        source="years.to_dicts",
        help_text="From `t` = 0 to the end of the term. Flows are for all `count` policies.",
    )


class PolicySearchSerializer(s.Serializer[Any]):
    q = s.CharField(default="", allow_blank=True, max_length=200, help_text="An id, or its start.")


class BasisSerializer(s.Serializer[Any]):
    basis = s.ChoiceField(BASES, default=BEST_ESTIMATE)


class Reserves(Endpoint):
    @extend_schema(
        operation_id="list_reserves",
        summary="List the products valued from policies",
        tags=["figures"],
        responses=ValuedProductSerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """Each one's reserves, margins and cash flows, in the return's unit."""
        return self.paged(valued_products(self.result()), ValuedProductSerializer)


class Policies(Endpoint):
    @extend_schema(
        operation_id="list_policies",
        summary="Find policies",
        tags=["figures"],
        parameters=[PolicySearchSerializer],
        responses=PolicySerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """In the order of the file."""
        found = find(self.result().version, self.query(PolicySearchSerializer)["q"])
        return self.paged(found, PolicySerializer, json.loads)


class OnePolicy(Endpoint):
    @extend_schema(
        operation_id="project_policy",
        summary="Project a policy",
        tags=["figures"],
        parameters=[BasisSerializer],
        responses=ProjectionSerializer,
    )
    def get(self, request: Request, row: int, **path: Any) -> Response:
        """One row of `policies` year by year, in the return's unit."""
        return Response(ProjectionSerializer(project(self.result(), row, self.query(BasisSerializer)["basis"])).data)
