from submissions.exports.pdf import facts_pdf
from tests.submissions.exports.packages import pages

FRAME = {"language": "th", "company": "Example Life", "title": "Title", "reference": "EXL", "mark": ""}
NOTE = "Letters that the font lacks"


def printed(*values):
    return "\n".join(pages(facts_pdf(FRAME, "Heading", [("Name", value) for value in values])))


def test_a_letter_that_no_font_has_is_given_by_its_number_and_announced():
    text = printed("Bank of 中国 🙂")
    assert "Bank of [U+4E2D][U+56FD] [U+1F642]" in text
    assert NOTE in text
    sound = printed("น้ำมัน ฿ – “é” Ж α ≥ √ → a\u200bb\tc")
    assert "U+" not in sound
    assert NOTE not in sound


def test_public_in_a_companys_name_is_never_broken():
    """Some of these lengths bring the word to the end of a line."""
    lines = printed(*(f"{'x ' * count}(มหาชน)" for count in range(40, 70))).splitlines()
    assert sum("(มหาชน)" in line for line in lines) == 30
    assert any(line.strip() == "(มหาชน)" for line in lines)
