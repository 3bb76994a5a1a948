"""The routes under /rules/."""

from django.urls import path

from submissions.pages.rulebooks import browsing, drafting

urlpatterns = [
    path("", browsing.rules, name="rules"),
    path("<slug:name>/<int:number>/", browsing.version, name="rulebook_version"),
    path("<slug:name>/<int:number>/export/", browsing.export, name="rulebook_export"),
    path("<slug:name>/draft/", drafting.draft, name="rulebook_draft"),
    path("<slug:name>/draft/parameters/<slug:parameter>/", drafting.parameter, name="rulebook_parameter"),
    path("<slug:name>/draft/try/", drafting.try_draft, name="rulebook_try"),
    path("<slug:name>/draft/progress/", drafting.progress, name="rulebook_progress"),
    path("<slug:name>/draft/publish/", drafting.publish, name="rulebook_publish"),
    path("<slug:name>/draft/discard/", drafting.discard, name="rulebook_discard"),
]
