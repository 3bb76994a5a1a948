"""The routes under /api/v1/."""

from django.urls import URLPattern, URLResolver, include, path, re_path

from submissions.api import (
    allocation,
    applications,
    directory,
    downloads,
    errors,
    figures,
    filings,
    layouts,
    movement,
    policies,
    reference,
    register,
    rulebooks,
    sources,
    writing,
)
from submissions.api.actions import ACTIONS

app_name = "api"

of_a_filing: list[URLPattern | URLResolver] = [
    path("", filings.OneFiling.as_view(), name="filing"),
    path("figures/", figures.Figures.as_view(), name="figures"),
    path("figures/<path:key>/lines/", figures.Lines.as_view(), name="lines"),
    path("figures/<path:key>/", figures.OneFigure.as_view(), name="figure"),
    path("rows/<slug:table>/<int:row>/", figures.Row.as_view(), name="row"),
    path("sources/", sources.Sources.as_view(), name="sources"),
    path("layouts/", layouts.UsedLayouts.as_view(), name="used_layouts"),
    path("reserves/", policies.Reserves.as_view(), name="reserves"),
    path("policies/", policies.Policies.as_view(), name="policies"),
    path("policies/<int:row>/", policies.OnePolicy.as_view(), name="policy"),
    path("movement/", movement.Comparables.as_view(), name="comparables"),
    path("movement/<uuid:against>/", movement.OneMovement.as_view(), name="movement"),
    path("allocation/", allocation.Parts.as_view(), name="allocation"),
    path("allocation/groups/", allocation.Groups.as_view(), name="allocation_groups"),
    path("headroom/limits/", allocation.Limits.as_view(), name="limits"),
    path("headroom/ratio/", allocation.Margins.as_view(), name="margins"),
    path("what-if/", include("submissions.api.whatif")),
    path("answers/", writing.Answers.as_view(), name="answers"),
    path("entries/", writing.Entries.as_view(), name="entries"),
    path("comments/", writing.Comments.as_view(), name="comments"),
    path("decisions/", writing.Decisions.as_view(), name="decisions"),
    *(path(f"{action.name}/", action.view(), name=action.name) for action in ACTIONS),
    path("file/", downloads.UploadedFile.as_view(), name="uploaded_file"),
    path("package/", downloads.Package.as_view(), name="package"),
    path("receipt/", downloads.ReceiptFile.as_view(), name="receipt"),
    path("exports/", downloads.Exports.as_view(), name="exports"),
]

of_an_application = [
    path("", applications.OneApplication.as_view(), name="application"),
    path("pdf/", applications.ApplicationPdf.as_view(), name="application_pdf"),
    path("attachments/<slug:slot>/", applications.ApplicationAttachment.as_view(), name="application_file"),
]

urlpatterns = [
    path("schema/", reference.schema, name="schema"),
    path("docs/", reference.page, name="reference"),
    path("me/", directory.Caller.as_view(), name="caller"),
    path("companies/", directory.Companies.as_view(), name="companies"),
    path("filings/", filings.Filings.as_view(), name="filings"),
    path("filings/<uuid:id>/", include(of_a_filing)),
    path("layouts/", layouts.Layouts.as_view(), name="layouts"),
    path("layouts/<int:layout_id>/", layouts.OneLayout.as_view(), name="layout"),
    path("layouts/<int:layout_id>/yaml/", layouts.LayoutFile.as_view(), name="layout_file"),
    path("layouts/<int:layout_id>/retire/", layouts.Retire.as_view(), name="retire_layout"),
    path("exports/<uuid:id>/", downloads.OneExport.as_view(), name="export"),
    path("exports/<uuid:id>/file/", downloads.ExportFile.as_view(), name="export_file"),
    path("workbooks/<slug:kind>/blank/", downloads.BlankWorkbook.as_view(), name="blank_workbook"),
    path("applications/", applications.Applications.as_view(), name="applications"),
    path("applications/<uuid:application_id>/", include(of_an_application)),
    path("periods/", register.Periods.as_view(), name="periods"),
    path("periods/<slug:kind>/<slug:end>/register/", register.PeriodRegister.as_view(), name="register"),
    path("periods/<slug:kind>/<slug:end>/exports/", register.PeriodExports.as_view(), name="period_exports"),
    path("rulebooks/", rulebooks.Rulebooks.as_view(), name="rulebooks"),
    path("rulebooks/<slug:name>/", rulebooks.OneRulebook.as_view(), name="rulebook"),
    path("rulebooks/<slug:name>/versions/<int:number>/", rulebooks.RulebookFile.as_view(), name="rulebook_file"),
    re_path(r"^(?:[\s\S]*/)?\Z", errors.no_such_route, name="no_such_route"),
]
