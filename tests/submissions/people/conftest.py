import re

import pytest

from submissions.models import Notice


@pytest.fixture
def mailed_link():
    """The path of the link in the latest e-mail to an address."""
    return lambda to: re.search(r"http://testserver(/\S+)", Notice.objects.filter(to=to).latest("pk").body)[1]
