"""The companies: a regulator keeps the list of those that report to it, and one that works alone keeps its own entry."""

from dataclasses import asdict, dataclass
from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from calc.canonical import fingerprint
from calc.names import bare_name
from submissions.models import Company, Filing, User
from submissions.people.places import Place, lock_people, require_admin
from submissions.support.audit.chain import record
from submissions.support.refusal import Refused
from submissions.workflow.reopening import reopen
from submissions.workflow.voiding import Change


@dataclass(frozen=True)
class Particulars:
    """What can be changed about a company. Its code cannot: receipts quote it."""

    name_th: str
    name_en: str
    licensed_from: date | None = None
    licensed_until: date | None = None

    @classmethod
    def of(cls, company: Company) -> "Particulars":
        return cls(company.name_th, company.name_en, company.licensed_from, company.licensed_until)

    @property
    def sha256(self) -> str:
        return fingerprint(self.as_text())

    def as_text(self) -> dict[str, str]:
        return {name: str(value or "") for name, value in asdict(self).items()}


@transaction.atomic
def add_company(*, actor: User, regulator: str, code: str, particulars: Particulars) -> Company:
    lock_people()
    require_admin(actor, Place(regulator=regulator))
    return register(actor, regulator, code, particulars)


def register(actor: User | None, regulator: str, code: str, particulars: Particulars) -> Company:
    """The caller has the lock, and has checked the right to do so."""
    code = code.upper()
    if not (code.isascii() and code.isalnum()):
        raise Refused(_("A company's code has only the letters A to Z and digits."))
    if Company.objects.filter(code__iexact=code).exists():
        raise Refused(_("Another company has the code %(code)s.") % {"code": code})
    _check(particulars, list(Company.objects.all()))
    company = Company.objects.create(code=code, regulator=regulator, **asdict(particulars))
    record("company.added", actor=actor, company=company, code=code, after=particulars.as_text())
    return company


def keeper_of(company: Company) -> Place:
    """Whose admin may change the company's particulars."""
    return Place(regulator=company.regulator) if Place(company).supervised else Place(company)


@transaction.atomic
def edit_company(*, actor: User, company_id: int, particulars: Particulars, seen: str | None = None) -> None:
    """`seen` is the `sha256` of the particulars that were shown."""
    lock_people()
    company = Company.objects.get(pk=company_id)
    require_admin(actor, keeper_of(company))
    now = Particulars.of(company)
    if seen not in (None, now.sha256) and particulars != now:
        changed = _(
            "These details were changed after you opened them, and are now: %(now)s. Save again to replace them."
        )
        raise Refused(changed % {"now": ", ".join(filter(None, now.as_text().values()))})
    amend(actor, company, particulars)


def amend(actor: User | None, company: Company, particulars: Particulars) -> None:
    """The certificate names the company, so a new name voids what is approved or signed but not yet submitted.

    The caller has the lock, and has checked the right to do so. The operator acts only before anyone has filed.
    """
    before = Particulars.of(company)
    if before == particulars:
        return
    _check(particulars, list(Company.objects.exclude(pk=company.pk)))
    Company.objects.filter(pk=company.pk).update(**asdict(particulars))
    if actor and (before.name_th, before.name_en) != (particulars.name_th, particulars.name_en):
        reopen(Filing.unscoped.filter(company=company), actor, Change.WORDING)
    record("company.changed", actor=actor, company=company, before=before.as_text(), after=particulars.as_text())


def _check(particulars: Particulars, others: list[Company]) -> None:
    """A file finds its company by name, legal form aside, so no two may share one in either language."""
    taken = {bare_name(name) for other in others for name in (other.name_th, other.name_en)}
    for name in (particulars.name_th, particulars.name_en):
        if not bare_name(name):
            raise Refused(_("“%(name)s” is only a legal form. Give the company's name.") % {"name": name})
        if bare_name(name) in taken:
            raise Refused(_("Another company is already called “%(name)s”, legal form aside.") % {"name": name})
    start, end = particulars.licensed_from, particulars.licensed_until
    if start and end and end < start:
        raise Refused(_("The licence cannot end before it begins."))
