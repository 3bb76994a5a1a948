"""Every route of the site."""

from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

import rbcweb.celery  # noqa: F401  (the web process sends tasks through this application)
from rbcweb.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("accounts/", include("allauth.account.urls")),
    path("", include("submissions.pages.urls")),
]
