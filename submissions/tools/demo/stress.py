"""The demo's stress test exercise, for the last year's end. It has no curves: each file brings its own."""

from datetime import timedelta

from django.utils import timezone

from calc.samples.stress import sample_stress
from calc.tables.stress import STRESS
from submissions.kinds.stress import narratives
from submissions.models import Period, Role, State, Version
from submissions.storage.periods import usual_due, year_just_ended
from submissions.tools.demo.acting import take_to, uploaded
from submissions.tools.demo.people import FIRMS, officer
from submissions.workflow import entries
from submissions.workflow.content import result_of

NARRATIVE = (
    "ข้อความตัวอย่าง บริษัทจะอธิบายหัวข้อนี้ด้วยถ้อยคำของตนเอง / Sample text: the company covers this topic in its own words."
)


def open_exercise() -> Period:
    today = timezone.localdate()
    due = today + timedelta(days=60)
    return Period.objects.create(kind=STRESS.name, end=year_just_ended(today), due=due, board_due=usual_due(due))


def file_stress_tests(exercise: Period) -> None:
    """Example Life's lacks only its management action. Specimen Life's is submitted, and lacks appendix ข."""
    narrated("EXL", exercise, car_pct=180)
    take_to(State.SUBMITTED, "SPL", narrated("SPL", exercise, car_pct=405))


def narrated(code: str, exercise: Period, car_pct: float) -> Version:
    seed = list(FIRMS).index(code)
    version = uploaded(code, sample_stress(FIRMS[code].name.th, exercise.end, seed=seed, car_pct=car_pct))
    result = result_of(version)
    values = {key: NARRATIVE for part in narratives.parts(result) for key in part.missing(result)}
    return entries.write(actor=officer(code, Role.PREPARER).user, version_id=version.pk, values=values)
