"""A version as one person reads it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from submissions.contract import Task
from submissions.models import Decision, User, Version
from submissions.storage.results import StoredResult
from submissions.workflow.content import content_hash
from submissions.workflow.deliveries import separate_appendix
from submissions.workflow.permissions import available
from submissions.workflow.review import checklist
from submissions.workflow.steps import obstacle, open_request

SIGNING = {"sign", "acknowledge"}
"""These need the signer's password and second factor, so no token can do them."""


@dataclass(frozen=True)
class ViewedVersion:
    version: Version
    reader: User

    @cached_property
    def result(self) -> StoredResult | None:
        return StoredResult.of(self.version) if self.version.filing else None

    @property
    def content_sha256(self) -> str | None:
        return content_hash(self.version) if self.result else None

    @property
    def figures(self) -> dict[str, float]:
        return dict(self.result.figures) if self.result else {}

    @property
    def errors(self) -> list[dict[str, Any]]:
        return self._findings("error")

    @property
    def warnings(self) -> list[dict[str, Any]]:
        return self._findings("warning")

    @property
    def unpublished_parameters(self) -> list[dict[str, Any]]:
        return self.result.unpublished if self.result else []

    @property
    def checklist(self) -> list[Task]:
        return checklist(self.result) if self.result else []

    @property
    def actions(self) -> list[str]:
        return sorted(available(self.reader, self.version) - SIGNING)

    @property
    def obstacle(self) -> str | None:
        return obstacle(self.reader, self.version) or None

    @property
    def open_request(self) -> Decision | None:
        return open_request(self.version)

    @property
    def deliveries(self) -> dict[str, Decision | None] | None:
        version, board = self.version, separate_appendix(self.version)
        if not (version.company_delivers and version.certification):
            return None
        return {"package": version.certification.delivery, "board": board.delivery if board else None}

    @property
    def appendices(self) -> dict[str, dict[str, Any]]:
        version = self.version
        board_due = version.filing.board_due if version.filing else None
        board = version.acknowledgement
        superseded = board.superseded if board else []
        return {
            "a": {"required": True, "due": version.filing and version.filing.due, "signature": version.certification},
            "b": {"required": board_due is not None, "due": board_due, "signature": board, "superseded": superseded},
        }

    def _findings(self, severity: str) -> list[dict[str, Any]]:
        findings = self.version.run.findings if self.version.run else []
        return [finding for finding in findings if finding["severity"] == severity]
