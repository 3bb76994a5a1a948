import pytest

from calc.layouts import Layout
from submissions.models import Appointment, AuditEvent, Role, State
from submissions.storage import stored_rows
from submissions.storage.layouts import current, used_by
from submissions.storage.opening.uploaded import read_upload
from submissions.support.refusal import NotPermitted, Refused
from submissions.workflow import layouts
from submissions.workflow.bases import Clash
from tests.submissions.own_files import CUSTODIAN, keep, sent, with_book
from tests.submissions.world import fresh

CHANGED = CUSTODIAN.replace("equity.set", "equity.mai")


def ratio(version):
    return version.run.calculation.summary["figures"]["car_pct"]


def test_each_change_is_a_new_version_and_none_replaces_what_its_author_has_not_seen(world):
    first = keep(world)
    assert keep(world) == keep(world, base=1) == first
    with pytest.raises(Refused, match="already exists"):
        keep(world, CHANGED)
    second = keep(world, CHANGED, base=1)
    with pytest.raises(Clash):
        keep(world, base=1)
    retiring = {"actor": world.preparer, "company": world.company, "name": "custodian"}
    with pytest.raises(Clash):
        layouts.retire(base=1, **retiring)
    assert current(world.company) == [second]
    assert layouts.retire(base=2, **retiring) == layouts.retire(base=2, **retiring)
    assert current(world.company) == []
    assert [keep(world).number] == [each.number for each in current(world.company)] == [4]
    logged = AuditEvent.objects.filter(action__startswith="layout.").values_list("action", flat=True)
    assert list(logged) == ["layout.saved", "layout.saved", "layout.retired", "layout.saved"]
    for outsider in (world.compliance, world.other_preparer):
        with pytest.raises(NotPermitted):
            layouts.save(actor=outsider, company=world.company, layout=Layout.from_yaml(CHANGED), base=4)


@pytest.mark.slow
def test_a_version_keeps_the_layouts_that_read_it_until_its_files_are_read_again(world):
    first = keep(world)
    keep(world, "{name: unused, file: letter, pass_over: a covering letter}")
    version = sent(world, with_book())
    second = keep(world, CUSTODIAN.replace("{sum: [Price, Accrued]}", "Price"), base=1)
    assert (used_by(version), ratio(version)) == ([first], 200)
    read, stored = read_upload(version), stored_rows.load(version)
    assert stored["assets"]["value"].to_list() == read["assets"]["value"].to_list() == [1500, 500, 38000]
    assert stored.sources == read.sources
    assert stored.tables["assets"].origins.rows.equals(read.tables["assets"].origins.rows)

    again = fresh(layouts.read_again(actor=world.preparer, version_id=version.pk))
    assert (again.file_sha256, used_by(again)) == (version.file_sha256, [second])
    assert again.file.name != version.file.name  # so that purging one leaves the other whole
    assert ratio(again) == pytest.approx(100 * 1000 / (0.25 * 1900))


@pytest.mark.slow
def test_a_preparer_of_two_companies_gets_the_layouts_of_the_one_that_the_files_name(world):
    keep(world)
    Appointment.objects.create(user=world.preparer, role=Role.PREPARER, company=world.other_company)
    assert ratio(sent(world, with_book())) == 200
    other = sent(world, with_book(company="Other Life"))
    assert (other.state, other.company) == (State.INVALID, world.other_company)
