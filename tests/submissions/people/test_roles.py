import pytest

from submissions.models import AuditEvent, Notice, Regulator, Role
from submissions.people.roles import terms_hash
from tests.submissions.world import person


def roles_of(user):
    return set(user.appointments.values_list("role", flat=True))


def test_an_admin_gives_and_takes_roles_and_nothing_else(world, browse):
    admin, url = browse(world.company_admin), f"/people/{world.company.pk}/{world.preparer.pk}/"
    admin.post(url, {"roles": ["compliance"], "email": "changed@example.com"})
    world.preparer.refresh_from_db()
    assert (roles_of(world.preparer), world.preparer.email) == ({"compliance"}, "preparer@example.com")
    assert [(each.action, each.data["role"]) for each in AuditEvent.objects.all()] == [
        ("role.taken", "preparer"),
        ("role.given", "compliance"),
    ]
    for refused in (["regulator_admin"], ["ceo"]):  # not a company's role; a signer with no position
        assert "There is a problem" in admin.post(url, {"roles": refused}).text
    assert roles_of(world.preparer) == {"compliance"}

    admin.post(url, {})
    assert (roles_of(world.preparer), admin.get(url).status_code) == (set(), 404)


@pytest.mark.parametrize("role", [Role.COMPANY_ADMIN, Role.REGULATOR_ADMIN])
def test_the_last_admin_stays(world, browse, role):
    admin, company = getattr(world, role), world.company if role == Role.COMPANY_ADMIN else None
    url = f"/people/{company.pk if company else 'oic'}/{admin.pk}/"
    assert "The last admin cannot be removed" in browse(admin).post(url, {}).text
    person("second", role, company)
    assert browse(admin).post(url, {}).url == "/"
    assert roles_of(admin) == set()


@pytest.mark.parametrize("change", [{"position": "Deputy"}, {"authority": "Board resolution 3/2569"}])
def test_a_changed_signer_is_confirmed_again_on_what_was_seen(world, browse, change):
    admin, regulator = browse(world.company_admin), browse(world.regulator_admin)
    url, signer = f"/people/{world.company.pk}/{world.ceo.pk}/", world.ceo.appointments.get
    signers = f"/companies/{world.company.pk}/signers/{world.ceo.pk}"
    same, stale = {"roles": ["ceo"], "position": "Chief Executive Officer"}, terms_hash(signer())
    admin.post(url, same)
    assert signer().confirmed_at

    admin.post(url, same | change)
    assert Notice.objects.get().to == world.regulator_admin.email
    assert regulator.post(f"{signers}/confirm/", {"seen": stale}).status_code == 409
    assert signer().confirmed_at is None
    [(_, seen)] = regulator.get(f"/companies/{world.company.pk}/").context["signers"]
    regulator.post(f"{signers}/confirm/", {"seen": seen})
    assert signer().confirmed_at
    regulator.post(f"{signers}/withdraw/")
    assert signer().confirmed_at is None


def test_each_page_opens_only_for_its_own_admin(world, browse):
    company, ceo = world.company.pk, world.ceo.pk
    owners = {
        world.company_admin: [f"/people/{company}/", f"/people/{company}/invite/", f"/people/{company}/{ceo}/"],
        world.regulator_admin: ["/people/oic/", "/people/oic/invite/", f"/companies/{company}/edit/"],
    }
    strangers = [
        person("other-admin", Role.COMPANY_ADMIN, world.other_company),
        person("bot-admin", Role.REGULATOR_ADMIN, regulator=Regulator.BOT),
    ]
    for user in [*owners, *strangers, world.ceo, world.regulator]:
        client = browse(user)
        for owner, urls in owners.items():
            assert {client.get(url).status_code for url in urls} == {200 if user == owner else 404}
    assert "Example Life" not in browse(strangers[1]).get("/companies/").text
    assert {browse(world.regulator).get(url).status_code for url in ("/people/", "/companies/")} == {403}
