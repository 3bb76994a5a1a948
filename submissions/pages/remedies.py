"""The pages on which a preparer can mend what an upload's findings say."""

import re
from collections.abc import Iterator, Sequence

from django.urls import reverse
from django.utils.translation import gettext as _

from calc.findings import EXAMPLES
from calc.layouts import faults
from calc.tables.data import SETTINGS
from calc.tables.parsing.faults import MISSING_TABLE, UNKNOWN_TABLE
from submissions.models import CompanyLayout, Role, User, Version
from submissions.pages.navigation import Link
from submissions.storage import layouts
from submissions.storage.findings import FindingGroup
from submissions.workflow.permissions import roles_on

_UNREAD = (faults.UNREAD_FILE.code, UNKNOWN_TABLE.code)
_UNMAPPED = (faults.UNMAPPED_CODE.code, faults.UNMAPPED_ACCOUNT.code)


def lacks_return_table(groups: Sequence[FindingGroup]) -> bool:
    return any((each.code, each.table) == (MISSING_TABLE.code, SETTINGS) for group in groups for each in group.findings)


def with_remedies(
    user: User, version: Version, groups: Sequence[FindingGroup]
) -> list[tuple[FindingGroup, list[Link]]]:
    """Only a preparer has any. Layouts are a company's, so an upload that has named none has no remedy in them."""
    if version.company is None or Role.PREPARER not in roles_on(user, version):
        return [(group, []) for group in groups]
    kept = layouts.current(version.company)
    return [(group, list(_remedies(version, group, kept))) for group in groups]


def _remedies(version: Version, group: FindingGroup, kept: Sequence[CompanyLayout]) -> Iterator[Link]:
    if group.code in (*_UNREAD, faults.MISSING_HEADING.code):  # the layout that nearly fits may be another file's
        for source in dict.fromkeys(each.sheet for each in group.findings[:EXAMPLES] if each.sheet):
            url = reverse("layout_new", args=[version.pk], query={"source": source})
            yield Link(_("Make a layout for %(source)s") % {"source": source}, url)
        yield Link(_("What reads each file"), reverse("layout_new", args=[version.pk]))
    if group.code in _UNMAPPED:
        yield Link(_("Map these codes"), reverse("layout_codes", args=[version.pk]))
    elif group.code.startswith("layout.") and group.code not in _UNREAD:
        said = " ".join(each.message.en for each in group.on_page)
        for layout in (each for each in kept if re.search(rf"(?<![\w-]){re.escape(each.name)}(?![\w-])", said)):
            url = reverse("layout_edit", args=[layout.pk], query={"files": version.pk})
            yield Link(_("Open the layout %(name)s") % {"name": layout.name}, url)
