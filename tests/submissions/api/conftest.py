import pytest

from tests.submissions.api.caller import Caller


@pytest.fixture
def api(world):
    """A client with a new token of the given person's."""
    return Caller
