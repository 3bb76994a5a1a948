"""Appendices ก and ข are the OIC's names, and mean nothing to a financial group."""

from datetime import date

from django.urls import reverse

from submissions.exports.appendices import certificates
from submissions.kinds.group.confirmations import STATEMENTS
from submissions.models import Period, State
from submissions.workflow import entries
from tests.submissions.kinds.group.small import group_file
from tests.submissions.world import fresh


def test_a_group_signs_a_company_certification_and_hears_of_the_board_only_if_asked(group, browse):
    version, ceo = group.upload(group_file()), browse(group.ceo)
    entries.write(actor=group.preparer, version_id=version.pk, values=dict.fromkeys(STATEMENTS, True))
    version = group.advance(version, State.APPROVED)
    for route in ("filing", "sign", "exports"):
        page = ceo.get(reverse(route, args=[version.pk])).text
        assert "Company certification" in page
        assert "appendix" not in page.lower()
    assert [each.title for each in certificates(version)] == ["Company certification"]

    Period.objects.update(board_due=date(2026, 12, 31))
    assert [each.needed for each in certificates(fresh(version))] == [True, True]
