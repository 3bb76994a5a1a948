import io
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from django.urls import reverse
from openpyxl import load_workbook

from calc.findings import InvalidReturn
from submissions.models import Export, State
from submissions.storage.opening.capped import ChildCrashed, under_cap, warm_child
from tests.submissions.world import life_file


@pytest.mark.slow
def test_a_file_past_the_cap_is_invalid_at_its_sheet_and_the_next_is_read(world, settings, browse):
    warm_child().stop()
    assert world.upload().state == State.CALCULATED
    usual, child = settings.READ_MEMORY_MB, warm_child()
    settings.READ_MEMORY_MB = cap = int(child.megabytes) + 30
    rows = "".join(f"S{number},Share {number},equity.set,1\n" for number in range(400_000))
    version = world.upload(life_file(assets=f"id,name,category,value\n{rows}"))
    (finding,) = version.run.findings
    assert (version.state, version.run.attempts) == (State.INVALID, 1)
    assert (finding["code"], finding["sheet"]) == ("file.memory", "assets.csv")
    assert f"more than {cap} MB" in finding["message"]
    assert not child.process.is_running()

    browse(world.preparer).post(reverse("marked_workbook", args=[version.pk]))
    assert load_workbook(io.BytesIO(Export.unscoped.get().file.read())).sheetnames == ["findings"]

    settings.READ_MEMORY_MB = usual
    assert world.upload().run.headline is not None


def test_a_reader_that_takes_too_long_is_stopped_and_the_next_is_served(settings):
    usual, child = settings.READ_SECONDS, warm_child()
    settings.READ_SECONDS = 0.2
    with pytest.raises(InvalidReturn) as refusal:
        under_cap(time.sleep, 600)
    assert [finding.code for finding in refusal.value.errors] == ["file.time"]
    assert not child.process.is_running()
    settings.READ_SECONDS = usual
    assert under_cap(abs, -1) == 1


def test_one_child_serves_file_after_file():
    assert under_cap(os.getpid) == under_cap(os.getpid) != os.getpid()


def test_an_abort_is_the_files_error():
    with pytest.raises(InvalidReturn) as refusal:
        under_cap(os.abort)
    assert [finding.code for finding in refusal.value.errors] == ["file.aborted"]


@pytest.mark.parametrize("work", [(signal.raise_signal, signal.SIGKILL), (int, "a fault of ours")])
def test_what_is_not_the_files_fault_is_left_to_be_tried_again(work):
    with pytest.raises(ChildCrashed):
        under_cap(*work)


WORKER = """
from django.conf import settings
from submissions.storage.opening.capped import under_cap
settings.configure(READ_MEMORY_MB=1000, READ_SECONDS=600)
under_cap(exec, "import os, time; print(os.getpid(), flush=True); time.sleep(600)", {})
"""


def test_a_busy_child_dies_with_its_worker():
    with subprocess.Popen([sys.executable, "-c", WORKER], stdout=subprocess.PIPE) as worker:
        assert psutil.Process(int(worker.stdout.readline())).ppid() == worker.pid
        worker.kill()
        # The child shares this pipe, which therefore closes only when both have ended.
        assert worker.communicate(timeout=60)[0] == b""
