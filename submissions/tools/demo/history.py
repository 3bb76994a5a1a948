"""The demo's past: three quarters of five invented insurers, with a return in every state, and two of a group."""

from contextlib import AbstractContextManager
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from django.utils import timezone

from calc.samples.life import sample_life
from submissions import clock
from submissions.models import State
from submissions.storage.periods import quarter_just_ended
from submissions.tools.demo.acting import take_to, uploaded
from submissions.tools.demo.group import file_group_return
from submissions.tools.demo.own_files import seed_layouts
from submissions.tools.demo.people import FIRMS, seed_people
from submissions.tools.demo.stress import file_stress_tests, open_exercise


class Story(NamedTuple):
    """One upload, `days` after the end of the quarter that is `quarters_ago` before the last."""

    quarters_ago: int
    days: int
    company: str
    car_pct: float
    state: State
    model_points: int = 0


STORIES = (
    Story(2, 33, "SPL", 402.71, State.ACCEPTED),
    Story(2, 36, "EXL", 271.38, State.RESUBMISSION_REQUESTED),
    Story(2, 40, "SML", 318.04, State.ACCEPTED),
    Story(2, 43, "MDL", 171.62, State.ACCEPTED),
    Story(2, 85, "EXL", 269.84, State.IN_REVIEW),
    Story(1, 31, "SPL", 388.15, State.ACCEPTED),
    Story(1, 37, "EXL", 264.93, State.ACCEPTED),
    Story(1, 41, "SML", 326.47, State.ACCEPTED),
    Story(1, 44, "TRL", 224.56, State.ACCEPTED),
    Story(1, 52, "MDL", 153.29, State.ACCEPTED),
    Story(1, 80, "EXL", 266.21, State.APPROVED),
    Story(0, 30, "SPL", 395.84, State.SUBMITTED),
    Story(0, 38, "EXL", 283.67, State.CALCULATED, model_points=200),
    Story(0, 41, "SML", 309.12, State.RETURNED),
    Story(0, 42, "TRL", 231.09, State.SIGNED),
    Story(0, 44, "MDL", 133.48, State.SUBMITTED),
    Story(0, 60, "SPL", 396.35, State.CALCULATED),
)
"""Nobody on the sign-in page has last quarter's return under review, which would hold the upload of an example."""

GROUP_STORIES = ((1, 35, State.ACCEPTED), (1, 80, State.IN_REVIEW), (0, 35, State.SUBMITTED))
"""Quarters ago, days after that quarter's end, and state."""


def past_quarter(quarters_ago: int) -> date:
    end = timezone.localdate()
    for _ in range(quarters_ago + 1):
        end = quarter_just_ended(end)
    return end


def on_day(day: date) -> AbstractContextManager[None]:
    return clock.set_back_to(timezone.make_aware(datetime.combine(day, time(10, 30))))


def seed(*, with_returns: bool) -> None:
    exercise = open_exercise()
    seed_people(licensed_from=min(past_quarter(3) + timedelta(days=1), exercise.end))
    if with_returns:
        for story in STORIES:
            _tell(story)
        file_stress_tests(exercise)
        for quarters_ago, days, state in GROUP_STORIES:
            with on_day(past_quarter(quarters_ago) + timedelta(days=days)):
                file_group_return(past_quarter(quarters_ago), state)
    seed_layouts()


def _tell(story: Story) -> None:
    end = past_quarter(story.quarters_ago)
    name, seed = FIRMS[story.company].name.th, list(FIRMS).index(story.company)
    ret = sample_life(name, end, seed=seed, car_pct=story.car_pct, model_points=story.model_points)
    with on_day(end + timedelta(days=story.days)):
        take_to(story.state, story.company, uploaded(story.company, ret))
