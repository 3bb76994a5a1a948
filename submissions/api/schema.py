"""What the OpenAPI schema says of every endpoint."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse

from submissions.api.errors import ErrorSerializer

A_FILE = {(200, "*/*"): OpenApiResponse(OpenApiTypes.BINARY, "The file, as an attachment.")}

_FAILURES = {
    "400": "The request is not valid.",
    "401": "The token is missing, unknown, expired or revoked.",
    "403": "The owner's roles, or the token's scope, do not allow this.",
    "404": "There is no such thing, or the caller may not see it.",
    "409": "Refused as things stand. Nothing changed.",
    "415": "The body is of another media type.",
}


class WithFailures(AutoSchema):
    """Adds the failures that any endpoint can answer with to its own responses."""

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            content = {"application/json": {"schema": self.resolve_serializer(ErrorSerializer, "response").ref}}
            operation["responses"] |= {
                code: {"description": why, "content": content} for code, why in _FAILURES.items()
            }
        return operation
