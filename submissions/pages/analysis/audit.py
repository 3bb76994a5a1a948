"""The page that offers the audit workbook."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods

from submissions.exports.services import request_export
from submissions.models import Export
from submissions.pages.exports import offered
from submissions.pages.navigation import filing_frame
from submissions.pages.requests import Request, life_result_or_404


@require_http_methods(["GET", "HEAD", "POST"])
def audit_workbook(request: Request, version_id: UUID) -> HttpResponse:
    if request.method == "POST":
        language = request.POST.get("language", "")
        request_export(actor=request.user, version_id=version_id, what=Export.What.AUDIT, language=language)
        return redirect("audit_workbook", version_id)
    result = life_result_or_404(request, version_id)
    context = offered(result.version, [Export.What.AUDIT])
    return render(request, "analysis/audit.html", filing_frame(result.version, result) | context)


urlpatterns = [path("analysis/audit/", audit_workbook, name="audit_workbook")]
