"""Keeping a company's layouts. A version is read once, so a change here alters and voids no return."""

from uuid import UUID

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from calc.layouts import Layout
from submissions.models import Company, CompanyLayout, Role, User, Version
from submissions.storage.layouts import latest, layout_of
from submissions.support.audit.chain import record
from submissions.support.files import for_download
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow.bases import Clash
from submissions.workflow.uploads import upload


@transaction.atomic
def save(*, actor: User, company: Company, layout: Layout, base: int | None) -> CompanyLayout:
    """Keep `layout` as the next version of its name, unless it is the same as the one in use.

    `base` is the number that the edit started from, and None for a new layout. Raises Clash if that is not the last.
    """
    last = _locked_last(actor, company, layout.name)
    if last and not last.retired:
        if last.sha256 == layout.sha256:
            return last
        if base is None:
            raise Refused(_("A layout named “%(name)s” already exists. Choose another name.") % {"name": layout.name})
    if last and base is not None:
        _require_base(last, base)
    return _add(actor, company, layout, last, retired=False)


@transaction.atomic
def retire(*, actor: User, company: Company, name: str, base: int) -> CompanyLayout:
    """Read no later upload with this layout. Saving it again brings it back."""
    last = _locked_last(actor, company, name)
    if last is None:
        raise CompanyLayout.DoesNotExist
    if last.retired:
        return last
    _require_base(last, base)
    return _add(actor, company, layout_of(last), last, retired=True)


def read_again(*, actor: User, version_id: UUID, may_void: bool = False) -> Version:
    """The same files as a new upload, which today's layouts will read. One that would void a review is held."""
    version = Version.visible_to(actor).get(pk=version_id)
    with for_download(str(version.file)) as kept:
        return upload(actor=actor, file=File(kept, version.file_name), company=version.company, may_void=may_void)


def _locked_last(actor: User, company: Company, name: str) -> CompanyLayout | None:
    Company.objects.select_for_update(no_key=True).get(pk=company.pk)
    if company not in actor.companies(Role.PREPARER):
        raise NotPermitted(_("Only a company's preparer can change its layouts."))
    return latest(company).filter(name=name).first()


def _require_base(last: CompanyLayout, base: int) -> None:
    if last.number != base:
        raise Clash({last.name: last.data})


def _add(actor: User, company: Company, layout: Layout, last: CompanyLayout | None, *, retired: bool) -> CompanyLayout:
    kept = CompanyLayout.unscoped.create(
        company=company,
        name=layout.name,
        number=last.number + 1 if last else 1,
        data=layout.to_data(),
        sha256=layout.sha256,
        retired=retired,
        by=actor,
    )
    action = "layout.retired" if retired else "layout.saved"
    record(action, actor=actor, company=company, name=kept.name, number=kept.number, sha256=kept.sha256)
    return kept
