from datetime import date

import pytest

from calc import kinds
from calc.progress import unreported
from calc.samples.stress import sample_stress
from rbcweb.cli import main


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    file = tmp_path_factory.mktemp("stress") / "example.xlsx"
    assert main(["template", "stress", str(file), "--example"]) == 0
    ret = kinds.read(file)
    kind = kinds.kind_of(ret)
    return ret, kind.calculate(ret, kind.rulebook(ret, None), unreported)


def held(ret, category):
    """What the law does not allow is deducted or valued at nothing, and bears no charge."""
    return ret["assets"].filter(category=category, unlawful=False)["value"].sum()


@pytest.mark.slow
def test_the_example_workbook_is_a_whole_stress_test(example):
    ret, result = example
    assert (ret.schema.name, ret.valuation_date.month, result.warnings) == ("stress", 12, ())
    assert result["severe.property.car_pct"] < result["moderate.property.car_pct"] < result["base.car_pct"]


@pytest.mark.slow
def test_its_opening_capital_is_its_equity_less_the_deductions(example):
    ret, result = example
    items = dict(ret["capital"]["item", "amount"].rows())
    deducted = items.pop("intangibles") + items.pop("deferred_tax") + held(ret, "equity.subsidiary")
    assert result["opening.tca"] == pytest.approx(sum(items.values()) - deducted)


@pytest.mark.slow
@pytest.mark.parametrize(("scenario", "price"), [("most_likely", 1.03), ("moderate", 1.01), ("severe", 0.90)])
def test_its_property_is_charged_at_each_scenarios_price(example, scenario, price):
    """RBC 2 charges premises 9.5% and other property 19%. The prices are those of the OIC's stress test manual."""
    ret, result = example
    charge = 0.095 * held(ret, "property.own_use") + 0.19 * held(ret, "property.other")
    assert result["opening.market.property"] == pytest.approx(charge)
    assert result[f"{scenario}.property.market.property"] == pytest.approx(charge * price)


@pytest.mark.slow
def test_its_base_year_keeps_the_planned_profit_after_tax_and_dividends(example):
    ret, result = example
    plan = dict(ret["plan"]["line", "base"].rows())
    income = plan["new_premium"] + plan["renewal_premium"] + plan["investment_income"]
    outgo = plan["benefits"] + plan["reserve_increase"] + plan["commission"] + plan["expenses"]
    kept = 0.80 * (income - outgo) - plan["dividends"]
    assert result["base.tca"] - result["opening.tca"] == pytest.approx(kept)


@pytest.mark.slow
def test_a_company_whose_assets_outlast_its_liabilities_is_stressed_by_rising_yields():
    ret = sample_stress("Example Life", date(2025, 12, 31), holdings=2)
    rates = dict(ret["yield_curves"].filter(term_years=10)["curve", "rate_pct"].rows())
    assert rates["severe"] - rates["spot"] == pytest.approx(0.5)
    kind = kinds.kind_of(ret)
    assert kind.calculate(ret, kind.rulebook(ret, None), unreported).warnings == ()
