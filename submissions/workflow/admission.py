"""Whether an uploaded file can be filed: for which company and period, or else all that is wrong with it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from django.db import transaction

from calc.findings import InvalidReturn
from calc.kinds import check_own_tables, check_with_inputs
from calc.tables.data import Return
from calc.tables.parsing.report import Report
from calc.tables.reader import PartlyRead, check_further
from submissions.contract import KINDS
from submissions.models import Company, CompanyLayout, Period, Version
from submissions.storage import layouts, stored_rows
from submissions.storage.in_force import rulebook_of
from submissions.storage.opening.uploaded import read_upload
from submissions.workflow.placing import company_of

T = TypeVar("T")


def admit(version: Version) -> tuple[Return, Company, Period]:
    """Raises InvalidReturn with the faults of the file's cells, its company and its date together."""
    if version.filing:
        return stored_rows.load(version), version.filing.company, version.filing.period
    ret, report = _read(version)
    cells_are_sound = not report.has_errors
    kind, dated = KINDS[ret.schema.name], ret.settings["valuation_date"]
    with transaction.atomic():
        company = _noting(report, partial(company_of, version), ret) if ret.settings["company"] else None
        rulebook = _noting(report, rulebook_of, ret) if dated else None
        period = _noting(report, kind.period_of, ret) if dated else None
        if company and period and not report.has_errors:
            return ret, company, period
        inputs = kind.inputs(version, period) if period else None
        transaction.set_rollback(True)  # a period that was made for a refused file is not kept
    if cells_are_sound:  # the reader has checked any other
        check_further(ret, check_own_tables, report)
    if rulebook and inputs is not None:
        check_further(ret, partial(check_with_inputs, inputs=inputs, rulebook=rulebook), report)
    raise InvalidReturn(dict.fromkeys(report.findings))


def _read(version: Version) -> tuple[Return, Report]:
    """With its company's layouts of this moment. Whose those are, a preparer of several leaves the file to say."""
    if version.layout:
        ret = stored_rows.load(version)
        return ret, Report(list(ret.warnings))
    if version.company:
        return _read_with(version, layouts.current(version.company))
    ret, report = _read_with(version, [])
    version.company = _noting(Report(), partial(company_of, version), ret) if ret.settings["company"] else None
    version.save(update_fields=["company"])
    theirs = layouts.current(version.company) if version.company else []
    return _read_with(version, theirs) if theirs else (ret, report)


def _read_with(version: Version, kept: Sequence[CompanyLayout]) -> tuple[Return, Report]:
    try:
        ret = read_upload(version, kept)
    except PartlyRead as refusal:
        return refusal.ret, refusal.report
    return ret, Report(list(ret.warnings))


def _noting(report: Report, find: Callable[[Return], T], ret: Return) -> T | None:
    """What `find` gives, or None with its refusal in `report`."""
    try:
        return find(ret)
    except InvalidReturn as refusal:
        report.findings += refusal.findings
        return None
