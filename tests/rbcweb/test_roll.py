import json
from datetime import date

import pytest

from calc import kinds
from calc.samples.stress import sample_stress
from calc.tables.workbook import filled_workbook
from rbcweb.cli import main


@pytest.mark.slow
def test_a_third_quarter_is_rolled_into_a_new_workbook(tmp_path, capsys):
    ret = sample_stress("Example Life", date(2025, 9, 30), holdings=40)
    source, target = tmp_path / "q3.xlsx", tmp_path / "year-end.xlsx"
    source.write_bytes(filled_workbook(ret))
    assert main(["stress", str(source), "--roll", str(target)]) == 0

    plan = dict(ret["plan"].select("line", "base").rows())
    outgo = sum(plan[line] for line in ("benefits", "reserve_increase", "commission", "expenses"))
    profit = plan["new_premium"] + plan["renewal_premium"] + plan["investment_income"] - outgo
    rolled = kinds.read(target)
    assert (rolled.schema.name, rolled.valuation_date) == ("life", date(2025, 12, 31))
    gained = rolled.settings["total_assets"] - ret.settings["total_assets"]
    assert gained == pytest.approx(0.8 * profit - plan["dividends"] + plan["reserve_increase"])

    written = target.read_bytes()
    for file in (target, tmp_path / "year-end.csv", tmp_path / "missing" / "year-end.xlsx"):
        capsys.readouterr()
        assert main(["stress", str(source), "--roll", str(file), "--json"]) == 1
        assert json.loads(capsys.readouterr().out)["errors"][0]["code"] == "unwritable_path"
    assert target.read_bytes() == written
