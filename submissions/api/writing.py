"""What people wrote in a filing, and decided about it."""

from collections.abc import Callable, Iterable
from http import HTTPStatus
from typing import Any

from django.db import transaction
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.filings import shown
from submissions.api.shapes import FilingSerializer, PersonSerializer
from submissions.contract import KINDS
from submissions.models import Step, Version
from submissions.models.filings import UNDER_REVIEW
from submissions.models.workflow import LONGEST_TEXT
from submissions.storage.findings import grouped
from submissions.support.refusal import InvalidEntry
from submissions.workflow import entries
from submissions.workflow.bases import base_of
from submissions.workflow.decisions import decisions_seen_by
from submissions.workflow.other_entries import require_declared
from submissions.workflow.permissions import is_insider, locked_for, require


class BasesQuerySerializer(s.Serializer[Any]):
    bases = s.BooleanField(default=False, help_text="Also give the `bases` to send with a change.")


class EditSerializer(s.Serializer[Any]):
    bases = s.DictField(
        child=s.CharField(),
        required=False,
        help_text="By the same keys, as read with `?bases=true`. If one has changed since, the answer is 409 `stale`.",
    )
    may_void = s.BooleanField(
        default=True,
        write_only=True,
        help_text="If false, a change that would void a review, approval or signature answers 409 `would_void`.",
    )


class EditedSerializer(FilingSerializer):
    """The filing after a change to its answers or entries."""

    voided = s.BooleanField(help_text="Whether this request voided a review, an approval or a signature.")


class AnswersSerializer(EditSerializer):
    answers = s.DictField(
        child=s.CharField(allow_blank=True, max_length=LONGEST_TEXT),
        help_text="By warning's code. A blank one is unanswered.",
    )


class EntriesSerializer(EditSerializer):
    entries = s.DictField(
        help_text="A group's `confirmation.NAME` takes true. A stress test's `narrative.NAME` takes text, and its "
        "`action.SCENARIO` takes `text`, `timing`, `capital_injection`, `dividend_cut` and `trades`. Null removes any "
        "of them. A name that the return does not declare is refused."
    )


class CommentSerializer(s.Serializer[Any]):
    figure = s.CharField(help_text="Its key.")
    text = s.CharField(max_length=LONGEST_TEXT)
    by = PersonSerializer(read_only=True)
    at = s.DateTimeField(read_only=True)


class DecisionSerializer(s.Serializer[Any]):
    step = s.ChoiceField(Step.choices)
    day = s.DateField(allow_null=True, help_text="Of a delivery.")
    text = s.CharField()
    content_sha256 = s.CharField()
    by = PersonSerializer()
    at = s.DateTimeField()


class Editing(Endpoint):
    def read(self, name: str, written: dict[str, Any], unwritten: Iterable[str] = ()) -> Response:
        bases = {key: base_of(written.get(key)) for key in (*written, *unwritten)}
        return Response({name: written} | ({"bases": bases} if self.query(BasesQuerySerializer)["bases"] else {}))

    def edited(self, version: Version, service: Callable[..., Version], **given: Any) -> Response:
        with transaction.atomic():
            before = locked_for("edit", self.actor, version.pk)
            after = service(actor=self.actor, version_id=version.pk, **given)
        response = shown(after, self.actor)
        response.data["voided"] = before.state in UNDER_REVIEW and after.state not in UNDER_REVIEW
        return response


@extend_schema(tags=["review"], request=AnswersSerializer, responses=AnswersSerializer)
class Answers(Editing):
    @extend_schema(
        operation_id="read_answers", summary="Read the answers to warnings", parameters=[BasesQuerySerializer]
    )
    def get(self, request: Request, **path: Any) -> Response:
        """Every kind of warning needs an answer before review. The answers go to the regulator."""
        result = self.result()
        codes = [group.code for group in grouped(result.run, "warning")]
        return self.read("answers", {code: result.entries.get(entries.ANSWER + code, "") for code in codes})

    @extend_schema(operation_id="answer", summary="Answer warnings", responses=EditedSerializer)
    def post(self, request: Request, **path: Any) -> Response:
        """Sets the answers given and leaves the others. A change voids any approval and signature."""
        return self.edited(self.version(), entries.answer, **self.body(AnswersSerializer))


@extend_schema(tags=["review"], request=EntriesSerializer, responses=EntriesSerializer)
class Entries(Editing):
    @extend_schema(operation_id="read_entries", summary="Read the entries", parameters=[BasesQuerySerializer])
    def get(self, request: Request, **path: Any) -> Response:
        """All that was written in the return beside its file. `bases` has every name that can be written."""
        result = self.result()
        return self.read("entries", result.entries, KINDS[result.version.layout["kind"]].entry_keys(result))

    @extend_schema(
        operation_id="write_entries", summary="Write narratives and confirmations", responses=EditedSerializer
    )
    def post(self, request: Request, **path: Any) -> Response:
        """Sets the entries given and leaves the others. A change voids any approval and signature."""
        version, given = self.version(), self.body(EntriesSerializer)
        require("edit", self.actor, version)
        values = given.pop("entries")
        try:
            require_declared(self.result(), values)
            checked = entries.check(actor=self.actor, version_id=version.pk, values=values)
            return self.edited(version, entries.keep, checked=checked, **given)
        except InvalidEntry as invalid:
            raise s.ValidationError({"entries": invalid.fields}) from invalid


@extend_schema(tags=["review"])
class Comments(Endpoint):
    @extend_schema(operation_id="list_comments", summary="List comments", responses=CommentSerializer(many=True))
    def get(self, request: Request, **path: Any) -> Response:
        """Oldest first. They stay inside the company."""
        version = self.version()
        if not is_insider(self.actor, version):
            raise Http404
        return self.paged(version.comments.select_related("by"), CommentSerializer)

    @extend_schema(
        operation_id="comment",
        summary="Comment on a figure",
        request=CommentSerializer,
        responses={201: CommentSerializer},
    )
    def post(self, request: Request, **path: Any) -> Response:
        """A comment is not part of the return, and voids nothing."""
        made = entries.comment(actor=self.actor, version_id=self.version().pk, **self.body(CommentSerializer))
        return Response(CommentSerializer(made).data, HTTPStatus.CREATED)


@extend_schema(tags=["review"])
class Decisions(Endpoint):
    @extend_schema(operation_id="list_decisions", summary="List decisions", responses=DecisionSerializer(many=True))
    def get(self, request: Request, **path: Any) -> Response:
        """Each step taken, oldest first. The regulator does not see returns, recalls, voidings or withdrawals."""
        return self.paged(decisions_seen_by(self.actor, self.version()), DecisionSerializer)
