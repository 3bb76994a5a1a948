"""Telling whether two spellings name one company."""

import re
import unicodedata

_LEGAL_FORMS = re.compile(
    r"\b(?:public|company|co|limited|ltd|pcl|plc|inc|corp|corporation)\b|บริษัท|จำกัด|มหาชน|บมจ|บจก",
)


def bare_name(name: str) -> str:
    """`name` without letter case, legal form, punctuation or spaces. Thai vowels and tone marks stay."""
    typed = unicodedata.normalize("NFC", name).casefold().replace("\u0e4d\u0e32", "\u0e33").replace(".", "")
    return "".join(letter for letter in _LEGAL_FORMS.sub("", typed.replace("coltd", "")) if _is_spelling(letter))


def _is_spelling(letter: str) -> bool:
    return unicodedata.category(letter)[0] in "LMN"
