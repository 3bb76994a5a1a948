"""Every route of the site."""

from django.urls import include, path

import rbcweb.celery  # noqa: F401  (the web process sends tasks through this application)
from rbcweb.health import healthz, readyz

handler400 = "submissions.failures.bad_request"
handler500 = "submissions.failures.server_error"

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("readyz", readyz, name="readyz"),
    path("", include("submissions.pages.people.urls")),
    path("api/v1/", include("submissions.api.urls")),
    path("", include("submissions.pages.urls")),
]
