"""Real threads on real connections. CI runs these on SQLite and again on PostgreSQL."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from submissions.models import Filing, Receipt, Signature, State
from submissions.support.audit.chain import check_chain, record
from submissions.support.proof import Proof
from submissions.support.refusal import Refused
from submissions.workflow import permissions, review, signing, supervision
from submissions.workflow.content import content_hash
from tests.submissions.world import fresh, life_file


def together(*actions):
    """Whether each action went through."""
    start = threading.Barrier(len(actions))

    def act(action):
        start.wait()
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
    meeting, require = threading.Barrier(2), permissions.require

    def check_then_wait(*arguments):
        require(*arguments)
        if threading.current_thread() is not threading.main_thread():
            try:
                meeting.wait(timeout=1)
            except threading.BrokenBarrierError:
                return

    monkeypatch.setattr(permissions, "require", check_then_wait)


def test_two_simultaneous_signs_give_one_signature(world, settings, lingering):
    version = world.advance(world.upload(), State.APPROVED)
    seen = content_hash(version)
    settings.DEMO = True  # or the second use of one code would be refused before the race began

    def sign():
        signing.sign(actor=world.ceo, version_id=version.pk, seen=seen, proof=Proof())

    assert sorted(together(sign, sign)) == [False, True]
    assert Signature.objects.count() == 1


def test_two_simultaneous_submits_give_one_receipt(world, lingering):
    version = world.advance(world.upload(), State.SIGNED)

    def submit():
        supervision.submit(actor=world.ceo, version_id=version.pk)

    assert sorted(together(submit, submit)) == [False, True]
    assert Receipt.objects.count() == 1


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


def test_simultaneous_events_form_one_chain(world):
    before = check_chain().events
    together(*[lambda: [record("test") for _ in range(10)]] * 4)
    assert (check_chain().events, check_chain().broken_at) == (before + 40, None)
