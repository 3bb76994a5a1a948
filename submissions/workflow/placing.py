"""Which filing an uploaded file belongs to, and making it that filing's current version."""

from uuid import UUID

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from calc.findings import InvalidReturn, error
from calc.names import bare_name
from calc.tables.data import Return
from calc.text import Text
from submissions.contract import KINDS
from submissions.models import Company, Entry, Filing, Period, Role, State, Step, User, Version
from submissions.storage import stored_rows
from submissions.support.refusal import Refused
from submissions.workflow.decisions import decide
from submissions.workflow.entries import carry_over
from submissions.workflow.permissions import filing_of, locked_for
from submissions.workflow.uploads import start_run
from submissions.workflow.voiding import Change, MayVoid, at_stake, require_consent, void

OTHER_COMPANY = error(
    "other_company",
    ("The file names a company that this upload cannot be for.", "ไฟล์ระบุชื่อบริษัทที่ไม่ตรงกับบริษัทของการอัปโหลดนี้"),
    ("Check that it is the right file, and that it names: {names}.", "โปรดตรวจสอบว่าเป็นไฟล์ที่ถูกต้อง และระบุชื่อ: {names}"),
)
OTHER_KIND = error(
    "kind_not_filed",
    ("This company does not file this kind of return.", "บริษัทนี้ไม่มีหน้าที่นำส่งรายงานประเภทนี้"),
    ("Start from the blank workbook of the return that is due.", "โปรดเริ่มจากแบบฟอร์มเปล่าของรายงานที่ต้องนำส่ง"),
)


def company_of(version: Version, ret: Return) -> Company:
    allowed = [version.company] if version.company else list(version.uploaded_by.companies(Role.PREPARER))
    named = [each for each in allowed if bare_name(ret.company) in _spellings(each)]
    if len(named) != 1:
        names = Text(" / ".join(each.name_en for each in allowed), " / ".join(each.name_th for each in allowed))
        raise InvalidReturn([ret.at_setting("company", OTHER_COMPANY.saying(names=names))])
    if named[0].regulator != KINDS[ret.schema.name].regulator:
        raise InvalidReturn([ret.at_setting("kind", OTHER_KIND)])
    return named[0]


def _spellings(company: Company) -> set[str]:
    return {bare_name(name) for name in (company.name_th, company.name_en, company.code)} - {""}


def place(version: Version, filing: Filing) -> None:
    """Add a calculated version to its locked filing. The last uploaded stands, not the last to finish."""
    version.company, version.filing, version.state = filing.company, filing, State.CALCULATED
    version.number = version.number or (filing.versions.aggregate(last=Max("number"))["last"] or 0) + 1
    earlier = filing.current
    if earlier and earlier.uploaded_at > version.uploaded_at:
        version.state = State.SUPERSEDED
    elif earlier != version:
        filing.versions.filter(state=State.HELD, uploaded_at__lt=version.uploaded_at).update(state=State.SUPERSEDED)
        if earlier and at_stake(earlier) and not version.may_void:
            version.state = State.HELD
        else:
            _take_over(version, filing, version.uploaded_by)
    version.save(update_fields=["company", "filing", "number", "state"])


@transaction.atomic
def make_current(*, actor: User, version_id: UUID, may_void: MayVoid = True) -> Version:
    """Confirm a held upload, or bring back a version that was withdrawn or whose replacement was.

    It is calculated again, because new rules and curves reach only a filing's current version.
    """
    version = locked_for("make_current", actor, version_id)
    filing = filing_of(version)
    if _period_today(version) != filing.period:
        raise Refused(_("This file no longer belongs to this period. Upload it again."))
    if filing.current:
        require_consent(filing.current, may_void)
    _take_over(version, filing, actor)
    start_run(version)
    decide(version, Step.MAKE_CURRENT, actor)
    return version


def _period_today(version: Version) -> Period | None:
    """Its own may have been removed since it was uploaded."""
    ret = stored_rows.load(version, only=())
    try:
        return KINDS[ret.schema.name].period_of(ret)
    except InvalidReturn:
        return None


def earlier_draft(withdrawn: Version) -> Version | None:
    """The version to go back to, while the filing has no other draft."""
    filing = withdrawn.filing
    if filing is None or filing.current_id != filing.standing_id:
        return None
    replaced = filing.versions.filter(state=State.SUPERSEDED, uploaded_at__lt=withdrawn.uploaded_at)
    return (replaced.filter(uploaded_at__gt=filing.standing.uploaded_at) if filing.standing else replaced).first()


def _take_over(version: Version, filing: Filing, actor: User) -> None:
    """A submitted version stands until its replacement is submitted; any other gives way now."""
    earlier, filing.current = filing.current, version
    filing.save(update_fields=["current"])
    # The last writing may be in a version that has been withdrawn.
    if last := Entry.objects.filter(version__filing=filing).exclude(version=version).last():
        carry_over(last.version, version)
    version.voided_earlier = bool(earlier and at_stake(earlier))
    version.save(update_fields=["voided_earlier"])
    if earlier and not earlier.filed:
        void(earlier, actor, Change.FILE)
        earlier.state = State.SUPERSEDED
        earlier.save(update_fields=["state"])
