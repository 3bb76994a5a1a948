"""Who is calling, and what their token lets them ask for. A browser's session counts for nothing here."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from submissions.models import Scope, Token, User
from submissions.support.tokens import recognise


def presented_secret(headers: Mapping[str, str]) -> str | None:
    scheme, _space, secret = headers.get("Authorization", "").partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


class BearerToken(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        secret = presented_secret(request.headers)
        if secret is None:
            return None
        token = recognise(secret)
        if token is None:
            raise AuthenticationFailed(_("This token is unknown, expired or revoked."), code="not_authenticated")
        return token.owner, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerToken
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class WithinScope(BasePermission):
    message = gettext_lazy("This token can only read.")
    code = "read_only_token"

    def has_permission(self, request: Request, view: Any) -> bool:
        token = request.auth
        return isinstance(token, Token) and (
            token.scope == Scope.WRITE or request.method in SAFE_METHODS or view.only_reads
        )
