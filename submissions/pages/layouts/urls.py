"""The routes of a company's layouts, and of making them from a version's files."""

from django.urls import path

from submissions.pages.layouts import editor, library, sources

urlpatterns = [
    path("layouts/", library.layouts, name="layouts"),
    path("layouts/<int:layout_id>/", library.layout, name="layout"),
    path("layouts/<int:layout_id>/edit/", editor.edit, name="layout_edit"),
    path("layouts/<int:layout_id>/export/", library.export, name="layout_export"),
    path("layouts/<int:layout_id>/retire/", library.retire, name="layout_retire"),
    path("layouts/<int:layout_id>/restore/", library.restore, name="layout_restore"),
    path("filings/<uuid:version_id>/layouts/new/", editor.new, name="layout_new"),
    path("filings/<uuid:version_id>/layouts/codes/", editor.codes, name="layout_codes"),
    path("filings/<uuid:version_id>/layouts/read/", sources.read_again, name="layout_read"),
]
