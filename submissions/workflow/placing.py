"""Which filing an uploaded file belongs to, and making it that filing's current version."""

from django.db.models import Max

from calc.findings import InvalidReturn, error
from calc.names import bare_name
from calc.tables.data import Return
from calc.text import Text
from submissions.contract import KINDS
from submissions.models import Company, Filing, Role, State, Version
from submissions.workflow.entries import carry_over
from submissions.workflow.voiding import Change, void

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
        filing.current = version
        filing.save(update_fields=["current"])
        if earlier:
            _replace(earlier, version)
    version.save(update_fields=["company", "filing", "number", "state"])


def _replace(earlier: Version, later: Version) -> None:
    """A submitted version stands until its replacement is submitted; any other gives way now."""
    carry_over(earlier, later)
    if not earlier.filed:
        void(earlier, later.uploaded_by, Change.FILE)
        earlier.state = State.SUPERSEDED
        earlier.save(update_fields=["state"])
