import struct
import zipfile

import pytest

from calc.tables.parsing import limits
from tests.calc.tables.parsing.files import (
    as_csv,
    as_xls,
    as_xlsx,
    as_zip,
    csv_text,
    every_workbook,
    places,
    read,
    refusal,
    sheets,
)

FILES = {f"{name}.csv": csv_text(rows) for name, rows in sheets().items()}
THAI_NAME = "รายงานที่" * 10 + ".xlsx"


@pytest.mark.parametrize("folder", ["", "ไตรมาส 4/", "a\\b\\"])
def test_a_zip_with_subfolders_and_litter(tmp_path, folder):
    litter = {"__MACOSX/._return.csv": "x", ".DS_Store": "x", "Thumbs.db": "x", "letter.pdf": "%PDF"}
    ret = read(as_zip(tmp_path, {folder + name: data for name, data in FILES.items()} | litter))
    assert (ret["line_items"].height, ret.warnings, ret.unread) == (1, (), ("letter.pdf",))


def test_a_folder_with_its_files_in_a_subfolder(tmp_path):
    (tmp_path / "q4").mkdir()
    as_csv(tmp_path / "q4", sheets())
    assert read(tmp_path).tables["line_items"].sheet == "q4/line_items.csv"


def test_thai_names_in_a_zip_made_by_windows(tmp_path):
    thai = "รายการลงทุน".encode("cp874")
    path = as_zip(tmp_path, {"return.csv": FILES["return.csv"], f"{'x' * len(thai)}.csv": FILES["line_items.csv"]})
    path.write_bytes(path.read_bytes().replace(b"x" * len(thai), thai))
    assert read(path).tables["line_items"].sheet == "รายการลงทุน.csv"


def test_a_table_in_another_format_is_not_dropped(tmp_path):
    assert places(refusal(as_zip(tmp_path, FILES | {"reinsurance.xlsx": "PK"}))) == [("table.not_csv", None)]


def test_macros_are_left_alone(tmp_path):
    with zipfile.ZipFile(path := as_xlsx(tmp_path, sheets()), "a") as archive:
        archive.writestr("xl/vbaProject.bin", "x")
    assert read(path).unread == ("macros",)


@pytest.mark.parametrize(
    ("data", "code", "says"),
    [
        (b"%PDF-1.7", "file.format", "a PDF"),
        (b"<html><table>", "file.format", "a web page"),
        (b"", "file.format", "empty"),
        (b"key,value", "file.format", "a single table"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage\0".encode("utf-16-le"), "file.encrypted", "password"),
        ({"xl/workbook.bin": ""}, "file.xlsb", ".xlsb"),
        ({"[Content_Types].xml": "", "word/document.xml": ""}, "file.format", "a document"),
        ({"META-INF/manifest.xml": '<m xmlns="m"><encryption-data/></m>'}, "file.encrypted", "password"),
        ({"xl/workbook.xml": "<broken"}, "file.damaged", "damaged"),
    ],
)
def test_a_file_that_cannot_be_read_is_named_whole_with_the_reason(tmp_path, data, code, says):
    path = as_zip(tmp_path, data if isinstance(data, dict) else {})
    if isinstance(data, bytes):
        path.write_bytes(data)
    [found] = refusal(path, name=THAI_NAME)
    assert (found.code, found.value) == (code, THAI_NAME)
    assert says in found.message.en


def test_an_encrypted_xls(tmp_path):
    path = as_xls(tmp_path, sheets())
    interface_header, file_password = struct.pack("<HH", 0xE1, 2), struct.pack("<HH", 0x2F, 2)
    path.write_bytes(path.read_bytes().replace(interface_header, file_password, 1))
    assert places(refusal(path)) == [("file.encrypted", None)]


def test_an_encrypted_zip(tmp_path):
    path = as_zip(tmp_path, FILES)
    data = bytearray(path.read_bytes())
    data[data.index(b"PK\x01\x02") + 8] |= 1
    path.write_bytes(data)
    assert places(refusal(path)) == [("file.encrypted", None)]


@every_workbook
def test_half_a_file_is_damaged(tmp_path, save):
    path = save(tmp_path, sheets())
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert places(refusal(path)) == [("file.damaged", None)]


def test_a_missing_file(tmp_path):
    assert places(refusal(tmp_path / "nothing")) == [("file.unopened", None)]


@pytest.mark.parametrize(
    ("limit", "code"), [("FILE_BYTES", "file.too_large"), ("UNPACKED_BYTES", "file.too_large_unpacked")]
)
def test_both_sides_of_the_size_limits(tmp_path, monkeypatch, limit, code):
    path = as_zip(tmp_path, FILES)
    size = path.stat().st_size if limit == "FILE_BYTES" else len("".join(FILES.values()).encode())
    monkeypatch.setattr(limits, limit, size)
    assert read(path)["line_items"].height == 1
    monkeypatch.setattr(limits, limit, size - 1)
    assert places(refusal(path)) == [(code, None)]
