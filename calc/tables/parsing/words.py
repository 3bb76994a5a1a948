"""Matching people's spellings of a name or code."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import cached_property, lru_cache
from typing import Self

from calc.names import as_it_looks
from calc.tables.schema import Column, TableSpec
from calc.text import Text

_PLAIN = str.maketrans("๐๑๒๓๔๕๖๗๘๙０１２３４５６７８９−–—‐‑’", "0123456789" * 2 + "-----'", "\u200b\u200e\u200f\ufeff")
_PUNCTUATION = re.compile(r"[\s_.,:*'()/]|(?<=\w)-(?=\w)")
_DID_YOU_MEAN = Text("Did you mean {word}? ", "หมายถึง {word} หรือไม่ ")
_CLOSE = 0.7


def plain(text: str) -> str:
    """With Arabic digits, one kind of dash and single ordinary spaces."""
    return " ".join((text if text.isascii() else text.translate(_PLAIN)).split())


def as_name(text: str) -> str:
    """`Most likely` and `most_likely` are one name."""
    return "_".join(plain(text).lower().split())


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """What is left of a name without its case, spacing and punctuation."""
    return _PUNCTUATION.sub("", unicodedata.normalize("NFKC", as_it_looks(plain(text))).casefold().replace("%", "pct"))


class Vocabulary:
    """Codes, known by their own spelling or by either label. A spelling that two codes share means neither."""

    def __init__(self, labels: Mapping[str, Text]) -> None:
        self.codes, self._labels = tuple(labels), labels

    @cached_property
    def _meanings(self) -> dict[str, str]:
        """Not needed for a file that writes only codes."""
        spelt = ((words, code) for code, label in self._labels.items() for words in _spellings(code, label))
        return _unshared(spelt) | _unshared((code, code) for code in self.codes)

    @classmethod
    def of(cls, declared: Iterable[Column | TableSpec]) -> Self:
        return cls({each.name: each.label for each in declared})

    def find(self, written: str) -> str | None:
        return written if written in self.codes else self._meanings.get(folded(written))

    def nearest(self, written: str, at_least: float = 0) -> str | None:
        close = get_close_matches(folded(written[:100]), self._meanings, n=1, cutoff=at_least)
        return self._meanings[close[0]] if close else None

    def near_miss(self, written: str) -> str | None:
        return self.nearest(written, _CLOSE)

    def hint(self, written: str) -> Text:
        """A sentence that suggests the near miss, or nothing."""
        word = self.near_miss(written)
        return _DID_YOU_MEAN.format(word=word) if word else Text.same("")


def _spellings(code: str, label: Text) -> tuple[str, ...]:
    return label.en, label.th, f"{label.th} {code}", f"{code} {label.th}"


def _unshared(spellings: Iterable[tuple[str, str]]) -> dict[str, str]:
    meanings = defaultdict(set)
    for words, code in spellings:
        meanings[folded(words)].add(code)
    return {words: codes.pop() for words, codes in meanings.items() if words and len(codes) == 1}
