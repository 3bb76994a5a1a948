import pytest

from tests.calc.tables.parsing.files import KEYS, ONE_ITEM, as_csv, every_format, places, read, refusal, sheets


@every_format
@pytest.mark.parametrize("sheet", ["LINE ITEMS", "รายการลงทุน"])
def test_names_in_any_case_language_and_order(tmp_path, save, sheet):
    keys = [
        ["Key", "ค่า"],
        ["ประเภทรายงาน", "ตัวอย่าง"],
        ["Company", "X"],
        ["Valuation Date", "31/12/2567"],
        ["หน่วย", "ล้านบาท"],
    ]
    ret = read(save(tmp_path, {"Return": keys, sheet: [["Face Value", "อัตรา (%)", "มูลค่า *", "ID"], [1, 2, 3, 1001]]}))
    assert ret["line_items"].select("id", "value", "rate_pct", "face_value").rows() == [("1001", 3, 2, 1)]
    assert ret.tables["line_items"].letters == {"face_value": "A", "rate_pct": "B", "value": "C", "id": "D"}
    assert (ret.settings["unit"], ret.setting_cells["unit"], ret.warnings) == ("million", "B5", ())


@every_format
def test_titles_and_gaps_keep_true_addresses(tmp_path, save):
    rows = [[], ["Amount"], [], [None, "id", None, "value"], [], [None, "A", None, 1], [], [None, "B", None, "x"]]
    assert places(refusal(save(tmp_path, sheets(rows)))) == [("cell.number", "D8")]


@every_format
@pytest.mark.parametrize("order", [1, -1])
def test_headings_in_two_languages(tmp_path, save, order):
    ret = read(save(tmp_path, sheets([*[["รหัส", "มูลค่า"], ["id", "value"]][::order], ["A", 1]])))
    assert ret["line_items"].select("row", "id").rows() == [(3, "A")]


@every_format
@pytest.mark.parametrize(
    "total", [["Total", None, 3], ["รวม", None, 3], [None, "รวมทั้งสิ้น", "3.00"], ["Grand total:", None, 3]]
)
def test_a_totals_row_is_skipped_with_a_warning(tmp_path, save, total):
    ret = read(save(tmp_path, sheets([["id", "name", "value"], ["A", "a", 1], ["B", "b", 2], [], total])))
    assert ret["line_items"]["id"].to_list() == ["A", "B"]
    assert [(warning.code, warning.row) for warning in ret.warnings] == [("row.total", 5)]


@pytest.mark.parametrize(
    "last", [["TOTAL", "TotalEnergies", 3], ["B", "Total", 3], ["Total Care", None, 3], ["รวมใจ", None, 3]]
)
def test_a_holding_named_total_is_kept(tmp_path, last):
    ret = read(as_csv(tmp_path, sheets([["id", "name", "value"], ["A", "a", 1], last])))
    assert (ret["line_items"]["value"].to_list(), ret.warnings) == ([1, 3], ())


@every_format
def test_what_is_not_read_gets_a_warning(tmp_path, save):
    tables = sheets(
        [["id", "value", "curency", None], ["A", 1, "USD", "note"]],
        reinsurence=ONE_ITEM,
        blank=[],
        help=ONE_ITEM,
        lists=ONE_ITEM,
    )
    ret = read(save(tmp_path, tables | {"return": [*KEYS, ["units", "million"]]}))
    key, heading, _, table = ret.warnings
    assert places(ret.warnings) == [
        ("key.unknown", "A5"),
        ("column.unknown", "C1"),
        ("column.no_heading", "D2"),
        ("table.unknown", None),
    ]
    assert "unit?" in key.mend.en
    assert "currency?" in heading.mend.en
    assert "reinsurance" in table.message.en
    assert ret.unread == (table.sheet,)


@every_format
@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        (sheets([["id", "value", "Amount"], ["A", 1, 2]]), ("column.repeated", "C1")),
        (sheets([["id", "name"], ["A", "a"]]), ("column.missing", None)),
        (sheets([*ONE_ITEM, ["B", 2], [" A", 3]]), ("row.repeated", "A4")),
        (sheets([["A", 1]]), ("table.no_headings", None)),
        (sheets([]), ("table.empty", None)),
        (sheets(Items=ONE_ITEM), ("table.repeated", None)),
        ({"return": KEYS}, ("table.missing", None)),
        ({"line_items": ONE_ITEM}, ("table.missing", None)),
        (sheets() | {"return": KEYS[:3]}, ("key.missing", None)),
        (sheets() | {"return": [*KEYS, ["Company", "Y"]]}, ("row.repeated", "A5")),
        (sheets() | {"return": [*KEYS, ["unit", "billion"]]}, ("cell.choice", "B5")),
        (sheets() | {"return": [KEYS[0], ["kind", "other"], *KEYS[2:]]}, ("cell.choice", "B2")),
        (sheets() | {"return": [*KEYS, ["format_version", 2]]}, ("file.version", "B5")),
        (sheets() | {"return": [*KEYS, ["format_version", 0]]}, ("file.version", "B5")),
    ],
)
def test_a_broken_layout_says_what_is_wrong(tmp_path, save, tables, expected):
    assert places(refusal(save(tmp_path, tables))) == [expected]


def test_the_marker_chooses_the_schema_and_further_columns_are_read(tmp_path):
    assert read(as_csv(tmp_path, sheets())).schema.name == "sample"
    ret = read(as_csv(tmp_path, sheets(Plan=[["id", "value", "Most Likely"], ["A", 1, "(2)"]])))
    assert (ret.schema.name, ret["plan"]["most_likely"].to_list()) == ("planned", [-2])


def test_data_sorted_above_the_headings_is_not_dropped_silently(tmp_path):
    ret = read(as_csv(tmp_path, sheets([["As at", "31/12/2567"], ["B", 2], *ONE_ITEM])))
    assert places(ret.warnings) == [("row.above_headings", "A2")]


def test_a_misspelt_optional_name_says_what_was_taken_instead(tmp_path):
    tables = sheets([["id", "value", "curency", "face_valeu", "valeu"], ["A", 1, "USD", 5, 1]])
    ret = read(as_csv(tmp_path, tables | {"return": [*KEYS, ["units", "million"]]}))
    unit, currency, face, spare = ret.warnings
    assert unit.message.en.endswith("Instead, unit was taken to be baht.")
    assert currency.message.en.endswith("Instead, currency was taken to be THB.")
    assert "THB" in currency.message.th
    assert face.message.en.endswith("Instead, face_value was taken to be blank.")
    assert spare.message.en.endswith("was not read.")


@pytest.mark.parametrize("heading", ["Remarks", "หมายเหตุ"])
def test_remarks_are_not_taken_for_a_further_column(tmp_path, heading):
    ret = read(as_csv(tmp_path, sheets(plan=[["id", "value", heading], ["A", 1, "checked"]])))
    assert places(ret.warnings) == [("column.unknown", "C1")]
