import pytest
from django.utils import translation

from tests.submissions.applications.group import Applicant


@pytest.fixture
def group(db):
    with translation.override("en"):  # a request in Thai leaves Thai active
        yield Applicant()
