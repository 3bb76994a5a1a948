"""Real threads on real connections. CI runs these on SQLite and again on PostgreSQL."""

import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from django.db import connection

from submissions.applications import services
from submissions.models import Filing, Receipt, Role, Signature, State
from submissions.support.audit.chain import check_chain, record
from submissions.support.proof import Proof
from submissions.support.refusal import Refused
from submissions.workflow import entries, review, signing, supervision
from submissions.workflow.access import Permissions
from submissions.workflow.bases import base_of
from submissions.workflow.content import content_hash
from tests.submissions.applications.group import Applicant
from tests.submissions.kinds.stress.small import result, start
from tests.submissions.world import fresh, life_file, person


def together(*actions):
    """Whether each action went through."""
    ready = threading.Barrier(len(actions))

    def act(action):
        ready.wait()
        try:
            action()
        except Refused:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(act, actions))


@pytest.fixture
def lingering(monkeypatch):
    """Whoever passes a permission check waits there for a rival, which a working lock never lets in."""
    meeting, require = threading.Barrier(2), Permissions.require

    def check_then_wait(*arguments):
        require(*arguments)
        if threading.current_thread() is not threading.main_thread():
            try:
                meeting.wait(timeout=1)
            except threading.BrokenBarrierError:
                return

    monkeypatch.setattr(Permissions, "require", check_then_wait)


def test_two_simultaneous_signs_give_one_signature(world, settings, lingering):
    version = world.advance(world.upload(), State.APPROVED)
    seen = content_hash(version)
    settings.DEMO = True  # or the second use of one code would be refused before the race began

    def sign():
        signing.sign(actor=world.ceo, version_id=version.pk, seen=seen, proof=Proof())

    assert sorted(together(sign, sign)) == [False, True]
    assert Signature.objects.count() == 1


@pytest.mark.slow
def test_two_simultaneous_submits_give_one_receipt(world, lingering):
    version = world.advance(world.upload(), State.SIGNED)

    def submit():
        supervision.submit(actor=world.ceo, version_id=version.pk)

    assert sorted(together(submit, submit)) == [False, True]
    assert Receipt.objects.count() == 1


@pytest.mark.slow
def test_an_upload_that_races_an_approval_leaves_nothing_approved(world, broker, lingering):
    reviewed = world.advance(world.upload(), State.IN_REVIEW)
    seen, broker.hold = content_hash(reviewed), True
    unseen = world.upload(life_file(capital=600))
    together(broker.deliver, lambda: review.approve(actor=world.compliance, version_id=reviewed.pk, seen=seen))
    assert Filing.unscoped.get().current == unseen
    assert [(fresh(each).state, fresh(each).approval) for each in (reviewed, unseen)] == [
        (State.SUPERSEDED, None),
        (State.CALCULATED, None),
    ]


@pytest.mark.slow
def test_two_people_who_write_at_once_clash_only_on_the_same_entry(world, lingering):
    version, people = start(world), (world.preparer, person("colleague", Role.PREPARER, world.company))

    def write(actor, key):
        entries.write(actor=actor, version_id=version.pk, values={key: actor.name}, bases={key: base_of(None)})

    saved = together(*(partial(write, each, "narrative.notes") for each in people))
    assert sorted(saved) == [False, True]
    assert result(version).entries == {"narrative.notes": people[saved.index(True)].name}
    apart = ("narrative.review.market", "narrative.plan.market")
    assert together(*(partial(write, *each) for each in zip(people, apart, strict=True))) == [True, True]


@pytest.mark.slow
def test_two_people_who_save_one_part_of_an_application_at_once_clash(world, lingering):
    group = Applicant()
    people = (group.preparer, person("colleague", Role.PREPARER, group.company))
    this = {
        "application_id": group.id,
        "slug": "applicant",
        "seen": group.content.sha256_of(group.content.part("applicant")),
    }
    saved = together(*(partial(services.answer, actor=each, typed={"parent": each.name}, **this) for each in people))
    assert sorted(saved) == [False, True]
    assert group.content.answers == {"parent": people[saved.index(True)].name}


@pytest.mark.slow
def test_an_edit_that_races_the_sending_for_review_voids_nothing_unasked(world, lingering):
    version = world.upload()
    this = {"actor": world.preparer, "version_id": version.pk}
    edited, sent = together(
        lambda: entries.write(values={"note": "Late."}, may_void=False, **this), lambda: review.send_for_review(**this)
    )
    assert (sent, fresh(version).state, version.entries.exists()) == (True, State.IN_REVIEW, edited)
    assert version.decisions.get().content_sha256 == content_hash(fresh(version))


@pytest.mark.slow
def test_an_upload_that_may_not_void_and_races_the_sending_for_review_voids_nothing(world, broker, lingering):
    first, broker.hold = world.upload(), True
    second = world.upload(life_file(capital=600), may_void=False)
    _placed, sent = together(broker.deliver, lambda: review.send_for_review(actor=world.preparer, version_id=first.pk))
    expected = [State.IN_REVIEW, State.HELD] if sent else [State.SUPERSEDED, State.CALCULATED]
    assert [fresh(each).state for each in (first, second)] == expected


def test_simultaneous_events_form_one_chain(world):
    before = check_chain().events
    together(*[lambda: [record("test") for _ in range(10)]] * 4)
    assert (check_chain().events, check_chain().broken_at) == (before + 40, None)
