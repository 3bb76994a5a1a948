import shutil
from pathlib import Path

import pytest

from calc import kinds
from calc.tables.reader import read_return
from tests.calc.tables.parsing.files import as_csv

CASES = Path(__file__).parents[3] / "cases"


def life_with(tmp_path, ids, reference):
    shutil.copytree(CASES / "example-gold", tmp_path, dirs_exist_ok=True)
    assets = [["id", "category", "value"], *([each, "cash", 1] for each in ids)]
    flows = [["asset", "date", "amount"], [reference, "2030-01-01", 1]]
    return kinds.read(as_csv(tmp_path, {"assets": assets, "asset_cash_flows": flows}))


@pytest.mark.parametrize("reference", ["Loan 1", "LOAN 1", "loan  1", "loan_1", "loan1", "Loan\xa01"])
def test_a_reference_matches_in_any_case_and_spacing(tmp_path, reference):
    assert life_with(tmp_path, ["Loan 1", "Loan 2"], reference)["asset_cash_flows"]["asset"].to_list() == ["Loan 1"]


@pytest.mark.parametrize(("reference", "unknown"), [("ab", False), ("Ab", True), ("a-b", True)])
def test_a_reference_is_never_guessed(tmp_path, reference, unknown):
    ret = life_with(tmp_path, ["AB", "ab"], reference)
    assert ret["asset_cash_flows"]["asset"].to_list() == [reference]
    assert ("unknown_reference" in {found.code for found in kinds.kind_of(ret).check(ret)}) is unknown


def test_a_groups_scope_names_a_level_or_a_company(tmp_path):
    keys = {"kind": "bank_group", "company": "G", "valuation_date": "2024-12-31", "unit": "million"}
    schema = kinds.KINDS["bank_group"].schema
    keys["group_type"] = next(iter(schema.setting("group_type").choices))
    business = next(iter(schema.table("entities").column("business").choices))
    risk = next(iter(schema.table("market").column("risk").choices))
    tables = {
        "return": [["key", "value"], *keys.items()],
        "entities": [["id", "business"], ["Bank", business]],
        "capital": [["id", "entity", "item", "amount"]],
        "exposures": [["id", "entity", "amount", "counterparty"], ["E", "BANK", 1, None]],
        "holdings": [["id", "holder", "issuer", "amount"]],
        "market": [["id", "scope", "risk", "capital"], ["1", "Solo", risk, 1], ["2", "bank", risk, 1]],
    }
    ret = read_return(as_csv(tmp_path, tables), [schema])
    assert (ret["market"]["scope"].to_list(), ret["exposures"]["entity"].to_list()) == (["solo", "Bank"], ["Bank"])
