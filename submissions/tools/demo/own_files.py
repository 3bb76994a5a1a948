"""The demo's quarter of own files. Example Life has the layouts that read them, and the others have theirs to make."""

import io
from zipfile import ZIP_DEFLATED, ZipFile

from calc.samples.own_files.quarter import own_files, own_layouts
from calc.tables.life import LIFE
from submissions import clock
from submissions.contract import KINDS
from submissions.models import Company, Role
from submissions.storage.periods import quarter_just_ended
from submissions.tools.demo.people import officer
from submissions.workflow import layouts

CODE = "EXL"


def seed_layouts() -> None:
    preparer, company = officer(CODE, Role.PREPARER).user, Company.objects.get(code=CODE)
    for layout in own_layouts():
        layouts.save(actor=preparer, company=company, layout=layout, base=None)


def zipped_quarter(company: Company) -> bytes:
    """The same return as the company's filled example."""
    example = KINDS[LIFE.name].example(company.name_th, quarter_just_ended(clock.today()))
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, content in own_files(example).items():
            archive.writestr(name, content)
    return packed.getvalue()
