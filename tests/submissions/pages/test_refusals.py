"""No page is a dead end."""

import re

import pytest
from django.test import Client
from django.urls import reverse

from submissions.models import State
from submissions.workflow import signing


def at(route, version, *more):
    return reverse(route, args=[version.pk, *more])


def sent_from(path):
    return {"Referer": f"http://testserver{path}"}


def test_going_back_never_leads_to_the_same_refusal(world, browse):
    version, client = world.advance(world.upload(), State.SIGNED), browse(world.ceo)
    signing.recall(actor=world.ceo, version_id=version.pk)
    submit, sign = at("submit", version), at("sign", version)
    for page in (client.post(submit, headers=sent_from(submit)), client.get(submit, headers=sent_from(sign))):
        assert "Nothing was changed" in page.text
        assert page.context["back"] == at("filing", version)
    review = at("review", version)
    assert client.post(at("approve", version), headers=sent_from(review)).context["back"].endswith(review)
    assert client.post(reverse("upload"), headers=sent_from(reverse("upload"))).context["back"] == "/"


def test_a_step_is_done_only_for_whoever_took_it_and_only_while_it_stands(world, browse):
    version, client = world.advance(world.upload(), State.APPROVED), browse(world.compliance)
    assert "This is already done" in client.post(at("approve", version)).text
    world.advance(version, State.SIGNED)
    world.compliance.appointments.update(role="ceo")
    assert "Nothing was changed" in client.post(at("sign", version)).text
    world.compliance.appointments.update(role="compliance")
    signing.recall(actor=world.ceo, version_id=version.pk)
    browse(world.ceo).post(at("return", version), {"reasons": "Look again."})
    assert "Nothing was changed" in client.post(at("approve", version)).text


def test_the_language_can_be_switched_after_a_refused_form(world, browse):
    version, client = world.upload(), browse(world.preparer)
    figure, comment = at("figure", version, "tcr"), at("comment", version, "tcr")
    # The second is a form that was refused twice, and so was sent from an address that only takes it.
    for came_from, shown in ((figure, figure), (comment, at("filing", version))):
        refused = client.post(comment, {"text": ""}, headers=sent_from(came_from)).text
        chosen = {"language": "th", "next": re.search(r'name="next" value="([^"]+)"', refused)[1]}
        page = client.post(reverse("set_language"), chosen, follow=True, headers={"Accept": "text/html"})
        assert (page.status_code, page.request["PATH_INFO"], page["Content-Language"]) == (200, shown, "th")


@pytest.mark.parametrize(("wanted", "reached"), [("/tokens/?page=1", "/tokens/?page=1"), ("//example.com/", "/")])
def test_the_demos_sign_in_leads_to_the_page_that_was_asked_for(world, settings, monkeypatch, wanted, reached):
    settings.DEMO = True
    monkeypatch.setattr("submissions.support.installation.require_own_mode", lambda: None)
    client = Client()
    people = re.search(r'<form class="people".*?</form>', client.get("/tokens/", follow=True).text, re.DOTALL)[0]
    assert 'name="next" value="/tokens/"' in people
    assert client.post(reverse("become"), {"email": world.ceo.email, "next": wanted}).url == reached
