"""Small groups, written as CSV files and read as a user's would be."""

import csv
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from calc import group, kinds


def company(key, business, role="member", **more):
    return {"id": key, "role": role, "business": business, **more}


def holds(holder, issuer, share, amount, **more):
    return {"holder": holder, "issuer": issuer, "share_pct": share, "amount": amount, **more}


def items(entity, **amounts):
    return [{"entity": entity, "item": item, "amount": amount} for item, amount in amounts.items()]


def loan(entity, amount, weight=100, **more):
    return {"entity": entity, "amount": amount, "risk_weight_pct": weight, **more}


def income(entity, year, amount, **more):
    return {"entity": entity, "year": year, "gross_income": amount, **more}


def calculated(
    *entities, kind="bank", role="parent", equity=1000, loans=10_000, weight=100, settings=None, rulebook=None, **tables
):
    """B has `equity` and `loans` at `weight`, each in row 2 of its table. What is given starts at row 3.

    With `loans` of None, the exposures table has only its headings.
    """
    tables["entities"] = [company("B", kind, role), *entities]
    tables["capital"] = [*items("B", cet1=equity), *tables.get("capital", ())]
    tables["exposures"] = [loan("B", loans, weight), *tables.get("exposures", ())]
    keys = {"kind": "bank_group", "company": "B", "valuation_date": "2023-06-30", "unit": "million", "group_type": kind}
    with TemporaryDirectory() as folder:
        for name, rows in tables.items():
            _write(Path(folder, f"{name}.csv"), [{"id": f"r{n}", **row} for n, row in enumerate(rows)])
        if loans is None:
            Path(folder, "exposures.csv").write_text("id,entity,amount\n")
        _write(Path(folder, "return.csv"), [{"key": k, "value": v} for k, v in (keys | (settings or {})).items()])
        ret = kinds.read(Path(folder))
    return group.calculate(ret, rulebook or group.group_rulebook(ret))


def _write(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)


def expect(result, level, figures):
    assert {key: result[f"{level}.{key}"] for key in figures} == pytest.approx(figures)


def table_lines(result, level):
    """The line of the holdings table that each holding took."""
    return [row["line"] for row in result.details[level]["holdings"]]


def places(findings):
    """All but the warning that these small groups have no income."""
    return [(each.code, each.table, each.row) for each in findings if each.code != "no_income"]
