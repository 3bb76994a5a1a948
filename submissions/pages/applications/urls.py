"""The routes under /applications/."""

from collections.abc import Callable
from typing import Any

from django.http import FileResponse
from django.urls import include, path
from django.views.decorators.http import require_safe

from submissions.applications import downloads, services
from submissions.pages.applications import steps, writing
from submissions.pages.requests import Request


@require_safe
def download(request: Request, service: Callable[..., FileResponse], **which: Any) -> FileResponse:
    return service(actor=request.user, **which)


of_an_application = [
    path("", writing.overview, name="application"),
    path("parts/<slug:slug>/", writing.part, name="application_part"),
    path("attachments/", writing.attachments, name="application_attachments"),
    path("attachments/<slug:slot>/", download, {"service": downloads.attachment}, name="application_file"),
    path("answers/", steps.answers, name="application_answers"),
    path("send/", steps.act, {"service": services.send}, name="application_send"),
    path("return/", steps.send_back, name="application_return"),
    path("sign/", steps.sign, name="application_sign"),
    path("recall/", steps.act, {"service": services.recall}, name="application_recall"),
    path("submit/", steps.act, {"service": services.submit}, name="application_submit"),
    path("deliver/", steps.deliver, name="application_deliver"),
    path("decide/", steps.decide, name="application_decide"),
    path("pdf/", download, {"service": downloads.application_pdf}, name="application_pdf"),
    path("receipt/", download, {"service": downloads.receipt_pdf}, name="application_receipt"),
]

urlpatterns = [
    path("", writing.applications, name="applications"),
    path("<uuid:application_id>/", include(of_an_application)),
]
