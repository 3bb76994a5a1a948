"""Telling whether two spellings name one company."""

import re
import unicodedata

_LEGAL_FORMS = re.compile(
    r"\b(?:public|company|co|limited|ltd|pcl|plc|inc|corp|corporation)\b|บริษัท|จำกัด|มหาชน|บมจ|บจก"
    r"|(?<=[\s,])(?:ag|se|sa|nv|bv|gmbh|llc|pte|pty|bhd|berhad)(?=(?:\W+(?:ltd|limited))?\W*$)",  # words only at the end
)
_TONES, _VOWEL_MARKS = "\u0e48-\u0e4c", "\u0e31\u0e34-\u0e3a\u0e47"
_LOOK_ALIKES = (
    ("[\u00ad\u200b\u200e\u200f\u2060\ufeff]", ""),  # marks of no width
    ("(?<![^\0-\x7fก-๛])[\u200c\u200d]+", ""),  # in emoji and in other scripts, a joiner shows
    ("เเ", "แ"),
    ("(?<=[ฤฦ])า", "ๅ"),
    (f"([{_TONES}])([{_VOWEL_MARKS}])", r"\2\1"),
    (f"([{_TONES}{_VOWEL_MARKS}\u0e4d])\\1+", r"\1"),  # a mark that is typed twice shows once
    (f"\u0e4d([{_TONES}]?)า", "\\1\u0e33"),
    (f"\u0e33([{_TONES}])", "\\1\u0e33"),
)
_SHIFTED_GLYPHS = str.maketrans(  # where fonts keep them, and text that is copied from a PDF has them
    "".join(map(chr, range(0xF700, 0xF71B))),
    "ฐ\u0e34\u0e35\u0e36\u0e37"
    + "\u0e48\u0e49\u0e4a\u0e4b\u0e4c" * 2
    + "ญ\u0e31\u0e4d\u0e47\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e38\u0e39\u0e3a",
)
MAYBE_LOOK_ALIKE = (
    "[\u00ad\u200b-\u200f\u2060\ufeff\u0e4d\uf700-\uf71a]|เเ|[ฤฦ]า"
    f"|[{_TONES}\u0e33][{_TONES}]|[{_TONES}{_VOWEL_MARKS}][{_VOWEL_MARKS}]"
)
"""A pattern that finds, far more quickly, every text that `as_it_looks` could change."""

_ASCII_MARKS = re.compile(r"[\0-/:-@\[-`{-\x7f]+")


def as_it_looks(text: str) -> str:
    """One spelling for all the ways of typing Thai that look the same."""
    if not re.search(MAYBE_LOOK_ALIKE, text):
        return text
    text = text.translate(_SHIFTED_GLYPHS)
    for typed, standard in _LOOK_ALIKES:
        text = re.sub(typed, standard, text)
    return text


def bare_name(name: str) -> str:
    """`name` without letter case, legal form, punctuation or spaces. Thai vowels and tone marks stay."""
    typed = as_it_looks(unicodedata.normalize("NFC", name)).casefold().replace(".", "")
    bare = _ASCII_MARKS.sub("", _LEGAL_FORMS.sub("", typed.replace("coltd", "")))
    return bare if bare.isalnum() else "".join(filter(_is_spelling, bare))


def _is_spelling(letter: str) -> bool:
    return unicodedata.category(letter)[0] in "LMN"
