"""The routes under /api/v1/."""

from django.urls import include, path, re_path

from submissions.api import directory, errors, figures, filings, reference, writing
from submissions.api.actions import ACTIONS

app_name = "api"

of_a_filing = [
    path("", filings.OneFiling.as_view(), name="filing"),
    path("figures/", figures.Figures.as_view(), name="figures"),
    path("figures/<path:key>/lines/", figures.Lines.as_view(), name="lines"),
    path("figures/<path:key>/", figures.OneFigure.as_view(), name="figure"),
    path("rows/<slug:table>/<int:row>/", figures.Row.as_view(), name="row"),
    path("answers/", writing.Answers.as_view(), name="answers"),
    path("entries/", writing.Entries.as_view(), name="entries"),
    path("comments/", writing.Comments.as_view(), name="comments"),
    path("decisions/", writing.Decisions.as_view(), name="decisions"),
    *(path(f"{action.name}/", action.view(), name=action.name) for action in ACTIONS),
]

urlpatterns = [
    path("schema/", reference.schema, name="schema"),
    path("docs/", reference.page, name="reference"),
    path("me/", directory.Caller.as_view(), name="caller"),
    path("companies/", directory.Companies.as_view(), name="companies"),
    path("filings/", filings.Filings.as_view(), name="filings"),
    path("filings/<uuid:id>/", include(of_a_filing)),
    re_path(r"^(?:[\s\S]*/)?\Z", errors.no_such_route, name="no_such_route"),
]
