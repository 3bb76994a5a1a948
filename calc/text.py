"""Words in both of the product's languages."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self
from unicodedata import category

LANGUAGES = ("en", "th")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Text:
    """One phrase in English and Thai. A stored result keeps both, so either reader can open it."""

    en: str
    th: str

    @classmethod
    def same(cls, words: str) -> Self:
        """A name or code, which is not translated."""
        return cls(words, words)

    @classmethod
    def from_data(cls, data: Mapping[str, str]) -> Self:
        return cls(data["en"], data["th"])

    def to_data(self) -> dict[str, str]:
        return {"en": self.en, "th": self.th}

    def in_language(self, language: str) -> str:
        return self.th if language.startswith("th") else self.en

    def format(self, **values: object) -> "Text":
        """Fill `{placeholders}`. A value that is itself a Text follows the language."""

        def fill(language: str) -> str:
            local = {k: v.in_language(language) if isinstance(v, Text) else v for k, v in values.items()}
            return self.in_language(language).format(**local)

        return Text(fill("en"), fill("th"))

    def __str__(self) -> str:
        return self.en


def writable(text: str) -> str:
    """With U+FFFD for each character that XML forbids. One of those would make a whole workbook or drawing unreadable."""
    return _NOT_IN_XML.sub("\ufffd", text)


def printed_width(text: str) -> int:
    """In letters. Thai vowels and tone marks above and below the line take none."""
    return sum(category(letter) != "Mn" for letter in text)
