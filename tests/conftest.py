"""How the suite is shared between processes."""

import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A file's tests stay together, as its fixtures are dear. So do the browser's, which share one seeded demo."""
    for item in items:
        if not item.get_closest_marker("xdist_group"):
            file = item.nodeid.partition("::")[0]
            item.add_marker(pytest.mark.xdist_group("browser" if file.startswith("tests/browser/") else file))
