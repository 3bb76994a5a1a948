"""The workflow's steps, one route each. Signing is not among them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.filings import shown
from submissions.api.shapes import FilingSerializer
from submissions.models import Version
from submissions.models.workflow import LONGEST_TEXT
from submissions.workflow import placing, review, signing, supervision, uploads
from submissions.workflow.permissions import RULES


class ApprovalSerializer(s.Serializer[Any]):
    content_sha256 = s.CharField(source="seen", help_text="From the filing as the reviewer read it.")


class VoidingSerializer(s.Serializer[Any]):
    may_void = s.BooleanField(default=True, help_text="If false, the answer may be 409 `would_void`.")


class ReasonsSerializer(s.Serializer[Any]):
    reasons = s.CharField(max_length=LONGEST_TEXT)


class MessageSerializer(s.Serializer[Any]):
    text = s.CharField(max_length=LONGEST_TEXT)


class RetractionSerializer(s.Serializer[Any]):
    board = s.BooleanField(default=False, help_text="Of an appendix ข that was signed after closing.")
    replaces = s.IntegerField(help_text="The `id` of the record that stands.")


class DeliveredSerializer(RetractionSerializer):
    day = s.DateField()
    how = s.CharField(max_length=LONGEST_TEXT)
    replaces = s.IntegerField(required=False, help_text="To correct a record, its `id`.")


@dataclass(frozen=True)
class Action:
    """`name` is its key in RULES. `shape` gives the service's further arguments."""

    name: str
    summary: str
    service: Callable[..., Version]
    shape: type[s.Serializer[Any]] | None = None

    def view(self) -> Callable[..., Any]:
        action, rule = self, RULES[self.name]

        class Step(Endpoint):
            @extend_schema(
                operation_id=self.name,
                summary=self.summary,
                description=f"Roles: {', '.join(rule.roles)}. States: {', '.join(rule.states)}.",
                tags=["workflow"],
                request=self.shape,
                responses=FilingSerializer,
            )
            def post(self, request: Request, **path: Any) -> Response:
                version = self.version()
                given = self.body(action.shape) if action.shape else {}
                return shown(action.service(actor=self.actor, version_id=version.pk, **given), self.actor)

        return Step.as_view()


ACTIONS = (
    Action("retry", "Calculate again after a failure", uploads.retry),
    Action("withdraw", "Withdraw a draft", review.withdraw),
    Action("make_current", "Confirm a held upload, or go back to a version", placing.make_current, VoidingSerializer),
    Action("send", "Send for review", review.send_for_review),
    Action("return", "Return to the preparer", review.send_back, ReasonsSerializer),
    Action("approve", "Approve", review.approve, ApprovalSerializer),
    Action("recall", "Recall the signature", signing.recall),
    Action("submit", "Submit to the regulator or, if it is not on this site, close for delivery", supervision.submit),
    Action("deliver", "Record or correct the company's own delivery", supervision.deliver, DeliveredSerializer),
    Action("retract", "Retract the record of a delivery that was not made", supervision.retract, RetractionSerializer),
    Action("accept", "Accept", supervision.accept),
    Action("request_resubmission", "Ask for resubmission", supervision.request_resubmission, ReasonsSerializer),
    Action("ask", "Ask the company a question", supervision.ask, MessageSerializer),
    Action("reply", "Reply to the regulator", supervision.reply, MessageSerializer),
)
