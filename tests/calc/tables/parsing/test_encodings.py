import pytest

from tests.calc.tables.parsing.files import as_csv, column, csv_text, places, read, refusal, sheets


def saved(tmp_path, encoding, *names):
    """The names stand in column C, from row 2 down."""
    return as_csv(tmp_path, sheets(csv_text(column("name", *names)["line_items"]).encode(encoding)))


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("gbk", "中国银行"),
        ("gbk", "腾讯控股"),
        ("gbk", "招商银行"),
        ("cp950", "台積電"),
        ("cp950", "國泰人壽"),
        ("cp949", "삼성전자"),
        ("cp949", "국민은행"),
        ("cp949", "국민"),
        ("cp932", "トヨタ自動車"),
        ("cp932", "日本"),
        ("euc_jp", "三菱商事"),
        ("cp1251", "Реле Ласимо"),
        ("cp1252", "Citroën"),
        ("cp1252", "São Paulo"),
        ("cp1252", "Börse"),
    ],
)
def test_another_code_page_is_refused_at_its_first_word(tmp_path, encoding, name):
    (found,) = refusal(saved(tmp_path, encoding, "A line\nbreak, and a comma", name))
    assert (found.code, found.sheet, found.cell, found.row) == ("file.encoding", "line_items.csv", "C3", 3)
    assert "UTF-8" in found.mend.en


@pytest.mark.parametrize(
    "name",
    [
        *("พันธบัตรรัฐบาล", "ธนาคารกรุงเทพ", "บมจ.ปตท.", "กฟผ.", "ธกส", "เงินฝากประจำ", "หุ้นกู้ ชุดที่ ๑", "อื่น ๆ"),
        *("กรุงเทพฯ", "เฉพาะกิจ", "หยวน", "ฝรั่งเศส", "กรมธรรม์", "เเสนสิริ", "฿ bond", "PTTหุ้นกู้", "Moody’s – “A”"),
    ],
)
def test_one_thai_word_is_enough_to_be_read(tmp_path, name):
    assert read(saved(tmp_path, "cp874", name))["line_items"]["name"].to_list() == [name.replace("เเ", "แ")]


def test_a_typing_mistake_among_thai_words_is_read_however_often_it_is_repeated(tmp_path):
    names = ["หุ้น กู้ ธนาคาร ออมสิน อาคาร สงเคราะห์ เงิน ฝาก ประจำ สาม เดือน", *["้หุน"] * 5]
    assert read(saved(tmp_path, "cp874", *names))["line_items"]["name"].to_list() == names


def test_a_word_far_down_a_file_is_seen(tmp_path):
    found = refusal(saved(tmp_path, "cp949", *["x" * 1000] * 1100, "삼성전자"))
    assert places(found) == [("file.encoding", "C1102")]


@pytest.mark.parametrize(
    ("data", "cell"),
    [
        (b"id,value,name\nA,1,\xff\xfc\n", "C2"),
        ("id;name;value\rA;กขค;1\r".encode() + b"\xe9;b;1", "A3"),
        ("id,value\nA,1".encode("utf-8-sig") + b"\xe9", "B2"),
        (b"id,value,name\nA,1,Da\xeb " + "Lémé".encode(), "C2"),
    ],
    ids=["no code page's", "damaged UTF-8", "damaged after a mark", "two encodings"],
)
def test_bytes_that_are_no_text_are_located(tmp_path, data, cell):
    assert places(refusal(as_csv(tmp_path, sheets(data)))) == [("file.encoding", cell)]
