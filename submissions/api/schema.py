"""What the OpenAPI schema says of every endpoint."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse

from submissions.api.errors import ErrorSerializer

A_FILE = {(200, "*/*"): OpenApiResponse(OpenApiTypes.BINARY, "The file, as an attachment.")}

IDEMPOTENCY_KEY = "Idempotency-Key"
_REPEATABLE = OpenApiParameter(
    IDEMPOTENCY_KEY,
    location=OpenApiParameter.HEADER,
    description="Any text. The same request with the same key acts once, and gets the first one's answer for a day.",
)

_FAILURES = {
    "400": "The request is not valid.",
    "401": "The token is missing, unknown, expired or revoked.",
    "403": "The owner's roles, or the token's scope, do not allow this.",
    "404": "There is no such thing, or the caller may not see it.",
    "409": "Refused as things stand. Nothing changed.",
    "415": "The body is of another media type.",
}


class WithFailures(AutoSchema):
    """Adds the failures that any endpoint can answer with to its own responses, and the header that any POST takes."""

    def get_override_parameters(self) -> list[Any]:
        return [*super().get_override_parameters(), *([_REPEATABLE] if self.method == "POST" else [])]

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            content = {"application/json": {"schema": self.resolve_serializer(ErrorSerializer, "response").ref}}
            operation["responses"] |= {
                code: {"description": why, "content": content} for code, why in _FAILURES.items()
            }
        return operation
