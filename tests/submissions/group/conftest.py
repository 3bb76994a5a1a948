import pytest

from tests.submissions.group.small import Group


@pytest.fixture
def group(world):
    return Group(world)
