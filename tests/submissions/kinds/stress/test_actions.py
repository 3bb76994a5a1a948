"""What the pages show of an action. The severe scenario ends at 200 / 300, with shares down by 40%."""

import re

import pytest
from django.urls import reverse

from tests.submissions.kinds.life.reserves.test_pages import words
from tests.submissions.kinds.stress.small import PLEDGE, result, start, stress_file, write

pytestmark = pytest.mark.slow


def badges(client, version):
    """Of the severe scenario's card."""
    page = client.get(reverse("stress_actions", args=[version.pk])).text
    (card,) = (each for each in page.split("<section") if "/severe/" in each)
    return re.findall(r'class="badge ?(\w*)"', card)


def test_the_badge_follows_the_ratio_that_the_action_leaves(world, browse):
    version, client = start(world), browse(world.preparer)
    assert badges(client, version) == ["todo", "breach"]
    assert badges(client, write(world, version, {"action.severe": PLEDGE})) == ["", "breach"]
    for injection, status in {99.99: "breach", 100: "watch", 219.99: "watch", 220: "adequate"}.items():
        write(world, version, {"action.severe": PLEDGE | {"capital_injection": injection}})
        assert badges(client, version) == ["", "breach", status]


def test_an_action_is_judged_on_the_capital_that_the_balance_sheet_holds(world, browse):
    """Reserves of 250 open a gap of 150, so an injection of 220 gives 420 / 300 as reported, and 270 / 300 held."""
    start(world)
    short = world.upload(stress_file(liabilities="id,class,reserve_75,reserve_95\nP1,short_term,250,250\n"))
    version, client = write(world, short, {"action.severe": PLEDGE | {"capital_injection": 220}}), browse(world.ceo)
    report = words(client.get(reverse("section", args=[version.pk, "explanations"])))
    assert (
        "140.00% On the capital that the balance sheet holds 16.67% 90.00% Capital position In breach In breach"
        in report
    )
    page = words(client.get(reverse("stress_actions", args=[version.pk])))
    assert "CAR after the action 140.00% In breach The balance sheet holds only 90.00%" in page


def test_the_form_suggests_the_value_after_the_shocks_and_takes_a_sale_of_it(world, browse):
    """906.56 falls to 543.936. Selling it leaves 25% of 60% of the other 1,093.44."""
    start(world)
    assets = "id,name,category,value\nS1,Widgets,equity.set,906.56\nS2,Gadgets,equity.set,1093.44\nC1,,cash,38000\n"
    version, client = world.upload(stress_file(assets=assets)), browse(world.preparer)
    page = client.get(reverse("stress_action", args=[version.pk, "severe"])).text
    assert re.findall(r'<option value="(\w+)">(.* · .*)<', page) == [
        ("S2", "Gadgets · 656.06"),
        ("S1", "Widgets · 543.94"),
    ]
    write(world, version, {"action.severe": PLEDGE | {"trades": [{"asset": "S1", "amount": -543.94}]}})
    assert result(version).figures["severe.action.car_pct"] == pytest.approx(20_000 / 164.016)
