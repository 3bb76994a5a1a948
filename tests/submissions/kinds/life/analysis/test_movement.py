"""The movement between two stored returns, on the pages and in the API."""

import pytest
from django.urls import reverse
from django.utils import translation

from calc.analysis.movement import Switch
from submissions.kinds.life.analysis import movement
from submissions.kinds.life.analysis.movement_report import switch_text
from submissions.models import State
from submissions.storage.lines import NotReproduced
from tests.submissions.api.caller import Caller
from tests.submissions.kinds.life.reserves.test_pages import words
from tests.submissions.world import life_file

# By hand: 25% of 2,000 in shares is 500, so capital of 1,000 is 200%, 1,100 is 220% and 1,200 is 240%.
# Revaluing the smaller share from 500 to 900 takes the requirement to 600, and 240% back to 200%.
# The reserve bears no risk, and no share is near its limit of 2,000.
REVALUED = "id,name,category,value\nS1,Siam Widgets,equity.set,1500\nS2,หุ้นไทย,equity.set,900\nC1,Cash,cash,37600\n"


def summary_url(before, after):
    return reverse("movement_summary", args=[after.pk, before.pk])


def test_the_first_return_says_why_it_shows_no_movement(world, browse):
    first, second = world.upload(life_file(day="2026-03-31")), world.upload(life_file())
    preparer = browse(world.preparer)
    assert "no earlier return" in preparer.get(reverse("movement", args=[first.pk])).text
    assert "no earlier return" not in preparer.get(reverse("movement", args=[second.pk])).text


@pytest.mark.slow
def test_the_reviewer_and_the_signer_are_shown_last_quarter(world, browse, monkeypatch):
    reviewer, compared = browse(world.compliance), []
    compare = movement.compare
    monkeypatch.setattr(movement, "compare", lambda *pair: compared.append(pair) or compare(*pair))
    now = world.advance(world.upload(life_file(capital=1200, assets=REVALUED)), State.APPROVED)
    review, page = reverse("review", args=[now.pk]), reverse("movement", args=[now.pk])
    assert "Why the ratio moved" not in reviewer.get(review).text
    assert "no other return of this company" in reviewer.get(page).text

    filed = world.upload(life_file(day="2026-03-31"))
    assert summary_url(filed, now) in reviewer.get(review).text, "the current version, while none is submitted"
    world.advance(filed, State.RESUBMISSION_REQUESTED)
    draft = world.upload(life_file(day="2026-03-31", capital=1100))
    for shown in (reviewer.get(review).text, browse(world.ceo).get(reverse("sign", args=[now.pk])).text):
        assert "Why the ratio moved since Q1 2026" in shown
        assert f'hx-get="{summary_url(filed, now)}"' in shown
        assert f'href="{page}?against={filed.pk}"' in shown
    assert not compared, "neither page waits for the comparison"

    for shown in (reviewer.get(summary_url(filed, now)).text, reviewer.get(page).text):
        assert (
            "Q1 2026, version 1 200.00%; Capital 40.00; Values changed, by price or by trade −40.00; Q2 2026, version 1 200.00%"
            in shown
        )
        assert "S2 · หุ้นไทย" in shown
        assert "The order matters" in shown
    assert len(compared) == 1
    assert "From 220.00% to 200.00%" in reviewer.get(page, {"against": draft.pk}).text

    regulator = browse(world.regulator)
    world.advance(now, State.SUBMITTED)
    offered = regulator.get(page).text
    assert "From 200.00% to 200.00%" in offered
    assert str(draft.pk) not in offered
    assert regulator.get(page, {"against": draft.pk}).status_code == 404
    assert regulator.get(summary_url(draft, now)).status_code == 404

    api, root = Caller(world.regulator), f"filings/{now.pk}/movement/"
    [listed] = api.get(root).json()["results"]
    assert (listed["id"], listed["car_pct"], listed["last_quarter"]) == (str(filed.pk), 200, True)
    assert api.get(f"{root}{draft.pk}/").status_code == 404
    answer = api.get(f"{root}{filed.pk}/").json()
    moves = {step["key"]: step["points"] for step in answer["steps"] if step["points"]}
    assert moves == pytest.approx({"capital": 40, "revalued": -40})
    assert [(each["id"], each["causes"], each["required_change"]) for each in answer["movers"]] == [
        ("S2", ["revalued"], pytest.approx(100)),
        ("C1", ["revalued"], 0),
    ]


@pytest.mark.slow
def test_only_the_same_company_can_be_compared_and_a_refusal_says_why(world, browse, monkeypatch):
    first, second = world.upload(), world.upload(life_file(capital=1100))
    other = world.upload(life_file(company="Other Life"), world.other_preparer)
    world.other_preparer.appointments.create(role="preparer", company=world.company)
    client, page = browse(world.other_preparer), reverse("movement", args=[second.pk])
    assert [client.get(page, {"against": each}).status_code for each in (other.pk, "nonsense")] == [404, 404]

    def refuse(result):
        raise NotReproduced("The engine has changed.")

    with monkeypatch.context() as patch:
        patch.setattr(movement, "basis_of", refuse)
        assert "The engine has changed." in client.get(summary_url(first, second)).text
    movement.movement_question(first, second).forget()
    assert "From 200.00% to 220.00%" in client.get(page).text, "the version before, when there is no earlier quarter"


@pytest.mark.slow
def test_a_part_sale_is_called_neither_a_sale_nor_a_revaluation_and_what_switched_is_named(world, browse):
    """S1 goes from 2,100 to 1,100, under its limit of 2,000: its charges go from 525 + 75 to 275.

    The other risks are then 400, so cash values of 1,000 against reserves of 100 are charged half of 500.
    """

    def held(shares, cash_value):
        assets = f"S1,Siam Widgets,equity.set,{shares}\nS2,หุ้นไทย,equity.set,500\nC1,Cash,cash,{39_500 - shares}\n"
        product = f"id,class,reserve_75,reserve_95,cash_value\nP1,individual,100,100,{cash_value}\n"
        return world.upload(life_file(assets=f"id,name,category,value\n{assets}", liabilities=product))

    before, after, client = held(2100, 0), held(1100, 1000), browse(world.preparer)
    surrender = "The surrender charge switches on."
    limit = "A concentration limit switches off: Shares of this issuer (Siam Widgets)."
    page = words(client.get(reverse("movement", args=[after.pk])))
    for shown in (page, words(client.get(summary_url(before, after)))):
        assert "From 137.93% to 153.85%" in shown
        assert f"What switched on or off {surrender} {limit}" in shown
        assert "Siam Widgets Traded or revalued: the return does not say which 2,100.00 1,100.00 −325.00" in shown
        assert "Cash Balance changed 37,400.00 38,400.00" in shown
        assert not any(false in shown for false in ("Holdings revalued", "Revalued", "S2"))
    assert f"1,000.00 812.50 {surrender} Reinsurance" in page
    assert f"1,000.00 650.00 {limit} Holdings re-rated" in page

    answer = Caller(world.preparer).get(f"filings/{after.pk}/movement/{before.pk}/").json()
    assert answer["switches"] == [
        {"key": "surrender", "on": True, "names": [], "text": surrender},
        {"key": "equity", "on": False, "names": ["Siam Widgets"], "text": limit},
    ]
    assert [step["key"] for step in answer["steps"] if step["switches"]] == ["liabilities", "revalued"]
    assert (answer["movers"][0]["may_be_traded"], answer["movers"][0]["charge_change"]) == (True, pytest.approx(-325))


@pytest.mark.parametrize(
    ("key", "names", "ending"),
    [
        ("property", (), "on: All property."),
        ("equity", tuple("SABCD"), "(S, A, B, C, D)."),
        ("equity", tuple("SABCDE"), "(S, A, B, C, D and 1 more)."),
        ("reinsurer_grade", ("4",), "of grade 4, each up to its limit."),
    ],
)
def test_a_limit_that_switches_says_whose_it_is(key, names, ending):
    with translation.override("en"):
        assert switch_text(Switch(key, True, names)).endswith(ending)
