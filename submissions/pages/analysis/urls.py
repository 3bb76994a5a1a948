"""The analyses of a life return, under its version's address."""

from django.urls import include, path

urlpatterns = [
    path("", include("submissions.pages.analysis.movement")),
    path("", include("submissions.pages.analysis.audit")),
    path("", include("submissions.pages.analysis.allocation")),
    path("analysis/what-if/", include("submissions.pages.analysis.whatif")),
]
