from datetime import timedelta

import pytest
from django.template.loader import render_to_string
from django.utils import timezone

from submissions.models import Run, Stage


@pytest.mark.parametrize(
    ("stage", "seconds_old", "delay"),
    [(Stage.QUEUED, 3, 400), (Stage.QUEUED, 4, 3000), (Stage.READING, 3, 100), (Stage.READING, 4, 400)],
)
def test_a_new_job_is_polled_often_and_one_held_up_in_the_queue_seldom(monkeypatch, stage, seconds_old, delay):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    job = Run(stage=stage, created_at=now - timedelta(seconds=seconds_old))
    assert f'"load delay:{delay}ms"' in render_to_string("parts/progress.html", {"job": job, "url": "/"})
