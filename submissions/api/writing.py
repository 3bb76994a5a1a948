"""What people wrote in a filing, and decided about it."""

import re
from http import HTTPStatus
from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from submissions.api.base import Endpoint
from submissions.api.filings import shown
from submissions.api.shapes import FilingSerializer, PersonSerializer
from submissions.contract import KINDS
from submissions.models import Step
from submissions.models.workflow import CONFIRMATION, LONGEST_TEXT
from submissions.storage.findings import grouped
from submissions.support.refusal import InvalidEntry
from submissions.workflow import entries
from submissions.workflow.decisions import decisions_seen_by
from submissions.workflow.permissions import is_insider, require

_NARRATIVE = re.compile(r"narrative\.[\w.-]{1,100}", re.ASCII)
_CONFIRMATION = re.compile(re.escape(CONFIRMATION) + r"[\w.-]{1,100}", re.ASCII)


class AnswersSerializer(s.Serializer[Any]):
    answers = s.DictField(
        child=s.CharField(allow_blank=True, max_length=LONGEST_TEXT),
        help_text="By warning's code. A blank one is unanswered.",
    )


class EntriesSerializer(s.Serializer[Any]):
    entries = s.DictField(
        help_text="`narrative.NAME` takes text and `confirmation.NAME` takes true. In a stress test, `action.SCENARIO` "
        "takes `text`, `timing`, `capital_injection`, `dividend_cut` and `trades`. Null removes any of them."
    )


def _entry(key: str, value: Any) -> str | bool | None:
    field: s.CharField | s.BooleanField
    if _NARRATIVE.fullmatch(key):
        field = s.CharField(allow_null=True, allow_blank=True, max_length=LONGEST_TEXT)
    elif _CONFIRMATION.fullmatch(key):
        field = s.BooleanField(allow_null=True)
    else:
        raise s.ValidationError({"entries": {key: [_("Only a narrative or a confirmation can be written here.")]}})
    try:
        return field.run_validation(value) or None
    except s.ValidationError as wrong:
        raise s.ValidationError({"entries": {key: wrong.detail}}) from wrong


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


@extend_schema(tags=["review"], request=AnswersSerializer, responses=AnswersSerializer)
class Answers(Endpoint):
    @extend_schema(operation_id="read_answers", summary="Read the answers to warnings")
    def get(self, request: Request, **path: Any) -> Response:
        """Every kind of warning needs an answer before review. The answers go to the regulator."""
        result = self.result()
        codes = [group.code for group in grouped(result.run, "warning")]
        return Response({"answers": {code: result.entries.get(entries.ANSWER + code, "") for code in codes}})

    @extend_schema(operation_id="answer", summary="Answer warnings", responses=FilingSerializer)
    def post(self, request: Request, **path: Any) -> Response:
        """Sets the answers given and leaves the others. A change voids any approval and signature."""
        entries.answer(actor=self.actor, version_id=self.version().pk, **self.body(AnswersSerializer))
        return shown(self.version(), self.actor)


@extend_schema(tags=["review"], request=EntriesSerializer, responses=EntriesSerializer)
class Entries(Endpoint):
    @extend_schema(operation_id="read_entries", summary="Read the entries")
    def get(self, request: Request, **path: Any) -> Response:
        """All that was written in the return beside its file: answers, narratives and confirmations."""
        return Response({"entries": self.result().entries})

    @extend_schema(
        operation_id="write_entries", summary="Write narratives and confirmations", responses=FilingSerializer
    )
    def post(self, request: Request, **path: Any) -> Response:
        """Sets the entries given and leaves the others. A change voids any approval and signature."""
        version, given = self.version(), self.body(EntriesSerializer)["entries"]
        require("edit", self.actor, version)
        kind = KINDS[version.layout["kind"]]
        values = {key: value if kind.entry_type(key) else _entry(key, value) for key, value in given.items()}
        try:
            entries.write(actor=self.actor, version_id=version.pk, values=values)
        except InvalidEntry as invalid:
            raise s.ValidationError({"entries": invalid.fields}) from invalid
        return shown(self.version(), self.actor)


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
