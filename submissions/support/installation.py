"""What sort of installation this is: a demo or real from the day it is made, and with a regulator or without."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError
from django.db import connection
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from submissions.models import Appointment, Company, Installation, Role


def regulator_is_here(company: Company) -> bool:
    """Whether anyone at the company's regulator uses this installation. If not, nothing that is done here reaches it."""
    return _staff_of(company.regulator).exists()


def regulator_has_admin(regulator: str) -> bool:
    """Whether anyone here can open its exercises, confirm signers and keep its companies. Its other staff cannot."""
    return _staff_of(regulator).filter(role=Role.REGULATOR_ADMIN).exists()


def _staff_of(regulator: str) -> QuerySet[Appointment]:
    return Appointment.objects.filter(regulator=regulator, user__is_active=True)


def refuse_other_mode(**_: Any) -> None:
    """Runs before every migration and operator's command, so that the other mode's database is left as it was."""
    if Installation._meta.db_table in connection.introspection.table_names():
        try:
            require_own_mode()
        except ImproperlyConfigured as wrong:
            raise CommandError(wrong) from wrong


def mark_database(**_: Any) -> None:
    """Runs after every migration."""
    Installation.objects.get_or_create(pk=1, defaults={"demo": settings.DEMO})


def require_own_mode() -> None:
    if Installation.objects.filter(demo=not settings.DEMO).exists():
        raise ImproperlyConfigured(
            "This database holds real returns, so the demo will not open it."
            if settings.DEMO
            else "This database was made by the demo, so it cannot hold real returns."
        )


class ModeMiddleware:
    """Serves nothing from a database of the other mode. Once it has been found right, it is not asked again."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response
        self.checked = False

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not self.checked:
            try:
                require_own_mode()
            except ImproperlyConfigured as wrong:
                return HttpResponse(str(wrong), status=503, content_type="text/plain")
            self.checked = True
        return self.get_response(request)
