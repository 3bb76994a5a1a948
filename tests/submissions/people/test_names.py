import io
import json
from zipfile import ZipFile

import pytest

from submissions.exports.services import package_now
from submissions.models import AuditEvent, Notice, State, User
from submissions.people.roles import terms_hash
from submissions.support.audit.visibility import events_visible_to
from tests.submissions.world import fresh

NAME = "/accounts/name/"


@pytest.mark.slow
def test_a_signers_new_name_is_audited_and_confirmed_again_and_the_signature_keeps_the_old(world, browse):
    version, ceo = world.advance(world.upload(), State.SIGNED), browse(world.ceo)
    signer, regulator = world.ceo.appointments.get, browse(world.regulator_admin)
    confirm, seen_before = f"/companies/{world.company.pk}/signers/{world.ceo.pk}/confirm/", terms_hash(signer())
    assert "A new name voids your confirmation" in ceo.get(NAME).text
    ceo.post(NAME, {"name": " ceo "})
    assert signer().confirmed_at

    for _ in range(2):
        ceo.post(NAME, {"name": "Somchai  Jaidee"})
    renamed = events_visible_to(world.company_admin).get(action="account.renamed")
    assert renamed.data == {"before": "ceo", "after": "Somchai Jaidee"}
    assert "Somchai Jaidee" in Notice.objects.get(to=world.regulator_admin.email).body
    assert regulator.post(confirm, {"seen": seen_before}).status_code == 409
    assert (fresh(version).state, signer().confirmed_at) == (State.SIGNED, None)

    regulator.post(confirm, {"seen": terms_hash(User.objects.get(pk=world.ceo.pk).appointments.get())})
    version = world.advance(version, State.SUBMITTED)
    ceo.post(NAME, {"name": "Somchai Rakdee"})
    assert version.certification.fields["name"] == "ceo"
    steps = json.loads(
        ZipFile(io.BytesIO(package_now(actor=world.regulator, version_id=version.pk).getvalue())).read("trail.json")
    )["steps"]
    assert [step["name"] for step in steps if step["by"] == world.ceo.email] == ["ceo", "Somchai Jaidee"]


def test_someone_who_signs_nothing_is_warned_of_nothing_and_needs_a_name(world, browse):
    preparer = browse(world.preparer)
    assert "voids" not in preparer.get(NAME).text
    assert "There is a problem" in preparer.post(NAME, {"name": " "}).text
    assert "<summary>สมหญิง</summary>" in preparer.post(NAME, {"name": "สมหญิง"}, follow=True).text
    assert [event.action for event in AuditEvent.objects.all()] == ["account.renamed"]
