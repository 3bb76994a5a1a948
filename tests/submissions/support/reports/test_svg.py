import pytest

from submissions.support.reports.svg import wrapped

WORDS = "ผล ของ การ กระจาย ความ เสี่ยง ระหว่าง ด้าน สินทรัพย์ และ ด้าน ประกันภัย".split()  # noqa: SIM905


@pytest.mark.parametrize("width", range(140, 400, 20))
def test_thai_wraps_between_words(width):
    lines = wrapped("".join(WORDS), width, 14, 20)
    beginnings = {"".join(WORDS[: count + 1]) for count in range(len(WORDS))}
    assert len(lines) > 1
    assert {"".join(lines[: count + 1]) for count in range(len(lines))} <= beginnings
