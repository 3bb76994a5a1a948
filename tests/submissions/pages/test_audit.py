from django.urls import reverse

from submissions.models import State
from submissions.support.audit.chain import record


def test_an_event_names_its_company_and_period(world, browse):
    version = world.advance(world.upload(), State.SUBMITTED)
    record("period.opened", actor=world.regulator_admin, kind="stress", end="2025-12-31")
    page = browse(world.regulator).get(reverse("audit_log")).text
    assert f'<a href="{version.get_absolute_url()}">Life capital return · Q2 2026</a>' in page
    assert "Example Life · Version 1" in page
    assert "Life stress test · Q4 2025" in page
