import pytest
from django.urls import reverse

from submissions.models import State
from submissions.storage.findings import grouped
from submissions.workflow import entries
from tests.submissions.world import SMALL, fresh, life_file, person

NOTES = "remark,by\nlook again,me\n"  # a sheet that is no table draws a warning


def at(route, version, *more):
    return reverse(route, args=[version.pk, *more])


def answers(version, text):
    return {group.code: text for group in grouped(version.run, "warning")}


@pytest.mark.slow
def test_warnings_are_answered_before_review_and_offered_again_on_the_next_file(world, browse):
    first, client = world.upload(life_file(scribbles=NOTES)), browse(world.preparer)
    assert at("send", first) not in client.get(at("filing", first)).text
    assert "still to do: Answer the warnings" in client.post(at("send", first)).text
    client.post(at("warnings", first), answers(first, "Working\r\nnotes <b>"))
    assert at("send", first) in client.get(at("filing", first)).text
    client.post(at("send", first))
    assert "Working<br>notes &lt;b&gt;" in browse(world.compliance).get(at("warnings", first)).text

    client.post(at("warnings", first), answers(first, "Working\nnotes <b>"))
    assert fresh(first).state == State.IN_REVIEW

    second = world.upload(life_file(scribbles=NOTES, capital=900))
    assert "Working\nnotes &lt;b&gt;</textarea>" in client.get(at("warnings", second)).text
    assert not second.entries.exists()
    assert "A new file was uploaded." in client.get(at("filing", second)).text


@pytest.mark.slow
def test_the_reviewer_sees_what_changed_since_they_last_looked(world, browse):
    client = browse(world.compliance)
    first = world.advance(world.upload(), State.IN_REVIEW)
    assert client.get(at("review", first)).context["changes"] is None
    assert "This field is required" in client.post(at("return", first), {"reasons": " "}).text
    client.post(at("return", first), {"reasons": "Reprice the shares."})

    world.upload(life_file(capital=1))  # which the reviewer never opens
    assets = SMALL["assets"].replace("1500", "2000").replace("C1,Cash,cash,38000", "C2,Cash,cash,37500")
    third = world.upload(life_file(assets=assets, scribbles=NOTES))
    assert "Reprice the shares." in browse(world.preparer).get(at("filing", third)).text
    world.advance(third, State.IN_REVIEW)
    for _visit in range(2):
        page = client.get(at("review", third))
        changes = page.context["changes"]
        assert changes.since == first
    assert "Reprice the shares." in page.text
    # 1,000 against 25% of 2,500.
    assert ("200.00%", "160.00%") in [(each.before, each.after) for each in changes.figures if each.key == "car_pct"]
    [(_spec, rows)] = page.context["tables"]
    assert [each.listed[0].name for each in (rows.added, rows.removed, rows.changed)] == ["C2", "C1", "S1"]
    assert "1,500 → <strong>2,000</strong>" in page.text
    assert [(each.before, each.after) for each in changes.warnings] == [("", "1")]

    entries.answer(actor=world.preparer, version_id=third.pk, answers=answers(third, "Second thoughts."))
    browse(world.preparer).post(at("send", third))
    assert client.post(at("approve", third), {"seen": page.context["seen"]}).status_code == 409
    page = client.get(at("review", third))
    assert {(each.before, each.after) for each in page.context["changes"].entries} == {
        ("As intended.", "Second thoughts.")
    }
    assert page.context["changes"].figures == []
    client.post(at("approve", third), {"seen": page.context["seen"]})
    assert fresh(third).state == State.APPROVED


@pytest.mark.slow
def test_the_regulator_sees_no_comment_internal_decision_or_later_draft(world, browse):
    version, inside, outside = world.upload(), browse(world.compliance), browse(world.regulator)
    inside.post(at("comment", version, "market.equity"), {"text": "Seems high."})
    assert inside.post(at("comment", version, "no.such"), {"text": "Lost."}).status_code == 404
    world.advance(world.advance(version, State.RETURNED), State.SUBMITTED)
    draft = world.upload(life_file(capital=900))
    secrets = {
        at("figure", version, "market.equity"): "Seems high.",
        at("comments", version): "Seems high.",
        at("history", version): "Check the share prices.",
        at("filing", version): str(draft.pk),
        at("warnings", version): at("comments", version),
    }
    for url, secret in secrets.items():
        assert secret in inside.get(url).text
        assert secret not in outside.get(url).text
    assert outside.get(at("review", version)).status_code == 404
    assert outside.post(at("comment", version, "car_pct"), {"text": "Mine."}).status_code == 403

    world.advance(draft, State.SUBMITTED)
    page = outside.get(at("filing", version)).text
    assert "A later version has replaced this one." in page
    assert at("accept", version) not in page


def test_the_regulator_asks_and_the_company_replies_then_resubmits(world, browse):
    version = world.advance(world.upload(), State.SUBMITTED)
    regulator, preparer = browse(world.regulator), browse(world.preparer)
    regulator.post(at("ask", version), {"text": "Why so much cash?"})
    assert at("reply", version) in preparer.get("/").text
    assert "Why so much cash?" in preparer.get(at("reply", version)).text
    preparer.post(at("reply", version), {"text": "A bond matured."})
    assert at("reply", version) not in preparer.get("/").text
    assert "A bond matured." in regulator.get(at("filing", version)).text
    regulator.post(at("accept", version))
    assert fresh(version).state == State.ACCEPTED
    regulator.post(at("request_resubmission", version), {"reasons": "Split the deposits."})
    assert "Split the deposits." in preparer.get(at("filing", version)).text
    assert "Resubmit, as the regulator asks" in preparer.get("/").text


@pytest.mark.slow
def test_a_withdrawn_draft_and_the_one_it_replaced_can_still_be_read(world, browse):
    first, second, client = world.upload(), world.upload(), browse(world.preparer)
    assert "was withdrawn" in client.post(at("withdraw", second), follow=True).text
    assert "replaced this one" in client.get(at("filing", first)).text


def test_someone_who_prepared_a_version_is_told_why_they_cannot_approve_it(world, browse):
    both = person("both", "preparer", world.company)
    both.appointments.create(role="compliance", company=world.company)
    version, client = world.advance(world.upload(actor=both), State.IN_REVIEW), browse(both)
    assert "You helped to prepare this version" in client.get(at("filing", version)).text
    assert at("review", version) not in client.get("/").text
