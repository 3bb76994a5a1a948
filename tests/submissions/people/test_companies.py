from submissions.models import Company, State
from tests.submissions.world import fresh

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
        ({"regulator": "bot"}, "valid choice"),
    ]:
        assert reason in admin.post("/companies/new/", NEW | wrong).text
    assert Company.objects.count() == 2

    added = admin.post("/companies/new/", NEW | {"licensed_from": "2026-01-01", "licensed_until": "2026-01-01"})
    assert added.url == f"/companies/{Company.objects.get(code='NEW').pk}/"


def test_a_new_name_voids_a_signature_and_a_new_licence_date_does_not(world, browse):
    version = world.advance(world.upload(), State.SIGNED)
    admin, url = browse(world.regulator_admin), f"/companies/{world.company.pk}/edit/"
    same = {"name_th": world.company.name_th, "name_en": world.company.name_en, "licensed_from": "2001-01-01"}
    assert admin.post(url, same).status_code == 302
    assert fresh(version).state == State.SIGNED
    admin.post(url, same | {"name_en": "Renamed Life"})
    assert (fresh(version).state, fresh(version).approval) == (State.CALCULATED, None)
