"""A program written against a release still imports every name, and calls it with the same arguments."""

import inspect
import pickle
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from calc.moved import MODULES, NAMES, current_name

HERE = Path(__file__).parent


def fault(module, path="", *parameters):
    try:
        found = reduce(getattr, filter(None, path.split(".")), import_module(module))
    except (ImportError, AttributeError) as problem:
        return str(problem)
    if not parameters or not callable(found):
        return None
    today = inspect.signature(found).parameters.values()
    taken = [each for each in today if each.name not in ("self", "cls") and not each.kind.name.startswith("VAR_")]
    in_order = " ".join(parameters).partition("*")[0].split()
    if [each.name for each in taken if each.kind != each.KEYWORD_ONLY][: len(in_order)] != in_order:
        return f"takes {[each.name for each in taken]}"
    lost = set(parameters) - {"*", *(each.name for each in taken)}
    needed = [each.name for each in taken if each.default is each.empty and each.name not in parameters]
    return f"has lost {lost} or needs {needed}" if lost or needed else None


@pytest.mark.filterwarnings("ignore:.* is now :DeprecationWarning")
@pytest.mark.parametrize("listing", sorted(HERE.glob("python-*.txt")), ids=lambda listing: listing.stem)
def test_every_released_name_imports_and_takes_its_arguments(listing):
    faults = {line: fault(*line.split()) for line in listing.read_text().splitlines()}
    assert {line: said for line, said in faults.items() if said} == {}


def test_the_tables_lead_to_current_names():
    paths = [path for names in NAMES.values() for path in names.values()]
    for module in (*MODULES.values(), *NAMES, *(path.rpartition(".")[0] for path in paths)):
        assert current_name(module) == import_module(module).__name__ == module


def test_an_old_name_is_the_same_thing_and_warns_where_it_is_used():
    program = """
from calc.tables.reading import limits
from calc.tables.parsing import limits as new
from calc.life.checks.slips import check
assert limits is new and check.__module__ == "calc.life.checks.plausibility"
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert "<string>:2: DeprecationWarning: calc.tables.reading is now calc.tables.parsing" in done.stderr
    assert "<string>:4: DeprecationWarning: calc.life.checks.slips is now" in done.stderr


def test_a_name_that_has_left_its_module_warns_and_one_that_never_was_is_an_error():
    from submissions import contract, kinds

    with pytest.warns(DeprecationWarning, match="submissions.kinds.KINDS is now submissions.contract.KINDS"):
        assert kinds.KINDS is contract.KINDS
    assert not hasattr(kinds, "nothing")


@pytest.mark.filterwarnings("ignore:.* is now :DeprecationWarning")
def test_what_was_pickled_under_an_old_name_still_loads():
    from submissions.storage.findings import FindingGroup

    assert pickle.loads(b"csubmissions.runs.findings\nFindingGroup\n.") is FindingGroup


def test_a_message_that_a_release_left_in_the_broker_still_finds_its_task():
    from rbcweb.celery import app

    app.loader.import_default_modules()
    names = ("run", "export", "trial", "sweep_jobs", "send_notices", "remind")
    assert {f"submissions.tasks.{name}" for name in names} <= set(app.tasks)
