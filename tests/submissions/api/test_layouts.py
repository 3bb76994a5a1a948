import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calc.layouts import Layout
from submissions.models import Appointment, CompanyLayout, Role, Version
from tests.submissions import custody
from tests.submissions.api.caller import failure


def listed(caller, **query):
    return [
        (each["name"], each["number"], each["retired"]) for each in caller.get("layouts/", **query).json()["results"]
    ]


def test_a_layout_is_saved_changed_exported_retired_and_brought_back(world, api):
    preparer = api(world.preparer)
    first = preparer.post("layouts/", yaml=custody.yaml()).json()
    assert preparer.post("layouts/", layout=first["layout"]).json() == first
    changed = custody.yaml(units="cash")
    assert failure(preparer.post("layouts/", yaml=changed)) == (409, "refused")
    second = preparer.post("layouts/", yaml=changed, base=1).json()
    assert failure(preparer.post("layouts/", yaml=custody.yaml(), base=1)) == (409, "stale")
    assert listed(api(world.ceo)) == [("custody", 2, False)]
    assert listed(api(world.other_preparer), all=True) == listed(api(world.regulator), all=True) == []

    exported = preparer.get(f"layouts/{first['id']}/yaml/").getvalue().decode()
    assert "หุ้น" in exported
    assert Layout.from_yaml(exported) == Layout.from_yaml(custody.yaml())

    assert failure(preparer.post(f"layouts/{first['id']}/retire/")) == (409, "stale")
    retired = preparer.post(f"layouts/{second['id']}/retire/").json()
    assert preparer.post(f"layouts/{second['id']}/retire/").json() == retired
    assert listed(preparer) == []
    assert preparer.post("layouts/", yaml=exported).status_code == 201
    assert listed(preparer, all=True) == [("custody", number, number == 3) for number in (4, 3, 2, 1)]


def test_a_bad_layout_is_refused_at_its_fault(world, api):
    preparer = api(world.preparer)
    Appointment.objects.create(user=world.preparer, role=Role.PREPARER, company=world.other_company)
    for body, field in [
        ({"yaml": custody.yaml().replace("starts_with", "begins")}, "yaml.total_rows.0.begins"),
        ({"yaml": "name: [unclosed"}, "yaml"),
        ({"layout": {"sheet": "Cover", "pass_over": "No data"}}, "layout.name"),
        ({"base": 1}, "layout"),
        ({"yaml": custody.yaml()}, "company"),
        ({"yaml": custody.yaml(), "company": "XYZ"}, "company"),
    ]:
        answer = preparer.post("layouts/", **body)
        assert (failure(answer), list(answer.json()["fields"])) == ((400, "invalid"), [field])
    assert not CompanyLayout.unscoped.exists()
    assert preparer.post("layouts/", yaml=custody.yaml(), company="OTH").json()["company"] == "OTH"


@pytest.mark.slow
def test_several_files_make_one_filing_with_its_sources_and_layouts(world, api):
    preparer, kept = api(world.preparer), custody.saved(world)
    filing = f"filings/{preparer.upload(custody.files()).json()['id']}/"
    custody.saved(world, base=1, units="cash")

    assert preparer.get(filing).json()["figures"]["car_pct"] == pytest.approx(200)
    [used] = preparer.get(f"{filing}layouts/").json()["results"]
    assert (used["name"], used["number"], used["sha256"]) == ("custody", 1, kept.sha256)
    [source] = preparer.get(f"{filing}sources/").json()["results"]
    assert (source["name"], source["unit"]) == ("custody_2026-06-30.csv", "thousand")
    assert (source["read"]["value"], source["taken"]) == (2_070_000, {"rows": 2, "value": 2_000_000})
    assert ("not yet settled", 70_000) in [(each["reason"], each["value"]) for each in source["left_out"]]
    assert (source["own_total"]["stated"], source["own_total"]["agrees"]) == (2_070_000, True)


def test_an_empty_file_among_several_is_a_fault_of_the_field(world, api):
    answer = api(world.preparer).upload([*custody.files(), SimpleUploadedFile("empty.csv", b"")])
    assert (failure(answer), list(answer.json()["fields"])) == ((400, "invalid"), ["file"])
    assert not Version.unscoped.exists()
