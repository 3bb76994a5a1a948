"""Which tests are slow, how many examples a property gets, and how the suite is shared between processes."""

import gc

import pytest
from django.contrib.contenttypes.management import create_contenttypes
from django.db.models.signals import post_migrate
from django.utils import translation
from hypothesis import HealthCheck, settings

from tests.transactions import Guard

SLOW_FOLDERS = ("tests/browser/", "tests/faults/")
SLOW_FIXTURE = "recalculated"  # by LibreOffice

# Each run draws the same examples, and none fails because the machine is busy.
SEEDED = settings(derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow])
settings.register_profile("quick", SEEDED, max_examples=5)
settings.register_profile("thorough", SEEDED, max_examples=100)
settings.load_profile("quick")


@pytest.fixture(autouse=True, scope="session")
def _skip_djangos_permissions():
    """The product uses neither these nor content types, which Django would make again whenever a test ends."""
    assert post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")
    assert post_migrate.disconnect(create_contenttypes)


@pytest.fixture(autouse=True)
def _forget_the_language():
    """Django leaves a request's language active in its thread, where the next test would inherit it."""
    yield
    translation.deactivate()


@pytest.fixture(autouse=True, scope="session")
def transaction_guard():
    with pytest.MonkeyPatch.context() as patch:
        yield Guard(patch)


@pytest.fixture(autouse=True)
def _nothing_slow_inside_a_transaction(transaction_guard):
    yield
    transaction_guard.judge()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests stay together, as its fixtures are dear. So do the browser's, which share one seeded demo."""
    for item in items:
        file = item.nodeid.partition("::")[0]
        if file.startswith(SLOW_FOLDERS) or SLOW_FIXTURE in item.fixturenames or _is_a_slow_case(item):
            item.add_marker(pytest.mark.slow)
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group("browser" if file.startswith("tests/browser/") else file))


def _is_a_slow_case(item):
    mark = item.get_closest_marker("slow_except")
    return mark is not None and not item.callspec.id.startswith(mark.args)


def pytest_collection_finish():
    """All that is imported by now stays to the end, so the garbage collector need not walk it again and again."""
    gc.freeze()
    gc.set_threshold(20_000)
