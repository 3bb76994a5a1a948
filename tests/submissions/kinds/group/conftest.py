import pytest

from tests.submissions.kinds.group.small import Group


@pytest.fixture
def group(world):
    return Group(world)
