"""The pages' routes."""

from collections.abc import Iterable
from itertools import chain

from django.urls import URLPattern, URLResolver, include, path

from submissions.contract import KINDS
from submissions.pages import audit, computing, corrections, demo, figures, filing, home, outbox, sources, upload


def _included(modules_by_kind: Iterable[Iterable[str]]) -> list[URLResolver]:
    """The kinds' own pages. Those that two kinds share are included once."""
    return [path("", include(module)) for module in dict.fromkeys(chain.from_iterable(modules_by_kind))]


of_a_version: list[URLPattern | URLResolver] = [
    path("", filing.overview, name="filing"),
    path("progress/", filing.progress, name="progress"),
    path("report/<slug:slug>/", filing.section, name="section"),
    path("", include("submissions.pages.workflow.urls")),
    *_included(kind.version_urls for kind in KINDS.values()),
    path("parameters/", filing.parameters, name="parameters"),
    path("today/", corrections.today, name="today"),
    path("history/", filing.history, name="history"),
    path("file/", filing.uploaded_file, name="uploaded_file"),
    path("sources/", sources.sources, name="sources"),
    path("sources/sheet/", sources.source_sheet, name="source_sheet"),
    path("retry/", upload.retry, name="retry"),
    path("figures/", figures.figures, name="figures"),
    path("figures/rows/<slug:table>/<int:row>/", figures.source, name="source"),
    path("figures/<path:key>/", figures.figure, name="figure"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("upload/", upload.upload, name="upload"),
    path("workbooks/<slug:kind>/blank/", upload.blank, name="blank_workbook"),
    path("workbooks/<slug:kind>/example/", upload.example, name="example_workbook"),
    path("filings/<uuid:version_id>/", include(of_a_version)),
    path("computations/<uuid:job_id>/progress/", computing.progress, name="computation_progress"),
    path("audit/", audit.audit_log, name="audit_log"),
    path("", include("submissions.pages.regulator.urls")),
    *_included(kind.site_urls for kind in KINDS.values()),
    path("applications/", include("submissions.pages.applications.urls")),
    path("", include("submissions.pages.layouts.urls")),
    path("rules/", include("submissions.pages.rulebooks.urls")),
    path("tokens/", include("submissions.pages.tokens")),
    path("demo/outbox/", outbox.outbox, name="outbox"),
    path("", include("submissions.pages.exports")),
    path("demo/own-files/", demo.own_files, name="demo_own_files"),
    path("demo/become/", demo.become, name="become"),
]
