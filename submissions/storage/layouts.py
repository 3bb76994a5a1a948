"""A company's layouts: those in use today, and those that read a version."""

from django.db.models import Exists, OuterRef, QuerySet

from calc.layouts import Layout
from calc.tables.data import Return
from calc.tables.origins import SourceTotals
from submissions.models import Company, CompanyLayout, Version


def latest(company: Company) -> QuerySet[CompanyLayout]:
    """The last version of each name, retired or not."""
    own = CompanyLayout.unscoped.filter(company=company)
    return own.exclude(Exists(own.filter(name=OuterRef("name"), number__gt=OuterRef("number")))).select_related("by")


def current(company: Company) -> list[CompanyLayout]:
    return list(latest(company).filter(retired=False))


def history(company: Company, name: str) -> list[CompanyLayout]:
    """Newest first."""
    return list(CompanyLayout.unscoped.filter(company=company, name=name).select_related("by").order_by("-number"))


def used_by(version: Version) -> list[CompanyLayout]:
    return list(version.layouts.select_related("by"))


def totals_of(version: Version) -> list[SourceTotals]:
    return [SourceTotals.from_data(each) for each in (version.layout or {}).get("sources", ())]


def those_of(ret: Return, company: Company) -> list[CompanyLayout]:
    """The versions that read `ret`. Each is found by its hash, as a later one may have been saved meanwhile."""
    own = CompanyLayout.unscoped.filter(company=company, retired=False).order_by("-number")
    return [own.filter(name=layout.name, sha256=layout.sha256)[0] for layout in ret.layouts]


def layout_of(kept: CompanyLayout) -> Layout:
    return Layout.from_data(kept.data)
