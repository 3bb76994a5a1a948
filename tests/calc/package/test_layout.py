import pytest

from calc.package.layout import layout_members, safe_name


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("รายงาน ไตรมาส 2 (ฉบับแก้ไข).v2.xlsx", "รายงาน ไตรมาส 2 (ฉบับแก้ไข).v2.xlsx"),
        ("../..\\a:b.xlsx", ".._.._a_b.xlsx"),
        ("..", "file"),
        ("NUL.zip", "_NUL.zip"),
        ("console.zip", "console.zip"),
        pytest.param("a" * 250 + ".xlsx", "a" * 250 + ".xlsx", id="255 bytes"),
        pytest.param("ก" * 84 + ".xlsx", "ก" * 83 + ".xlsx", id="257 bytes"),
    ],
)
def test_a_name_changes_only_where_it_must(name, expected):
    assert safe_name(name) == expected


def test_layouts_whose_names_a_file_system_would_confuse_each_have_a_member():
    content = {"layouts": [{"name": name} for name in ("A/B", "a:b", "../กองทุน")]}
    assert list(layout_members(content)) == ["layouts/A_B.yaml", "layouts/2/a_b.yaml", "layouts/.._กองทุน.yaml"]
