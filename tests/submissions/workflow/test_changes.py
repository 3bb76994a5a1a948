"""Which version a reviewer's page compares with. The small return's ratio is its capital over 500."""

import pytest

from submissions.models import State
from submissions.storage.results import StoredResult
from submissions.workflow.changes import read_changes
from tests.submissions.world import SMALL, fresh, life_file


def changes(user, version):
    return read_changes(user, StoredResult.of(fresh(version)))


def ratio(found):
    return [(each.before, each.after) for each in found.figures if each.key == "car_pct"]


def test_a_draft_that_was_never_sent_hides_no_fall(world):
    world.advance(world.upload(), State.RETURNED)  # without opening the review page, as through the API
    world.upload(life_file(capital=870))
    third = world.advance(world.upload(life_file(capital=870)), State.IN_REVIEW)
    decided, newcomer = changes(world.compliance, third), changes(world.ceo, third)
    assert ratio(decided) == ratio(newcomer) == [("200.00%", "174.00%")]
    assert (bool(decided.reading), bool(newcomer.reading)) == (True, False)


@pytest.mark.slow
def test_a_persons_own_decision_outranks_a_later_version_that_they_never_saw(world):
    first = world.advance(world.upload(), State.APPROVED)
    world.advance(world.upload(life_file(capital=870)), State.IN_REVIEW)
    third = world.advance(world.upload(life_file(capital=870)), State.APPROVED)
    for _reload in range(2):
        assert changes(world.compliance, third).since == first


@pytest.mark.slow
def test_with_nothing_sent_before_there_is_nothing_to_compare(world):
    world.upload(life_file(capital=870))
    assert changes(world.compliance, world.advance(world.upload(), State.IN_REVIEW)) is None


@pytest.mark.slow
def test_a_file_saved_again_with_fewer_digits_has_not_changed(world):
    def saved(noise):
        settings = SMALL["return"].format(company="EXL", day="2026-06-30").replace("40000", f"40000{noise}")
        return life_file(**{"return": settings}, assets=SMALL["assets"].replace("1500", f"1500{noise}"))

    world.advance(world.upload(saved(".000000000004")), State.RETURNED)
    assert changes(world.compliance, world.upload(saved(""))).empty
