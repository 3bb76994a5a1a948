from datetime import timedelta

import pytest
from django.template.loader import render_to_string
from django.utils import timezone

from submissions.models import Run, Stage


@pytest.mark.parametrize(
    ("stage", "minutes_old", "delay"), [(Stage.QUEUED, 0, 400), (Stage.QUEUED, 1, 3000), (Stage.READING, 1, 400)]
)
def test_only_a_job_held_up_in_the_queue_is_polled_seldom(monkeypatch, stage, minutes_old, delay):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    job = Run(stage=stage, created_at=now - timedelta(minutes=minutes_old))
    assert f'"load delay:{delay}ms"' in render_to_string("parts/progress.html", {"job": job, "url": "/"})
