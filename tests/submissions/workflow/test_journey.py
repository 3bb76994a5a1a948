from submissions.models import Notice, State
from submissions.support.audit.chain import check_chain


def test_a_return_goes_from_upload_to_acceptance_and_each_person_is_told_in_turn(world):
    version = world.advance(world.advance(world.upload(), State.RETURNED), State.ACCEPTED)
    steps = ["send", "return", "send", "approve", "sign", "submit", "accept"]
    assert [decision.step for decision in version.decisions.all()] == steps
    assert version.receipt.reference == "EXL-LIFE-20260630-1"
    assert version.receipt.content_sha256 == version.approval.content_sha256 == version.certification.content_sha256
    told = [notice.to.partition("@")[0] for notice in Notice.objects.order_by("pk")]
    assert told[:4] == ["compliance", "preparer", "compliance", "ceo"]
    assert check_chain().broken_at is None
