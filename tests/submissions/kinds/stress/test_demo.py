import pytest
from django.utils import timezone

from submissions.contract import KINDS
from submissions.models import Period, State, Version
from submissions.regulator.obligations import obligations
from submissions.support.audit.guard import remove_guard
from submissions.tools.demo import history
from tests.submissions.kinds.stress.small import result


@pytest.mark.slow
def test_the_demo_has_an_exercise_with_work_left_in_it(transactional_db, broker, settings, monkeypatch, request):
    request.addfinalizer(remove_guard)
    settings.DEMO = True
    monkeypatch.setattr(history, "STORIES", ())
    history.seed(with_returns=True)

    exercise = Period.objects.get(kind="stress")
    assert exercise.inputs == {}
    assert exercise.end < timezone.localdate() < exercise.due < exercise.board_due
    waiting = Version.unscoped.get(company__code="EXL")
    left = [task.title for task in KINDS["stress"].checklist(result(waiting)) if not task.done]
    assert waiting.state == State.CALCULATED
    assert len(left) == 1
    assert result(waiting).figures["severe.action_required"] == 1
    (filed,) = (each for each in obligations(exercise) if each.standing)
    assert filed.deadline.met_on
    assert not filed.board_deadline.met_on
