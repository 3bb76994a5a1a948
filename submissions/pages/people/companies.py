"""A regulator admin's companies, their admins and their signers. A lone company's admin edits it here too."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.forms import model_to_dict
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from submissions.models import Company, Invitation, Role
from submissions.pages.editing import require_agreement
from submissions.pages.people.forms import AddressForm, NewCompanyForm, ParticularsForm, carried_out, posted
from submissions.pages.requests import Request
from submissions.people import invitations, roles
from submissions.people.companies import Particulars, add_company, edit_company, keeper_of
from submissions.people.places import Place, managed_by
from submissions.support.refusal import NotPermitted


def _regulators(request: Request) -> list[str]:
    regulators = request.user.regulators(Role.REGULATOR_ADMIN)
    if not regulators:
        raise NotPermitted(_("Only a regulator's admin can manage companies."))
    return regulators


def _company_or_404(request: Request, company_id: int) -> Company:
    return get_object_or_404(Company, pk=company_id, regulator__in=request.user.regulators(Role.REGULATOR_ADMIN))


def _admin_invitations(company: Company) -> list[Invitation]:
    return [each for each in Place(company).invitations() if each.roles == [Role.COMPANY_ADMIN]]


@require_safe
def companies(request: Request) -> HttpResponse:
    listed = Company.objects.filter(regulator__in=_regulators(request)).annotate(
        admins=Count("appointments", filter=Q(appointments__role=Role.COMPANY_ADMIN)),
        waiting=Count("appointments", filter=Q(appointments__role=Role.CEO, appointments__confirmed_at=None)),
    )
    page = Paginator(listed.order_by("-waiting", "code"), 50).get_page(request.GET.get("page"))
    return render(request, "people/companies.html", {"page": page})


@require_http_methods(["GET", "POST"])
def add(request: Request) -> HttpResponse:
    form = NewCompanyForm(posted(request), _regulators(request))

    def save() -> None:
        regulator, code = form.cleaned_data["regulator"], form.cleaned_data["code"]
        add_company(actor=request.user, regulator=regulator, code=code, particulars=form.particulars())

    if carried_out(form, save):
        messages.success(request, _("The company is added. Now invite its admin."))
        return redirect("company", Company.objects.get(code__iexact=form.cleaned_data["code"]).pk)
    return render(request, "people/company_form.html", {"form": form, "back": reverse("companies")})


@require_http_methods(["GET", "POST"])
def edit(request: Request, company_id: int) -> HttpResponse:
    chosen = get_object_or_404(Company, pk=company_id)
    keeper = keeper_of(chosen)
    if keeper not in managed_by(request.user):
        raise Http404
    back = reverse("people_at" if keeper.company else "company", args=[chosen.pk])
    form, seen = ParticularsForm(posted(request), initial=model_to_dict(chosen)), request.POST.get("seen")

    def save() -> None:
        """Only someone who has been told of newer details gets their base, with which to replace them."""
        nonlocal seen
        if {"name_th", "name_en"} & set(form.changed_data):
            require_agreement(request.POST)
        opened_at, seen = seen, Particulars.of(chosen).sha256
        edit_company(actor=request.user, company_id=chosen.pk, particulars=form.particulars(), seen=opened_at)

    if carried_out(form, save):
        messages.success(request, _("The company's details are saved."))
        return redirect(back)
    context = {"form": form, "company": chosen, "back": back, "seen": seen or Particulars.of(chosen).sha256}
    return render(request, "people/company_form.html", context)


@never_cache
@require_http_methods(["GET", "POST"])
def company(request: Request, company_id: int) -> HttpResponse:
    """Posting to it invites an admin."""
    chosen = _company_or_404(request, company_id)
    place, form, grant = Place(chosen), AddressForm(posted(request)), roles.Grant([Role.COMPANY_ADMIN])
    if carried_out(
        form, lambda: invitations.invite(actor=request.user, place=place, email=form.cleaned_data["email"], grant=grant)
    ):
        messages.success(request, _("The invitation is made. Its link and the state of its e-mail are below."))
        return redirect("company", chosen.pk)
    signers = place.appointments().filter(role=Role.CEO).select_related("user").order_by("pk")
    context = {
        "company": chosen,
        "form": form,
        "admins": place.admins(),
        "invitations": invitations.pending(request.user, _admin_invitations(chosen)),
        "signers": [(signer, roles.terms_hash(signer)) for signer in signers],
    }
    return render(request, "people/company.html", context)


@require_POST
def revoke(request: Request, company_id: int, invitation_id: int) -> HttpResponse:
    offered = [each.pk for each in _admin_invitations(_company_or_404(request, company_id))]
    invitations.revoke(actor=request.user, invitation=get_object_or_404(Invitation, pk=invitation_id, pk__in=offered))
    messages.success(request, _("The invitation is revoked."))
    return redirect("company", company_id)


@require_POST
def confirm(request: Request, company_id: int, person_id: int) -> HttpResponse:
    chosen = _company_or_404(request, company_id)
    person = get_object_or_404(Place(chosen).people(), pk=person_id)
    roles.confirm_signer(actor=request.user, company=chosen, person=person, seen=request.POST.get("seen", ""))
    messages.success(request, _("The signer is confirmed."))
    return redirect("company", company_id)


@require_POST
def unconfirm(request: Request, company_id: int, person_id: int) -> HttpResponse:
    chosen = _company_or_404(request, company_id)
    person = get_object_or_404(Place(chosen).people(), pk=person_id)
    roles.withdraw_confirmation(actor=request.user, company=chosen, person=person)
    messages.success(request, _("The confirmation is withdrawn."))
    return redirect("company", company_id)
