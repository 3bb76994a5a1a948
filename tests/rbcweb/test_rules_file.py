"""`--rules FILE`. By hand: 1,000 of capital against 40% of 2,000 in SET shares is 125%."""

import json
from datetime import date

import pytest

from calc.rulebooks.editing import Amendment, amended
from calc.rulebooks.files import exported
from calc.rulebooks.library import shipped
from rbcweb.cli import main
from tests.submissions.world import life_file

JUNE = date(2026, 6, 30)


def with_set_factor(factor):
    factors = shipped("rbc2").on(JUNE)["equity_factors"].value | {"equity.set": factor}
    return exported(amended(shipped("rbc2"), JUNE, {"equity_factors": Amendment(factors, "Amendment 9", "published")}))


@pytest.fixture
def calc(tmp_path, capsys):
    def run(rules):
        (tmp_path / "return.zip").write_bytes(life_file().read())
        (tmp_path / "rules.json").write_bytes(rules)
        status = main(["calc", str(tmp_path / "return.zip"), "--json", "--rules", str(tmp_path / "rules.json")])
        return status, json.loads(capsys.readouterr().out)

    return run


def test_an_exported_version_is_used_and_named(calc):
    status, said = calc(with_set_factor(40))
    assert (status, said["rules"], said["rules_version"]) == (0, "rbc2", 2)
    assert said["figures"]["car_pct"] == pytest.approx(125)


@pytest.mark.parametrize(
    ("rules", "reason"),
    [
        pytest.param(with_set_factor(-1), "equity_factors · equity.set: This cannot be negative", id="negative"),
        pytest.param(with_set_factor(40).replace(b'"currency_factor"', b'"other"'), "currency_factor", id="missing"),
        pytest.param(exported(shipped("bank_group")), "no life rulebook", id="another kind's"),
        pytest.param(b"name: rbc2", "is not JSON", id="not JSON"),
        pytest.param(b"[]", "Not a complete rulebook", id="not a rulebook"),
    ],
)
def test_an_unusable_file_is_refused(calc, rules, reason):
    status, said = calc(rules)
    assert (status, said["errors"][0]["code"]) == (1, "unusable_rules")
    assert reason in said["errors"][0]["message"]
