"""RBC 1, Attachments 3 and 4. Expected values are their tables' or worked by hand."""

import pytest

from tests.builders import asset, bond, calculated, factors, in_fund, reinsurer

SHORT = {"issue_date": "2023-02-28", "maturity_date": "2024-02-29"}


def assert_factors(key, table, cases, **given):
    """Each case is a row of `table` and its factor."""
    rows = [{"id": f"{n}: {row}", **row} for n, (row, _) in enumerate(cases)]
    expected = {row["id"]: factor for row, (_, factor) in zip(rows, cases, strict=True)}
    assert factors(calculated(**{table: rows}, **given), key) == expected


def test_debt_factors():
    cases = [
        (bond(issue_ratings="TRIS:AA-"), 1.6),
        (bond(issue_ratings="TRIS:A+"), 4),
        (bond(issue_ratings="MOODYS:A3"), 4),
        (bond(issue_ratings="MOODYS:Baa1"), 8),
        (bond(issue_ratings="TRIS:BB+"), 12),
        (bond(issue_ratings="SP:BB-"), 8),
        (bond(issue_ratings="SP:B+"), 12),
        (bond(issue_ratings="SP:B-", issuer_type="financial"), 8),
        (bond(issue_ratings="AMBEST:C+", issuer_type="financial"), 12),
        (bond(issue_ratings="SP:BBB", issuer_type="development_bank"), 4),
        (bond(), 12),
        (bond(issuer_type="foreign_government"), 0),
        (bond(issuer_type="thai_government", currency="USD", issue_ratings="SP:BBB+"), 4),
        (bond(issuer_type="thai_public_body"), 0.8),
        (bond(issuer_type="foreign_state_enterprise"), 12),
        (bond(issue_ratings="TRIS:AAA;FITCH_TH:BBB"), 8),
        (bond(issue_ratings="SP:BBB;MOODYS:Aaa;FITCH:A"), 4),
        (bond(issue_ratings="TRIS:T2;TRIS:AAA", **SHORT), 4),
        (bond(issue_ratings="TRIS:T2;TRIS:AAA", issue_date="2023-02-28", maturity_date="2024-03-01"), 1.6),
        (bond(issue_ratings="TRIS:AAA", **SHORT), 8),
    ]
    assert_factors("credit.debt", "assets", cases)


@pytest.mark.parametrize(
    ("day", "rules", "thai", "offshore"),
    [("2021-03-26", "rbc1", 1.6, 8), ("2021-03-25", "rbc2", 4, 8), ("2021-03-26", "rbc2", 4, 1.6)],
)
def test_the_order_of_ratings(day, rules, thai, offshore):
    cases = [
        (bond(issue_ratings="SP:A", issuer_ratings="TRIS:AAA"), thai),
        (bond(issue_ratings="TRIS:BBB", issuer_ratings="TRIS:AAA", issued_abroad=True), offshore),
        (bond(issue_ratings="TRIS:AAA;SP:A", issuer_ratings="SP:AAA", issuer_country="US", issued_abroad=True), 4),
    ]
    assert_factors("credit.debt", "assets", cases, valuation_date=day, rules=rules)


def test_a_line_names_the_rating_the_grade_the_clause_and_the_row():
    result = calculated(
        assets=[asset("cash"), bond(250, id="B", issuer="Siam Widgets", issue_ratings="TRIS:AAA;FITCH_TH:A")]
    )
    line = result.figure("credit.debt").lines.collect().row(0, named=True)
    assert [line[name] for name in ("table", "row", "name", "amount", "value")] == [
        "assets",
        3,
        "Siam Widgets",
        250,
        10,
    ]
    assert (line["clause"], line["standing"]) == ("RBC 1, Attachment 3, table 3.3", "carried_over")
    assert "grade 2 from FITCH_TH:A" in line["reason_en"]
    assert "ระดับความเสี่ยง 2 จาก FITCH_TH:A" in line["reason_th"]


def test_mortgage_factors():
    cases = [
        (asset(category, value, collateral_value=100, days_past_due=days), factor)
        for category, (low, middle, high) in {
            "mortgage.residential": (2.8, 6, 8),
            "mortgage.other": (6.4, 8, 12),
        }.items()
        for value, days, factor in [
            (69.99, 89, low),
            (70, 0, middle),
            (90, 0, middle),
            (90.01, 0, high),
            (10, 90, high),
        ]
    ]
    assert_factors("credit.mortgages", "assets", cases)


def test_loan_factors():
    kinds = {"policy": 0, "staff": 4, "lease": 8, "individual": 8, "other": 8}
    assert_factors("credit.loans", "assets", [(asset(f"loan.{kind}"), factor) for kind, factor in kinds.items()])


def test_deposit_and_other_factors():
    def deposit(day, **columns):
        return asset("deposit", **{"issuer_type": "financial", "maturity_date": day, **columns})

    terms = {None: 0, "2023-07-31": 0, "2023-08-01": 0.25, "2023-12-31": 0.25, "2024-01-01": 0.5, "2024-06-30": 0.5}
    cases = [
        *((deposit(day), factor) for day, factor in terms.items()),
        (deposit("2024-07-01", issue_ratings="TRIS:AAA"), 12),
        (deposit("2024-07-01", issuer_ratings="TRIS:A;TRIS:T1", issue_date="2023-07-01"), 4),
        (deposit("2030-01-01", issuer_type="state_bank"), 0),
        (asset("other.overdue_premium"), 12),
        (asset("other.accrued_income"), 1.6),
        (asset("other.accrued_income_exempt"), 0),
    ]
    assert_factors("credit.other", "assets", cases)


def test_only_what_is_exposed_is_charged():
    result = calculated(
        assets=[
            *(asset("mortgage.other", 80, collateral_value=100, provision=amount) for amount in (30, 90)),
            *(
                asset("deposit", issuer_type="financial", maturity_date="2024-01-15", guaranteed=amount)
                for amount in (20, 150)
            ),
            *(asset("derivative", value, issuer_type="financial", issuer_ratings="TRIS:A") for value in (50, -500)),
            asset("derivative.exchange"),
        ],
        reinsurance=[
            reinsurer(
                "A",
                ratings="SP:A",
                deposits=1,
                due_from=2,
                recoverables=100,
                other_receivables=4,
                withheld=8,
                due_to=16,
                other_payables=32,
            ),
            reinsurer("B", due_to=500),
        ],
    )
    keys = ("mortgages", "other", "derivatives", "reinsurance")
    assert [result[f"credit.{key}"] for key in keys] == pytest.approx([4, 0.4, 2, 0.04 * 51])


def test_reinsurer_factors():
    by_car = {300: 1.6, 299.9: 2.8, 200: 2.8, 199.9: 4, 150: 4, 149.9: 8, None: 8}
    by_rating = {
        "SP:AAA": 1.6,
        "AMBEST:A+": 2.8,
        "SP:AA;FITCH:A-": 4,
        "MOODYS:Baa3": 8,
        "SP:BB+": 12,
        "TRIS:AAA": 12,
        None: 12,
    }
    cases = [(reinsurer(f"D{car}", domestic=True, car_pct=car), factor) for car, factor in by_car.items()]
    cases += [(reinsurer(f"F{rating}", ratings=rating), factor) for rating, factor in by_rating.items()]
    assert_factors(
        "credit.reinsurance", "reinsurance", [*cases, (reinsurer("D300", domestic=True, financial=True), 100)]
    )


@pytest.mark.parametrize("excess", [0, 10])
def test_concentration_at_and_above_each_limit_of_total_assets_of_10000(excess):
    result = calculated(
        assets=[
            bond(300, issuer="Siam  Widgets"),
            bond(200 + excess, issuer="siam widgets"),
            bond(1000 + excess, issuer="Siam Widgets", listed=True),
            bond(2000 + excess, issuer_type="development_bank"),
            bond(9000, issuer_type="thai_state_company"),
            asset("equity.set", (500 + excess) / 2, name="Share"),
            asset("equity.other", (500 + excess) / 2, name="Share"),
            asset("fund", 1000 + excess, id="F"),
            asset("property.own_use", 1000),
            asset("property.other", 500 + excess),
            asset("loan.staff", 100 + excess),
            asset("loan.other", 900, secured=True),
            asset("loan.lease", 900),
            asset("cash", 1500, currency="USD"),
        ],
        fund_holdings=[in_fund("F", "property.other", 100)],
        currency_positions=[{"currency": "JPY", "amount": -500 - excess}],
    )
    expected = {"debt": 3, "equity": 1 - 0.375, "funds": 1, "property": 1, "loans": 1, "currency": 1}
    assert {key: result[f"concentration.{key}"] for key in expected} == pytest.approx(
        {k: n * excess for k, n in expected.items()}
    )


def test_unsecured_loans_are_never_charged_twice():
    result = calculated(assets=[asset("loan.individual", value) for value in (180, 100, 90)])
    assert result["concentration.loans"] == pytest.approx(80 + (290 - 250))


@pytest.mark.parametrize(
    ("held", "charge"),
    [
        pytest.param([("SP:AA", 50), ("SP:AA", 50)], 0, id="at the limit"),
        pytest.param([("SP:AA", 60), ("SP:AA", 40)], 10, id="above it"),
        pytest.param([("SP:BBB", 30), ("SP:BBB", 30), ("SP:AA", 40)], 10, id="grade 4 together"),
        pytest.param([("SP:BB", 40), (None, 10), ("SP:AA", 50)], 15 + 10, id="grade 5 alone, then together"),
    ],
)
def test_reinsurer_concentration(held, charge):
    rows = [reinsurer(f"R{n}", ratings=rating, recoverables=amount) for n, (rating, amount) in enumerate(held)]
    rows.append(reinsurer("R0", financial=True, recoverables=1000))
    assert calculated(reinsurance=rows)["concentration.reinsurance"] == pytest.approx(charge)


def test_a_reinsurer_never_costs_more_than_its_recoverables():
    result = calculated(reinsurance=[reinsurer("R", recoverables=100, due_from=400)])
    assert (result["credit.reinsurance"], result["concentration.reinsurance"]) == pytest.approx((60, 40))
