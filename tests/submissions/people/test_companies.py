import pytest

from submissions.models import Appointment, AuditEvent, Company, State
from submissions.workflow.content import content
from tests.submissions.tab import Tab
from tests.submissions.world import fresh, life_file

NEW = {"regulator": "oic", "code": "new", "name_th": "บริษัท ใหม่ประกันชีวิต จำกัด", "name_en": "New Life"}


def test_a_company_is_added_unless_something_is_wrong_with_it(world, browse):
    admin = browse(world.regulator_admin)
    for wrong, reason in [
        ({"code": "exl"}, "Another company has the code EXL"),
        ({"code": "A/B"}, "only the letters"),
        ({"name_en": "EXAMPLE LIFE Co., Ltd."}, "already called"),
        ({"name_th": "บมจ. ตัวอย่างประกันชีวิต"}, "already called"),
        ({"name_th": "Other Life"}, "already called"),
        ({"name_en": "Co., Ltd."}, "only a legal form"),
        ({"licensed_from": "2026-01-02", "licensed_until": "2026-01-01"}, "cannot end before"),
        ({"licensed_from": "2569-01-01"}, "Christian era"),
        ({"licensed_from": "0026-01-01"}, "year in full"),
        ({"licensed_from": "1899-12-31"}, "year in full"),
        ({"licensed_until": "2200-01-01"}, "year in full"),
        ({"regulator": "bot"}, "valid choice"),
    ]:
        assert reason in admin.post("/companies/new/", NEW | wrong).text
    assert Company.objects.count() == 2

    added = admin.post("/companies/new/", NEW | {"licensed_from": "2026-01-01", "licensed_until": "2026-01-01"})
    assert added.url == f"/companies/{Company.objects.get(code='NEW').pk}/"


def test_a_new_name_voids_a_signature_and_a_new_licence_date_does_not(world, browse):
    version = world.advance(world.upload(), State.SIGNED)
    admin, url = browse(world.regulator_admin), f"/companies/{world.company.pk}/edit/"
    same = {"name_th": world.company.name_th, "name_en": world.company.name_en, "licensed_from": "1900-01-01"}
    assert admin.post(url, same).status_code == 302
    asked = Tab(admin, url).fill("name_en", "Renamed Life").press()
    assert "agree to that below" in asked.text
    assert fresh(version).state == State.SIGNED
    asked.tick("agreed").press()
    assert (fresh(version).state, fresh(version).approval) == (State.CALCULATED, None)


@pytest.mark.slow
def test_a_lone_companys_admin_corrects_its_name_and_what_was_submitted_keeps_the_old(world, browse):
    admin, url = browse(world.company_admin), f"/companies/{world.company.pk}/edit/"
    names = {"name_th": world.company.name_th, "name_en": "Exemplar Life", "agreed": "on"}
    filed = world.advance(world.upload(life_file(day="2026-03-31")), State.SUBMITTED)
    approved = world.advance(world.upload(), State.APPROVED)
    assert admin.post(url, names).status_code == 404

    Appointment.objects.filter(company=None).delete()
    assert url in admin.get("/people/").text
    assert "A new name voids the approval" in admin.get(url).text
    assert browse(world.ceo).post(url, names).status_code == 404
    assert admin.post(f"/companies/{world.other_company.pk}/edit/", names).status_code == 404
    assert "Exemplar Life" in admin.post(url, names, follow=True).text
    assert (fresh(approved).state, content(fresh(filed))["company"]["en"]) == (State.CALCULATED, "Example Life")
    assert AuditEvent.objects.get(action="company.changed").actor == world.company_admin.email


def test_an_old_tab_does_not_put_the_old_name_back(world, browse):
    admin, url = browse(world.regulator_admin), f"/companies/{world.company.pk}/edit/"
    opened = {"name_th": world.company.name_th, "name_en": "Example Life", "seen": admin.get(url).context["seen"]}
    opened["agreed"], old = "on", Tab(admin, url)
    assert [admin.post(url, opened | {"name_en": "Renamed Life"}).status_code for _ in range(2)] == [302, 302]
    refused = admin.post(url, opened | {"licensed_from": "2001-01-01"})
    assert "Renamed Life. Save again" in refused.text
    assert 'value="2001-01-01"' in refused.text
    mistyped = old.fill("licensed_from", "0026-01-01").press()
    assert "Renamed Life. Save again" in mistyped.fill("licensed_from", "").press().tick("agreed").press().text
    assert Company.objects.get(code="EXL").name_en == "Renamed Life"
