"""The demo's bank group files a return."""

from datetime import date

from calc.samples.group import sample_group
from submissions.kinds.group.confirmations import STATEMENTS
from submissions.models import Role, State, Version
from submissions.tools.demo.acting import take_to, uploaded
from submissions.tools.demo.people import FIRMS, officer
from submissions.workflow import entries

CODE = "EXG"


def file_group_return(end: date, state: State) -> None:
    earlier = Version.unscoped.filter(company__code=CODE, filing__period__end=end).count()
    version = uploaded(CODE, sample_group(FIRMS[CODE].name.th, end, seed=end.month + earlier))
    preparer = officer(CODE, Role.PREPARER).user
    take_to(state, CODE, entries.write(actor=preparer, version_id=version.pk, values=dict.fromkeys(STATEMENTS, True)))
