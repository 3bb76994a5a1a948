import pytest

from tests.submissions.exports.packages import verifier


@pytest.fixture
def verify(tmp_path, capsys):
    return verifier(tmp_path, capsys)
