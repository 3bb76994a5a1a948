"""The stress test's routes: the ways into one, and the pages on which it is written."""

from django.urls import include, path

from submissions.pages.stress import actions, narratives, start

of_a_version = [
    path("stress/", start.start, name="stress_start"),
    path("roll/", start.roll, name="stress_roll"),
    path("narratives/", narratives.narratives, name="stress_narratives"),
    path("actions/", actions.actions, name="stress_actions"),
    path("actions/<path:scenario>/", actions.action, name="stress_action"),
]

urlpatterns = [
    path("stress/", start.exercises, name="stress_exercises"),
    path("filings/<uuid:version_id>/", include(of_a_version)),
]
