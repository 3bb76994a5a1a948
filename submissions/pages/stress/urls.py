"""The routes that lead into a stress test."""

from django.urls import path

from submissions.pages.stress import start

urlpatterns = [
    path("stress/", start.exercises, name="stress_exercises"),
    path("filings/<uuid:version_id>/stress/", start.start, name="stress_start"),
    path("filings/<uuid:version_id>/roll/", start.roll, name="stress_roll"),
]
