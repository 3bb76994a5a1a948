"""What a reviewer and a CEO are told of the layouts."""

import re

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from calc.layouts import Layout
from submissions.models import CompanyLayout, State
from submissions.workflow.differences import Difference
from submissions.workflow.layout_changes import LayoutChange
from submissions.workflow.layouts import save
from tests.submissions import custody
from tests.submissions.world import life_file

CODE_CHANGED = "tables › assets › codes › 1 › map › Unit › category equity.set cash"


def cards(client, route, version):
    """The words of each card that tells of changes, and of the whole page."""
    page = client.get(reverse(route, args=[version.pk])).text
    found = re.findall(r'<section class="card changes".*?</section>', page, re.DOTALL)
    return [" ".join(strip_tags(each.replace("<td", " <td")).split()) for each in (*found, page)]


@pytest.mark.slow
def test_a_layout_is_shown_as_new_then_as_changed_with_the_rows_that_it_changed(world, browse):
    kept, reviewer = custody.saved(world), browse(world.compliance)
    first = world.advance(custody.uploaded(world, "2026-03-31"), State.IN_REVIEW)
    since_submitted, page = cards(reviewer, "review", first)
    assert "Layout custody: New" in since_submitted
    assert [each for each in (kept.sha256, "Left out: not yet settled 1 70,000.00", "Agrees") if each not in page] == []

    world.advance(first, State.SUBMITTED)
    second = world.advance(custody.uploaded(world), State.IN_REVIEW)
    since_submitted, _page = cards(reviewer, "review", second)
    assert "EXL-LIFE-20260331-1" in since_submitted
    assert "The same layouts read both." in since_submitted

    custody.saved(world, base=1, units="cash")
    third = world.advance(custody.uploaded(world), State.IN_REVIEW)
    assert third.file_sha256 == second.file_sha256
    since_seen, since_submitted, _page = cards(reviewer, "review", third)
    assert "Rows changed" in since_seen
    *for_the_ceo, _page = cards(browse(world.ceo), "sign", world.advance(third, State.APPROVED))
    assert len(for_the_ceo) == 2
    for card in (since_seen, since_submitted, *for_the_ceo):
        assert "Layout custody: Changed from version 1 to 2" in card
        assert CODE_CHANGED in card

    world.advance(third, State.SUBMITTED)
    assert "EXL-LIFE-20260331-1" in cards(reviewer, "review", third)[-2]
    plain = world.upload()
    assert "Layout custody: No longer used" in cards(reviewer, "review", plain)[-2]


def test_a_file_that_a_layout_passes_over_is_named_as_going_to_the_regulator_unread(world, browse):
    layout = Layout.from_data({"name": "letter", "file": "letter", "pass_over": "a covering letter"})
    save(actor=world.preparer, company=world.company, layout=layout, base=None)
    page = cards(browse(world.compliance), "review", world.upload(life_file(letter="Dear,all\nbest,wishes\n")))[-1]
    assert "but go to the regulator with the file: letter.csv" in page
    assert "Left out: a covering letter" in page


def ledger(*totals):
    data = {"name": "ledger", "unit": "baht", "accounts": {"column": "No", "balance": "Net", "totals": totals}}
    return CompanyLayout(data=Layout.from_data(data).to_data())


def test_an_item_that_is_put_in_a_list_is_the_only_difference():
    first, second, added = ({"prefixes": [prefix], "leave_out": f"class {prefix}"} for prefix in "897")
    change = LayoutChange("ledger", ledger(first, second), ledger(added, first, second))
    assert change.differences == [
        Difference("accounts › totals › 7 › prefixes", "", "7"),
        Difference("accounts › totals › 7 › leave_out", "", "class 7"),
    ]
