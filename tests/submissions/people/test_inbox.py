"""What a signer is told before they begin."""

from datetime import date

import pytest
from allauth.mfa.models import Authenticator
from django.urls import reverse

from submissions.models import Period, Regulator, Role, State
from tests.submissions.applications.group import Applicant
from tests.submissions.world import person

NO_APP, UNCONFIRMED = "you have not set one up", "has not yet confirmed you as a signer"


@pytest.mark.slow
def test_a_signer_hears_of_the_authenticator_before_reading_the_return(world, browse):
    version, client = world.advance(world.upload(), State.APPROVED), browse(world.ceo)
    assert NO_APP not in client.get("/").text + browse(world.preparer).get("/").text
    Authenticator.objects.all().delete()
    home, signing = client.get("/").text, client.get(reverse("sign", args=[version.pk])).text
    assert NO_APP in home
    assert reverse("mfa_activate_totp") in home
    assert signing.index(NO_APP) < signing.index("200.00%")


@pytest.mark.slow
def test_an_unconfirmed_signers_tasks_say_so_and_lead_to_a_page_that_opens(world, browse):
    version, client = world.upload(), browse(world.ceo)
    Period.objects.update(board_due=date(2026, 9, 30))
    for state, route in ((State.APPROVED, "sign"), (State.SIGNED, "submit"), (State.SUBMITTED, "acknowledge")):
        world.advance(version, state)
        assert [item.url for item in client.get("/").context["waiting"]] == [reverse(route, args=[version.pk])]
        confirmed_at = world.ceo.appointments.get().confirmed_at
        world.ceo.appointments.update(confirmed_at=None)
        home = client.get("/")
        assert UNCONFIRMED in home.text
        assert [item.url for item in home.context["waiting"]] == [version.get_absolute_url()]
        world.ceo.appointments.update(confirmed_at=confirmed_at)


def test_an_application_offers_an_unconfirmed_signer_no_button_that_would_be_refused(db, browse):
    group = Applicant()
    group.send()
    client, button = browse(group.ceo), f'href="{group.url}sign/"'
    assert button in client.get(group.url).text
    person("bot-admin", Role.REGULATOR_ADMIN, regulator=Regulator.BOT)
    group.ceo.appointments.update(confirmed_at=None)
    page = client.get(group.url).text
    assert UNCONFIRMED in page
    assert button not in page
