"""From the small life return: capital of 1,000 against 25% of 2,000 in shares."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc import kinds
from submissions.models import Period, State, Version
from submissions.storage.periods import quarter
from tests.submissions.kinds.life.reserves.test_pages import RESERVES
from tests.submissions.kinds.stress.small import result
from tests.submissions.kinds.stress.test_exercises import as_shown
from tests.submissions.world import POLICIES, life_file

CURVE = "1\t2\r\n30 3\r\n"
KEYS = {"new_premium_last_year": "0", "sales_growth_last_year_pct": "0", "plan_inflation_pct": "2"}
FILLED = KEYS | {"curve-set0": CURVE, "curve-set1": CURVE, "plan-investment_income-base": "1,000"}
OWN = {"scenarios-0-id": "Share crash", "scenarios-0-equity_pct": "-50", "curve-own0": CURVE}


@pytest.fixture
def client(world, browse):
    """The exercise supplies the severe curve alone."""
    curves = [{"curve": "severe", "term_years": 1.0, "rate_pct": 2.0}]
    terms = {"due": date(2026, 3, 31), "board_due": date(2026, 5, 15), "inputs": {"yield_curves": curves}}
    Period.objects.create(kind="stress", end=date(2025, 12, 31), **terms)
    return browse(world.preparer)


def latest():
    return Version.unscoped.latest("uploaded_at")


@pytest.mark.slow
def test_a_plan_becomes_a_workbook_and_can_be_changed(world, client):
    life_curves = [{"curve": "spot", "term_years": 1.0, "rate_pct": 2.0}]
    Period.objects.filter(pk=quarter("life", date(2025, 12, 31)).pk).update(inputs={"yield_curves": life_curves})
    life = world.upload(life_file(day="2025-12-31", yield_curves=""))
    url = reverse("stress_start", args=[life.pk])
    assert url in client.get(life.get_absolute_url()).text
    assert url in client.get(reverse("stress_exercises")).text

    trade = {"trades-1-asset": "S1", "trades-1-amount": "-400"}
    client.post(url, as_shown(client, url) | FILLED | OWN | trade | {"plan-investment_income-own0": "500"})
    first = latest()
    assert (first.state, first.file_name) == (State.CALCULATED, "EXL-stress-2025-12-31.xlsx")
    # The profit is taxed at 20%, and 1,600 of shares remain. The sale follows the fall, so all 2,000 lose half.
    assert result(first).figures["base.car_pct"] == pytest.approx((1000 + 800) / 400 * 100)
    assert result(first).figures["share_crash.property.car_pct"] == pytest.approx((1000 + 400 - 1000) / 200 * 100)

    url = reverse("stress_start", args=[first.pk])
    client.post(url, as_shown(client, url) | {"plan-dividends-base": "200"})
    second = latest()
    assert (second.filing, second.number) == (first.filing, 2)
    assert result(second).figures["base.car_pct"] == pytest.approx(1600 / 400 * 100)
    assert result(second).figures["share_crash.property.car_pct"] == pytest.approx(200 / 200 * 100)


@pytest.mark.slow
def test_each_error_is_beside_its_field_and_keeps_what_was_typed(world, client):
    url = reverse("stress_start", args=[world.upload(life_file(day="2025-12-31")).pk])
    good = as_shown(client, url) | FILLED
    assert "curve-set2" not in good
    for field, wrong in (
        ("plan_inflation_pct", {"plan_inflation_pct": ""}),
        ("tax_pct", {"tax_pct": "101"}),
        ("plan-benefits-set1", {"plan-benefits-set1": "1,00"}),
        ("curve-set0", {"curve-set0": ""}),
        ("curve-set0", {"curve-set0": "1 2\n1 3"}),
        ("curve-set1", {"curve-set1": "1 2\n5 -100"}),
        ("trades-2-amount", {"trades-2-asset": "S2", "trades-2-amount": "-501"}),
        ("trades-1-asset", {"trades-1-asset": "C1", "trades-1-amount": "5"}),
        ("trades-0-amount", {"trades-0-asset": "S1"}),
        ("scenarios-0-id", OWN | {"scenarios-0-id": "Severe"}),
        ("scenarios-0-id", OWN | {"scenarios-0-id": "base"}),
        ("scenarios-0-id", {"plan-benefits-own0": "5"}),
    ):
        page = client.post(url, good | wrong)
        assert list(page.context["form"].errors) == [field], wrong
        assert f'id="id_{field}_error"' in page.text
        assert 'value="1,000"' in page.text

    more = client.post(url, good | {"tax_pct": "x", "more": "scenarios"}).context["form"]
    assert (more.errors, more["tax_pct"].value(), "curve-own1" in more.fields) == ({}, "x", True)
    assert Version.unscoped.count() == 1


def test_only_its_own_preparer_starts_from_a_return(world, client, browse):
    life = world.upload(life_file(day="2025-09-30"))
    for route in ("stress_start", "stress_roll"):
        url = reverse(route, args=[life.pk])
        statuses = [browse(user).post(url).status_code for user in (world.ceo, world.other_preparer, world.regulator)]
        assert statuses == [403, 404, 404]


def test_the_forms_suggest_holdings_that_only_the_worker_has_loaded(world, client):
    life = world.upload(life_file(day="2025-09-30"))
    client.get(reverse("stress_start", args=[life.pk]))
    life.positions.filter(table_name="assets").update(data="unreadable")
    for route in ("stress_start", "stress_roll"):
        assert '<option value="S1">Siam Widgets' in client.get(reverse(route, args=[life.pk])).text


@pytest.mark.slow
def test_a_third_quarter_rolls_to_the_years_end(world, client, tmp_path):
    assert client.get(reverse("stress_roll", args=[world.upload().pk])).status_code == 404
    url = reverse("stress_roll", args=[world.upload(life_file(day="2025-09-30")).pk])
    plan = as_shown(client, url) | {"plan-investment_income-base": "100"}
    oversold = client.post(url, plan | {"trades-0-asset": "S2", "trades-0-amount": "-501"})
    assert list(oversold.context["form"].errors) == ["trades-0-amount"]

    (tmp_path / "life.xlsx").write_bytes(client.post(url, plan | {"as": "life"}).getvalue())
    year_end = kinds.read(tmp_path / "life.xlsx")
    assert (year_end.schema.name, year_end.valuation_date) == ("life", date(2025, 12, 31))
    assert year_end["capital"]["amount"].sum() == pytest.approx(1000 + 80)

    unplanned = world.upload(SimpleUploadedFile("next.xlsx", client.post(url, plan | {"as": "stress"}).getvalue()))
    assert unplanned.state == State.INVALID
    assert "plan_inflation_pct" in {each.get("column") for each in unplanned.run.findings}


@pytest.mark.slow
def test_many_policies_are_carried_into_the_stress_test_as_csv(world, client, monkeypatch):
    monkeypatch.setattr("submissions.kinds.stress.starting.MOST_POLICIES_IN_A_WORKBOOK", 0)
    life = world.upload(life_file(day="2025-12-31", **POLICIES))
    url = reverse("stress_start", args=[life.pk])
    client.post(url, as_shown(client, url) | FILLED)
    stress = latest()
    assert (stress.state, stress.file_name) == (State.CALCULATED, "EXL-stress-2025-12-31.zip")
    assert result(stress).figures["opening.car_pct"] == pytest.approx(result(life).figures["car_pct"])
    assert "Down 40%" in client.get(reverse("section", args=[stress.pk, "reserves"])).text
    reserve = f"{RESERVES['95'] * 1e6:,.2f} baht"
    assert reserve in client.get(reverse("policy", args=[stress.pk, 2]), {"basis": "95"}).text
