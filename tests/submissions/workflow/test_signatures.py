from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc.canonical import fingerprint
from submissions.models import Period, Role, State
from submissions.people import roles
from submissions.people.places import Place
from submissions.support.refusal import Refused
from submissions.workflow import signing, supervision
from submissions.workflow.content import board_content
from tests.submissions.api.caller import Caller, failure
from tests.submissions.world import fresh, person, proof

GONE = "ceo signed this, but is no longer a signer."


def remove(world, signer):
    roles.set_roles(actor=world.company_admin, place=Place(world.company), person=signer, grant=roles.Grant([]))


def test_a_removed_signers_return_says_so_and_is_signed_again_before_it_is_submitted(world, browse):
    version = world.advance(world.upload(), State.SIGNED)
    remove(world, world.ceo)
    world.ceo = person("successor", Role.CEO, world.company)
    client, api, url = browse(world.ceo), Caller(world.ceo), version.get_absolute_url()

    assert [each.get(url).text.count(GONE) for each in (client, browse(world.preparer))] == [1, 1]
    assert GONE in client.post(reverse("submit", args=[version.pk]), follow=True).text
    assert failure(api.post(f"filings/{version.pk}/submit/")) == (409, "refused")
    filing = api.get(f"filings/{version.pk}/").json()
    assert (filing["state"], "submit" in filing["actions"], GONE in filing["obstacle"]) == ("signed", False, True)

    client.post(reverse("recall", args=[version.pk]))
    assert world.advance(version, State.SUBMITTED).certification.by == world.ceo
    remove(world, world.ceo)
    assert "no longer a signer" not in browse(world.preparer).get(url).text


def test_a_colleague_submits_only_while_both_appendices_signers_are_confirmed_signers(world):
    version, colleague = world.advance(world.upload(), State.SIGNED), person("colleague", Role.CEO, world.company)
    this, director = {"version_id": version.pk}, person("director", Role.CEO, world.company)
    roles.withdraw_confirmation(actor=world.regulator_admin, company=world.company, person=world.ceo)
    with pytest.raises(Refused, match="ceo signed this, but now lacks the regulator's confirmation"):
        supervision.submit(actor=colleague, **this)

    world.ceo.appointments.update(confirmed_at=version.uploaded_at)
    Period.objects.update(board_due=date(2026, 9, 30))
    meeting = signing.BoardMeeting("1", date(2026, 7, 20), "2", "Capital", SimpleUploadedFile("m.pdf", b"%PDF-1.7"))
    seen = fingerprint(board_content(fresh(version)))
    signing.acknowledge(actor=director, seen=seen, proof=proof(), meeting=meeting, **this)
    remove(world, director)
    with pytest.raises(Refused, match="director signed this, but is no longer a signer"):
        supervision.submit(actor=colleague, **this)

    signing.recall(actor=colleague, **this)
    world.advance(version, State.SIGNED)
    assert supervision.submit(actor=colleague, **this).state == State.SUBMITTED
