"""How the suite is shared between processes, in whatever order."""

import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def _forget_the_language():
    """Django leaves a request's language active in its thread, where the next test would inherit it."""
    yield
    translation.deactivate()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests stay together, as its fixtures are dear. So do the browser's, which share one seeded demo."""
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            file = item.nodeid.partition("::")[0]
            item.add_marker(pytest.mark.xdist_group("browser" if file.startswith("tests/browser/") else file))
