"""All that is signed is shown."""

import html

import pytest
from django.urls import reverse

from submissions.exports.document import Document
from submissions.kinds.group.confirmations import STATEMENTS
from submissions.models import Entry, State
from submissions.support.reports.words import format_amount
from submissions.workflow.content import content
from submissions.workflow.wording import PLACEHOLDER
from tests.submissions.api.caller import Caller, failure
from tests.submissions.kinds.group.small import Group
from tests.submissions.kinds.stress.small import PLEDGE, narrate, result, start, write
from tests.submissions.tab import Tab
from tests.submissions.world import fresh, life_file

LEFT_OVER = {
    "narrative.note": "Stored by the first release.",
    "narrative.effects.gone": "Its scenario was dropped.",
    "answer.gone": "Its warning went with a new curve.",
    "confirmation.other": True,
}


def life(world):
    return world, world.upload(life_file(notes="anything\n1\n"))


def stress(world):
    action = PLEDGE | {"capital_injection": 1234.5, "trades": [{"asset": "S1", "amount": -678}]}
    return world, write(world, narrate(world, start(world)), {"action.severe": action, "narrative.notes": "By value."})


def group(world):
    people = Group(world)
    return people, people.confirmed()


def store(people, version, values):
    Entry.objects.bulk_create(
        Entry(version=version, by=people.preparer, key=key, value=value) for key, value in values.items()
    )


def words_of_entry(key, value):
    if value is True:
        return [str(STATEMENTS[key].text) if key in STATEMENTS else key]
    if isinstance(value, str):
        return [value]
    amounts = [value["capital_injection"], value["dividend_cut"], *(each["amount"] for each in value["trades"])]
    assets = [f"Sale of {each['asset']}" for each in value["trades"]]
    return [value["text"], value["timing"], *assets, *(format_amount(abs(each)) for each in amounts if each)]


def words_of(signed):
    """A part of the content that is not named here is looked for as it is."""
    for name, value in signed.items():
        if name == "entries":
            yield from (words for key, entry in value.items() for words in words_of_entry(key, entry))
        elif name == "wording":
            yield from (line for piece in PLACEHOLDER.split(value["en"])[::2] for line in piece.splitlines())
        elif name == "version":
            yield f"Version {value}"
        else:
            yield from value.values() if isinstance(value, dict) else [value]


@pytest.mark.parametrize("kind", [life, pytest.param(stress, marks=pytest.mark.slow), group])
def test_everything_in_the_signed_content_is_on_the_signing_page(world, browse, kind):
    people, version = kind(world)
    store(people, version, LEFT_OVER)
    version = people.advance(version, State.APPROVED)
    page = html.unescape(browse(people.ceo).get(reverse("sign", args=[version.pk])).text)
    signed = people.advance(version, State.SIGNED).certification.content
    assert signed["entries"].items() > LEFT_OVER.items()
    assert [words for words in words_of(signed) if words not in page] == []
    assert [block.title for block in Document(result(version)).sections[-1].blocks] == list(LEFT_OVER)


@pytest.mark.parametrize("kind", [life, lambda world: (world, start(world)), group], ids=["life", "stress", "group"])
def test_the_api_refuses_a_name_that_the_return_does_not_declare(world, kind):
    people, version = kind(world)
    api, before = Caller(people.preparer), content(fresh(version))
    for key, value in (*LEFT_OVER.items(), ("action.gone", PLEDGE), ("note", "x"), ("narrative.note", None)):
        refused = api.post(f"filings/{version.pk}/entries/", entries={key: value})
        assert (failure(refused), list(refused.json()["fields"])) == ((400, "invalid"), [f"entries.{key}"])
    assert content(fresh(version)) == before


@pytest.mark.slow
def test_one_that_is_stored_can_be_read_and_removed_on_its_page_or_by_the_api(world, browse):
    version = world.upload()
    store(world, version, LEFT_OVER)
    url, client = reverse("other_entries", args=[version.pk]), browse(world.preparer)
    assert url in client.get(reverse("warnings", args=[version.pk])).text
    api, path = Caller(world.preparer), f"filings/{version.pk}/entries/"
    assert api.post(path, entries={"narrative.note": "Changed."}).status_code == 400
    assert api.post(path, entries={"answer.gone": None, "confirmation.other": None}).status_code == 200

    world.advance(version, State.APPROVED)
    assert browse(world.compliance).post(url, {"remove": "narrative.note"}).status_code == 403
    asked = Tab(client, url).press(remove="narrative.note")
    assert (asked.status, fresh(version).state) == (409, State.APPROVED)
    asked.tick("void").press(remove="narrative.note")
    assert list(result(version).entries) == ["narrative.effects.gone"]
    world.advance(version, State.SUBMITTED)
    assert "Its scenario was dropped." in browse(world.regulator).get(url).text
