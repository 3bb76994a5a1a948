"""Telling whether two spellings name one company."""

import re
import unicodedata

_LEGAL_FORMS = re.compile(
    r"\b(?:public|company|co|limited|ltd|pcl|plc|inc|corp|corporation)\b|บริษัท|จำกัด|มหาชน|บมจ|บจก"
    r"|(?<=[\s,])(?:ag|se|sa|nv|bv|gmbh|llc|pte|pty|bhd|berhad)(?=(?:\W+(?:ltd|limited))?\W*$)",  # words only at the end
)
_ASCII_MARKS = re.compile(r"[\0-/:-@\[-`{-\x7f]+")


def bare_name(name: str) -> str:
    """`name` without letter case, legal form, punctuation or spaces. Thai vowels and tone marks stay."""
    typed = unicodedata.normalize("NFC", name).casefold().replace("\u0e4d\u0e32", "\u0e33").replace(".", "")
    bare = _ASCII_MARKS.sub("", _LEGAL_FORMS.sub("", typed.replace("coltd", "")))
    return bare if bare.isalnum() else "".join(filter(_is_spelling, bare))


def _is_spelling(letter: str) -> bool:
    return unicodedata.category(letter)[0] in "LMN"
