"""The regulator's routes."""

from django.urls import path

from submissions.pages.regulator import register

urlpatterns = [
    path("register/", register.register, name="register"),
    path("register/<int:period_id>/csv/", register.as_csv, name="register_csv"),
]
