"""The layouts that come with the product, each on a small invented file."""

from datetime import date

import pytest

from calc import kinds
from calc.findings import InvalidReturn
from calc.layouts import read_layouts, shipped
from rbcweb.cli import main

OURS = {
    "return.csv": "key,value\nkind,life\ncompany,Test Life\nvaluation_date,2025-06-30\nunit,million\ntotal_assets,100\n",
    "capital.csv": "item,amount\nordinary_shares,100\n",
    "assets.csv": "id,category,value\nF1,fund,100\n",
    "yield_curves.csv": "term_years,rate_pct\n1,2\n50,3\n",
    "liabilities.csv": "id,class,reserve_75,reserve_95\nP,short_term,10,11\n",
}
TPT = (
    "1_Portfolio_identifying_data,7_Reporting_date,12_CIC_code_of_the_instrument,"
    "14_Identification_code_of_the_instrument,17_Instrument_name,21_Quotation_currency_(A),26_Valuation_weight,"
    "39_Maturity_date,46_Issuer_name,52_Issuer_country\n"
)


def read(folder, files):
    for name, text in (OURS | files).items():
        if text:
            (folder / name).write_text(text, encoding="utf-8")
    return kinds.read(folder, layouts=shipped())


def refusals(folder, files):
    with pytest.raises(InvalidReturn) as refused:
        read(folder, files)
    return [(each.code, each.cell) for each in refused.value.findings if each.code.startswith("layout.")]


def tpt(*holdings, day="2025-06-30"):
    rows = (f"F1,{day},{cic},X,Name,USD,0.1,2030-01-15,Issuer {cic},{country}\n" for cic, country in holdings)
    return {"fund.csv": TPT + "".join(rows)}


def test_the_zero_curve_gives_spot_and_seven_quarters(tmp_path):
    # Where a quarter ends on a weekend, its curve is the Friday's. The last two dates are no quarter's that is needed.
    days = (
        "2025-06-30 2025-03-31 2024-12-31 2024-09-30 2024-06-28 2024-03-29 2023-12-29 2023-09-29 2023-06-30 2025-05-30"
    )
    history = "Date,6M,1Y,50Y\n" + "".join(f"{day},1.{n},2.{n},3.{n}\n" for n, day in enumerate(days.split()))
    curves = read(tmp_path, {"yield_curves.csv": None, "Zero rates.csv": history})["yield_curves"]
    assert sorted(curves["curve", "term_years", "rate_pct"].rows()) == sorted(
        (f"q{n}" if n else "spot", term, float(f"{whole}.{n}"))
        for n in range(8)
        for term, whole in ((0.5, 1), (1, 2), (50, 3))
    )


def test_other_rates_by_date_are_not_taken_for_the_zero_curve(tmp_path):
    swaps = {"swap rates.csv": "Date,6M,1Y,50Y\n2025-06-30,1,2,3\n"}
    ret = read(tmp_path, swaps)
    assert (ret.sources, ret.unread) == ((), ("swap rates.csv",))
    assert [each.sheet for each in ret.warnings] == ["swap rates.csv"]


def test_the_tripartite_template_gives_what_its_codes_decide(tmp_path):
    expected = {
        ("TH11", "TH"): ("bond", "thai_government"),
        ("TH15", "LA"): ("bond", "foreign_government"),  # listed in Thailand, but not Thailand's
        ("LU21", "FR"): ("bond", None),
        ("US31", "US"): ("equity.foreign", None),
        ("XL31", "US"): ("equity.other", None),
        ("XT71", ""): ("cash", None),
        ("XT73", "TH"): ("deposit", None),
    }
    held = read(tmp_path, tpt(*expected))["fund_holdings"]
    assert {row[0]: row[1:] for row in held["issuer", "category", "issuer_type"].rows()} == {
        f"Issuer {cic}": means for (cic, _), means in expected.items()
    }
    assert held["fund", "weight_pct", "currency", "maturity_date"].unique().rows() == [
        ("F1", 10, "USD", date(2030, 1, 15))
    ]


@pytest.mark.parametrize("cic", ["TH31", "XL12", "DE22", "LU45", "XTE2"])
def test_a_code_that_does_not_decide_the_category_is_left_to_be_mapped(tmp_path, cic):
    assert refusals(tmp_path, tpt(("XT71", ""), (cic, "US"))) == [("layout.unmapped_code", "C3")]


def test_a_template_of_another_date_is_refused(tmp_path):
    assert [code for code, _ in refusals(tmp_path, tpt(("XT71", ""), day="2025-03-31"))] == ["layout.other_date"]


def test_adopting_writes_a_layout_once(tmp_path, capsys):
    folder = tmp_path / "layouts"
    assert [main(["adopt", each.name, str(folder)]) for each in shipped()] == [0, 0]
    assert read_layouts(folder) == shipped()
    (folder / "zero-curve.yaml").write_text("edited")
    assert main(["adopt", "zero-curve", str(folder)]) == 1
    assert (folder / "zero-curve.yaml").read_text() == "edited"
    assert "exists" in capsys.readouterr().err
