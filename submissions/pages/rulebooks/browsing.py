"""The rules as everyone who is signed in reads them."""

from datetime import date

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from calc.rulebooks.book import versioned
from calc.rulebooks.editing import in_force
from calc.rulebooks.library import shipped
from calc.rulebooks.readings import readings_of, unseen
from submissions import clock
from submissions.models import Regulator, User
from submissions.pages.requests import Request
from submissions.pages.rulebooks.forms import InForceForm
from submissions.rulebooks import publishing
from submissions.rulebooks.differences import differences
from submissions.rulebooks.drafts import draft_of, may_amend
from submissions.storage.in_force import REGULATOR_OF, name_on, published, rulebook_named, rulebook_or_404
from submissions.support.files import download
from submissions.support.reports.parameters import parameter_rows


@require_safe
def rules(request: Request) -> HttpResponse:
    usual = {"regulator": _own_regulator(request.user), "on": clock.today()}
    form = InForceForm(usual | request.GET.dict())
    shown = _in_force(form.cleaned_data["regulator"], form.cleaned_data["on"]) if form.is_valid() else {}
    books = _books(request.user, form.cleaned_data.get("regulator", usual["regulator"]))
    return render(request, "rulebooks/rules.html", {"form": form, "books": books, **shown})


def _own_regulator(user: User) -> str:
    places = user.appointments.values_list("regulator", "company__regulator")
    return next((own or supervisor for own, supervisor in places), Regulator.OIC)


def _in_force(regulator: str, day: date) -> dict[str, object]:
    if (name := name_on(regulator, day)) is None:
        return {"day": day}
    book = rulebook_named(name)
    return {
        "day": day,
        "title": versioned(book.title, book.version),
        "parameters": parameter_rows(in_force(book, day)),
        "readings": readings_of(name),
        "unseen": unseen(name),
    }


def _books(user: User, regulator: str) -> list[dict[str, object]]:
    """The newest first."""
    return [
        {
            "name": name,
            "title": shipped(name).title,
            "versions": published(name).reverse(),
            "may_amend": (mine := may_amend(user, name)),
            "draft": draft_of(name) if mine else None,
        }
        for name, owner in reversed(REGULATOR_OF.items())
        if owner == regulator
    ]


@require_safe
def version(request: Request, name: str, number: int) -> HttpResponse:
    shown = get_object_or_404(published(name), number=number)
    before = rulebook_named(name, number - 1)
    context = {
        "shown": shown,
        "title": versioned(before.title, number),
        "regulator": REGULATOR_OF[name],
        "differences": differences(before, shown),
    }
    return render(request, "rulebooks/version.html", context)


@require_safe
def export(request: Request, name: str, number: int) -> FileResponse:
    return download(*publishing.export(actor=request.user, book=rulebook_or_404(name, number)))
