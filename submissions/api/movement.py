"""Why a life return's ratio differs from another's."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calc.analysis.movement import CAUSES, SWITCHES, Step, Switch
from submissions.api.base import Endpoint
from submissions.kinds.life.analysis.movement import comparable, last_quarter, movement_between
from submissions.kinds.life.analysis.movement_report import step_name, switch_text
from submissions.models import Version

_KEYS = ", ".join(f"`{cause.key}`" for cause in CAUSES)


class ComparableSerializer(s.Serializer[Any]):
    id = s.UUIDField()
    period_end = s.DateField(source="filing.period.end")
    number = s.IntegerField(help_text="Its version within that quarter.")
    state = s.CharField()
    car_pct = s.FloatField(source="run.headline.ratio_pct")
    held_pct = s.FloatField(source="run.headline.held_pct", allow_null=True, help_text="As in a filing's `headline`.")
    last_quarter = s.BooleanField(help_text="Whether it is the one that the reviewer and the signer are shown.")


class MovementLevelSerializer(s.Serializer[Any]):
    car_pct = s.FloatField()
    tca = s.FloatField()
    tcr = s.FloatField()


class SwitchSerializer(s.Serializer[Any]):
    key = s.CharField(help_text=f"The charge or limit: {', '.join(f'`{key}`' for key in SWITCHES)}.")
    on = s.BooleanField()
    names = s.ListField(child=s.CharField(), help_text="The issuers, funds, reinsurers or grades whose limit it is.")
    text = s.SerializerMethodField()

    def get_text(self, switch: Switch) -> str:
        return switch_text(switch)


class MovementStepSerializer(s.Serializer[Any]):
    key = s.CharField(help_text=f"In this order: {_KEYS}. `revalued` includes the trades that no face value shows.")
    name = s.SerializerMethodField()
    points = s.FloatField(help_text="The change in the ratio, in percentage points.")
    level = MovementLevelSerializer(
        allow_null=True, help_text="After the step. If null there is no ratio, and a later step takes in its effect."
    )
    switches = SwitchSerializer(many=True, help_text="What this step switches on or off. A later one may undo it.")

    def get_name(self, step: Step) -> str:
        return step_name(step.key)


class MoverSerializer(s.Serializer[Any]):
    id = s.CharField()
    name = s.CharField(allow_null=True)
    causes = s.ListField(child=s.CharField(), help_text="The keys of the steps that changed the holding itself.")
    may_be_traded = s.BooleanField(help_text="Its value changed, and no face value tells a trade from a revaluation.")
    is_balance = s.BooleanField(help_text="Cash, or a deposit with no face value: it is neither traded nor priced.")
    value_before = s.FloatField(allow_null=True)
    value_after = s.FloatField(allow_null=True)
    required_change = s.FloatField(help_text="In its share of the capital required, whatever moved that.")
    charge_change = s.FloatField(
        help_text="In its own charges before diversification, with all else as in this return."
    )
    deducted_change = s.FloatField(help_text="In what is deducted from capital for it, likewise.")


class MovementSerializer(s.Serializer[Any]):
    opening = MovementLevelSerializer(help_text="The return `against`.")
    closing = MovementLevelSerializer(help_text="This return.")
    steps = MovementStepSerializer(many=True)
    movers = MoverSerializer(many=True, help_text="Of the holdings that changed, those that weigh most, largest first.")
    switches = SwitchSerializer(many=True, help_text="What is on in only one of the two returns.")


class Comparables(Endpoint):
    @extend_schema(
        operation_id="list_comparable_returns",
        summary="List the returns to compare with",
        tags=["figures"],
        responses=ComparableSerializer(many=True),
    )
    def get(self, request: Request, **path: Any) -> Response:
        """The company's other life returns that you may see, latest first."""
        version = self.life_result().version
        usual = last_quarter(self.actor, version)

        def marked(other: Version) -> dict[str, Any]:
            fields = {name: getattr(other, name) for name in ("id", "filing", "number", "state", "run")}
            return fields | {"last_quarter": other == usual}

        return self.paged(comparable(self.actor, version).exclude(pk=version.pk), ComparableSerializer, marked)


class OneMovement(Endpoint):
    @extend_schema(
        operation_id="explain_movement",
        summary="Explain why the ratio moved",
        tags=["figures"],
        responses=MovementSerializer,
    )
    def get(self, request: Request, **path: Any) -> Response:
        """From the return `against` to this one, in this one's unit. The steps add up, and depend on their order."""
        version = self.life_result().version
        before = comparable(self.actor, version).get(pk=path["against"])
        return Response(MovementSerializer(movement_between(before, version)).data)
