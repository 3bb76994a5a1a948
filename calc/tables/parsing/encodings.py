"""Which encoding a CSV file is in.

Almost any bytes decode as the Thai code page, so a file that is not Unicode is believed only if it spells like Thai.
"""

import codecs
import re
from itertools import islice

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_THAI = "cp874"
_EAST_ASIAN = ("gbk", "cp949", "cp950", "euc_jp")  # two bytes a character; Shift JIS seldom decodes as Thai at all
_SAMPLE_BYTES, _SAMPLE_WORDS = 2**16, 5000
_MOST_MISSPELT = 0.1  # the share of a Thai file's words that may be misspelt

_UTF8_THAI = re.compile(rb"\xe0[\xb8\xb9][\x80-\xbf](?:\xe0[\xb8\xb9][\x80-\xbf]){2}")
_WORD = re.compile(rb"[\xa1-\xfb]+")

_CONSONANT, _LEADING_VOWEL, _FOLLOWING_VOWEL = "ก-ฮ", "เ-ไ", "ะาำ"
_MARK = "\u0e31\u0e34-\u0e3a\u0e47-\u0e4e"  # vowels and tones, written above or below a consonant
_TONE = "\u0e48-\u0e4c"
_LETTER = "ก-\u0e3aเ-\u0e4e"
_MISSPELT = re.compile(
    f"(?<![{_CONSONANT}{_MARK}ำ])[{_MARK}]"
    f"|(?<![{_CONSONANT}{_MARK}า])[{_FOLLOWING_VOWEL}]"
    f"|(?!เเ)[{_LEADING_VOWEL}](?![{_CONSONANT}])"  # typists write แ as two เ
    "|[ฃฅฦ๏๚๛\u0e3a\u0e4e]|(?<!ฤ)ๅ"  # no longer in use
    "|(?<![ก-๛])[ก-๛][a-z]|[a-z][ก-๛](?![ก-๛])"  # an accented letter in a Latin word
)
_UNLIKELY = re.compile(
    f"[{_LETTER}][๐-๙฿@-~]|[๐-๙฿ฯ][{_LETTER}]"  # a word that runs into a digit, a sign or a Latin letter
    f"|[{_TONE}][{_MARK}]|[\u0e34-\u0e39]{{2}}"  # marks in the wrong order, or two vowels on one consonant
    f"|[\u0e31\u0e37\u0e47](?![{_CONSONANT}{_TONE}])(?<!ก\u0e47)"  # a vowel that lacks its final consonant
    f"|(?<![{_LETTER}])[ฏฑฒฬ]|[ฉฌผฝ](?![{_LETTER}.])|[ฆฌฏฒฝฬ][ก-ภษฬฮ]"  # rare consonants, where no syllable has them
    f"|(?<![{_LETTER}])[ก-ยฤลศ-ฬฮ]{{4,}}(?![{_LETTER}.])"  # a long word with no vowel, nor ร ว อ for one
)
"""Thai has a few such words, so they count only in a file that could be Chinese, Japanese or Korean."""


class UnknownEncoding(ValueError):
    """`before` is the file's text up to the first place that cannot be read."""

    def __init__(self, before: str) -> None:
        self.before = before
        super().__init__("Neither Unicode nor Thai")


def as_utf8(data: bytes) -> bytes:
    """From Unicode in any form, or the Thai code page. Raises UnknownEncoding."""
    encoding = _unicode_form(data)
    if encoding == "utf-8" and data.isascii():
        return data
    try:
        return _decoded(data, encoding).encode()
    except UnknownEncoding:
        # The Thai code page would accept damaged UTF-8 too, and garble every Thai word in it.
        if encoding != "utf-8" or _UTF8_THAI.search(data):
            raise
    text = _decoded(data, _THAI)
    if (position := _first_foreign_word(data, text)) is not None:
        raise UnknownEncoding(text[:position])
    return text.encode()


def _unicode_form(data: bytes) -> str:
    for mark, encoding in _MARKED:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    if sample.count(0) > len(sample) // 8:
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    return "utf-8"


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as cause:
        raise UnknownEncoding(cause.object[: cause.start].decode(encoding, errors="replace")) from cause


def _first_foreign_word(data: bytes, text: str) -> int | None:
    """Where `text`, which is `data` read as Thai, first shows that it is not. None if it may be Thai."""
    starts: dict[str, int] = {}
    for word in islice(_WORD.finditer(data), _SAMPLE_WORDS):
        starts.setdefault(text[max(word.start() - 1, 0) : word.end() + 1], word.start())
    odd = [start for word, start in starts.items() if _MISSPELT.search(word)]
    if len(odd) > _MOST_MISSPELT * len(starts):
        return odd[0]
    odd += [start for word, start in starts.items() if _UNLIKELY.search(word)]
    # Half of all Thai words have an odd number of bytes, so few Thai files can be read two bytes at a time.
    return min(odd) if odd and any(_decodes(data, encoding) for encoding in _EAST_ASIAN) else None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
