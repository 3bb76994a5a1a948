import pytest
from django.utils import translation

from submissions.support.audit.titles import action_title


@pytest.mark.parametrize(
    ("action", "title"),
    [
        ("version.send", "Sent for review"),
        ("account.signed_in", "Signed in"),
        ("download.report", "Downloaded: PDF report"),
        ("download.retired", "download.retired"),
    ],
)
def test_an_action_is_named_in_words_and_an_unknown_one_keeps_its_code(action, title):
    with translation.override("en"):
        assert action_title(action) == title
