"""The regulator's routes."""

from django.urls import path

from submissions.pages.regulator import periods, register, supplies

urlpatterns = [
    path("register/", register.register, name="register"),
    path("register/<int:period_id>/csv/", register.as_csv, name="register_csv"),
    path("periods/", periods.periods, name="periods"),
    path("periods/<int:period_id>/", periods.deadlines, name="period"),
    path("periods/<int:period_id>/extend/", periods.extend, name="extend"),
    path("periods/<int:period_id>/remove/", periods.remove, name="period_remove"),
    path("periods/<int:period_id>/wording/<slug:appendix>/", supplies.wording, name="period_wording"),
    path("periods/<int:period_id>/scenarios/", supplies.scenarios, name="period_scenarios"),
    path("periods/<int:period_id>/curves/", supplies.curves, name="period_curves"),
]
