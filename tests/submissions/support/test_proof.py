import time

import pytest

from submissions.support.proof import NotProven, Proof, require_proof
from tests.submissions.world import PASSWORD, proof


def guess(user, times):
    for _ in range(times):
        with pytest.raises(NotProven, match="is wrong"):
            require_proof(user, Proof(PASSWORD, "wrong"))


def test_a_code_works_once_and_a_mistyped_password_does_not_use_it(world):
    right = proof()
    with pytest.raises(NotProven):
        require_proof(world.ceo, Proof("mistyped", right.code))
    require_proof(world.ceo, right)
    with pytest.raises(NotProven, match="is wrong"):
        require_proof(world.ceo, right)


def test_five_wrong_guesses_stop_even_the_right_one_for_a_quarter_of_an_hour(world, monkeypatch):
    right = proof()
    guess(world.ceo, 4)
    require_proof(world.ceo, right)
    guess(world.ceo, 5)
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now + 14 * 60)
    with pytest.raises(NotProven, match="Too many"):
        require_proof(world.ceo, right)
    monkeypatch.setattr(time, "time", lambda: now + 15 * 60)
    guess(world.ceo, 1)
