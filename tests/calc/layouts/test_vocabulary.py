import json
from pathlib import Path

import pytest

from calc.layouts import InvalidLayout, Layout, read_layouts

LAYOUTS = Path(__file__).parents[2] / "own-files" / "layouts"
ASSETS = "name: a\ntables: [{table: assets, columns: {id: %s}}]\n"


def test_a_layout_survives_json_and_yaml():
    layouts = read_layouts(LAYOUTS)
    assert len(layouts) == 7
    for layout in layouts:
        assert Layout.from_yaml(layout.to_yaml()) == layout
        assert Layout.from_data(json.loads(json.dumps(layout.to_data(), sort_keys=True))).sha256 == layout.sha256
    assert len({layout.sha256 for layout in layouts}) == 7
    assert "issuer: ชื่อผู้ออก\n" in next(each for each in layouts if each.name == "custodian").to_yaml()


def test_codes_stay_as_they_are_written():
    layout = Layout.from_yaml(
        "name: a\ntables: [{table: assets, codes: [{column: C, map: {011: {issuer_country: NO}}}]}]"
    )
    assert layout.to_data()["tables"][0]["codes"][0]["map"] == {"011": {"issuer_country": "NO"}}


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("", [""]),
        ("name: [", [""]),
        ("name: a\nname: b", [""]),
        ("name: &x a\nfile: *x", [""]),
        pytest.param("[" * 2000 + "]" * 2000, [""], id="deep"),
        ("name: a", ["tables"]),
        ("{name: a, tables: [{table: assets, columns: {id: {constant: x}}}]}", ["headings"]),
        ("name: ../a\nsheet: Notes\npass_over: notes", ["name"]),
        (ASSETS % "A" + "units: baht\nunit: euro", ["units", "unit"]),
        (ASSETS % "{column: A, constant: b}", ["tables.0.columns.id"]),
        (ASSETS % "{column: A, times: nan}", ["tables.0.columns.id.times"]),
        (ASSETS % "{ratings: {Acme: A}}", ["tables.0.columns.id.ratings"]),
        (ASSETS % "{join: [A, {across: cell}]}", ["across"]),
        ("name: a\ntables: [{table: t, codes: [{column: C, map: {a: {}, A: {}}}]}]", ["tables.0.codes.0.map"]),
        (
            "name: a\naccounts: {column: A, balance: B, totals: [{prefixes: [1], leave_out: x}, {prefixes: [1], leave_out: y}]}",
            ["accounts.totals"],
        ),
    ],
)
def test_each_problem_has_its_path(text, where):
    with pytest.raises(InvalidLayout) as refusal:
        Layout.from_yaml(text)
    assert [problem.where for problem in refusal.value.problems] == where


def test_two_files_cannot_share_a_name(tmp_path):
    for name in ("one.yaml", "two.yml"):
        (tmp_path / name).write_text(ASSETS % "A")
    with pytest.raises(InvalidLayout, match=r"two\.yml\.name: one\.yaml has"):
        read_layouts(tmp_path)
