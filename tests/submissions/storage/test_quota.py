from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse

from submissions import clock
from submissions.models import Appointment, Role, Version
from submissions.support.refusal import Refused
from tests.submissions.world import life_file, person

QUOTA = 2**20


@pytest.fixture(autouse=True)
def _small_quota(settings):
    settings.QUOTA_MB = 1


def test_the_last_byte_fits_and_the_next_is_refused_for_that_company_alone(world, browse):
    """The small return's 7 rows count as 3,500 bytes."""
    first = Version.unscoped.filter(pk=world.upload().pk)
    first.update(file_size=QUOTA - 3500 - life_file().size + 1)
    stored = default_storage.listdir("uploads")
    for language, words in (("en", "take 1 MB of a quota of 1 MB"), ("th", "จากโควตา 1 MB")):
        assert words in browse(world.preparer, language).post(reverse("upload"), {"file": life_file()}).text
    assert (Version.unscoped.count(), default_storage.listdir("uploads")) == (1, stored)
    assert world.upload(life_file(company="Other Life"), world.other_preparer).filing
    first.update(file_size=QUOTA - 3500 - life_file().size)
    assert world.upload().filing


@pytest.mark.parametrize(("capital", "days", "counts"), [(1000, 29, True), (1000, 31, False), ("bad", 31, True)])
def test_an_old_upload_counts_only_if_it_joined_no_filing(world, broker, capital, days, counts):
    world.upload(life_file(capital=capital))
    Version.unscoped.update(file_size=QUOTA, uploaded_at=clock.now() - timedelta(days=days))
    broker.hold = True
    if counts:
        with pytest.raises(Refused, match="quota"):
            world.upload()
    else:
        assert world.upload()


def test_someone_who_prepares_for_several_companies_has_a_quota_too(world, broker):
    agent, broker.hold = person("agent", Role.PREPARER, world.company), True
    Appointment.objects.create(user=agent, role=Role.PREPARER, company=world.other_company)
    assert world.upload(actor=agent).company is None
    Version.unscoped.update(file_size=QUOTA)
    with pytest.raises(Refused, match="quota"):
        world.upload(actor=agent)
