"""The demo's people, taking a return through the same services that the pages use."""

from django.core.files.base import ContentFile

from calc.tables.data import Return
from calc.tables.workbook import filled_workbook
from submissions.models import Role, State, Version
from submissions.storage.findings import grouped
from submissions.support.proof import Proof
from submissions.tools.demo.people import FIRMS, STAFF, officer
from submissions.workflow import entries, review, signing, supervision
from submissions.workflow.calculating import RUNS
from submissions.workflow.content import content_hash, result_of
from submissions.workflow.uploads import upload

ANSWER = "ตรวจสอบแล้ว เป็นไปตามข้อมูลที่มี ณ วันที่ประเมิน / Checked: this is the data that we had on the valuation date."
RETURN_REASON = "โปรดตรวจสอบอันดับความน่าเชื่อถือของหุ้นกู้อีกครั้ง / Please check the corporate bonds' ratings again."
RESUBMISSION_REASON = "โปรดใช้ราคาประเมินอสังหาริมทรัพย์ฉบับล่าสุด / Please use the latest appraisal of the property."


def uploaded(code: str, ret: Return) -> Version:
    """Calculated here and now, as no worker has started yet."""
    file = ContentFile(filled_workbook(ret), name=f"{code}-{ret.schema.name}-{ret.valuation_date}.xlsx")
    return calculated(upload(actor=officer(code, Role.PREPARER).user, file=file))


def calculated(version: Version) -> Version:
    version = Version.unscoped.get(pk=version.pk)
    if version.run_id:
        RUNS.attempt(version.run_id)
    return Version.unscoped.get(pk=version.pk)


def take_to(goal: State, code: str, version: Version) -> Version:
    while version.state != goal:
        _step(goal, code, version)
        version = Version.unscoped.get(pk=version.pk)
    return version


def _step(goal: State, code: str, version: Version) -> None:
    preparer, compliance, ceo = (officer(code, role).user for role in (Role.PREPARER, Role.COMPLIANCE, Role.CEO))
    regulator = STAFF[FIRMS[code].regulator].user
    match version.state, goal:
        case State.CALCULATED, _:
            answers = {group.code: ANSWER for group in grouped(result_of(version).run, "warning")}
            entries.answer(actor=preparer, version_id=version.pk, answers=answers)
            review.send_for_review(actor=preparer, version_id=version.pk)
        case State.IN_REVIEW, State.RETURNED:
            review.send_back(actor=compliance, version_id=version.pk, reasons=RETURN_REASON)
        case State.IN_REVIEW, _:
            review.approve(actor=compliance, version_id=version.pk, seen=content_hash(version))
        case State.APPROVED, _:
            signing.sign(actor=ceo, version_id=version.pk, seen=content_hash(version), proof=Proof())
        case State.SIGNED, _:
            supervision.submit(actor=ceo, version_id=version.pk)
        case State.SUBMITTED, State.ACCEPTED:
            supervision.accept(actor=regulator, version_id=version.pk)
        case State.SUBMITTED, State.RESUBMISSION_REQUESTED:
            supervision.request_resubmission(actor=regulator, version_id=version.pk, reasons=RESUBMISSION_REASON)
        case _:
            raise RuntimeError(f"The demo's {version} is {version.state}, and cannot become {goal}")
