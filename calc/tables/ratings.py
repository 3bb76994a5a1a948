"""The rating agencies, their scales, and how people spell a rating. Grades are rulebook data, not here.

The scales follow tables 3.1 and 3.2 of the credit-risk attachment to the OIC's life RBC notification.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Agency:
    """`long_term` and `short_term` run from best to worst. No symbol is in both."""

    code: str
    name: str
    thai: bool
    long_term: tuple[str, ...]
    short_term: tuple[str, ...]


def _agency(code: str, name: str, *, thai: bool, long_term: str, short_term: str) -> Agency:
    return Agency(code, name, thai, tuple(long_term.split()), tuple(short_term.split()))


_LETTERS = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D"
_MOODYS = "Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C"
_AM_BEST = "A++ A+ A A- B++ B+ B B- C++ C+ C C- D"

AGENCIES: Mapping[str, Agency] = {
    agency.code: agency
    for agency in (
        _agency("TRIS", "TRIS Rating", thai=True, long_term=_LETTERS, short_term="T1+ T1 T2 T3 T4"),
        _agency("FITCH_TH", "Fitch Ratings (Thailand)", thai=True, long_term=_LETTERS, short_term="F1+ F1 F2 F3"),
        _agency("SP", "S&P", thai=False, long_term=_LETTERS, short_term="A-1+ A-1 A-2 A-3"),
        _agency("MOODYS", "Moody's", thai=False, long_term=_MOODYS, short_term="P-1 P-2 P-3 NP"),
        _agency("FITCH", "Fitch", thai=False, long_term=_LETTERS, short_term="F1+ F1 F2 F3"),
        _agency("AMBEST", "A.M. Best", thai=False, long_term=_AM_BEST, short_term="AMB-1+ AMB-1 AMB-2 AMB-3 AMB-4"),
    )
}


@dataclass(frozen=True, slots=True)
class Rating:
    """`agency` is a key of AGENCIES, and `symbol` is on one of that agency's scales."""

    agency: str
    symbol: str

    @property
    def thai(self) -> bool:
        return AGENCIES[self.agency].thai

    @property
    def short_term(self) -> bool:
        return self.symbol in AGENCIES[self.agency].short_term

    def __str__(self) -> str:
        return f"{self.agency}:{self.symbol}"


class RatingError(ValueError):
    """Text that is not a rating."""


class UnknownAgency(RatingError):
    def __init__(self, written: str) -> None:
        self.written = written
        super().__init__(f"No known agency in {written!r}")


class UnknownSymbol(RatingError):
    def __init__(self, agency: str, symbol: str) -> None:
        self.agency, self.symbol = agency, symbol
        super().__init__(f"{agency} has no rating {symbol!r}")


_AGENCY_SPELLINGS = {  # Fitch (Thailand) stands before Fitch, with which it begins
    "TRIS": r"tris(?:\s*ratings?)?|ทริส(?:\s*เรทติ้ง)?",
    "FITCH_TH": r"(?:fitch(?:\s*ratings?)?|ฟิทช์(?:\s*เรทติ้งส์)?)[\s_(-]*(?:thailand|thai|tha|th|ประเทศไทย|ไทย)\)?",
    "SP": r"(?:s\s*&?\s*p|standard\s*(?:&|and)\s*poor'?s)(?:\s*global)?(?:\s*ratings?)?",
    "MOODYS": r"moody'?s?|มูดี้ส์",
    "FITCH": r"fitch(?:\s*ratings?)?|ฟิทช์(?:\s*เรทติ้งส์)?",
    "AMBEST": r"a\.?\s*m\.?[\s_]*best",
}
_NATIONAL_SCALE = re.compile(r"\s*\(\s*tha?\s*\)$", re.IGNORECASE)
_PLAIN_MARKS = str.maketrans("−–—‐‑’‘`", "-----'''")
_UNRATED = {"", "-", "NR", "N/R", "N.R.", "UNRATED", "NOTRATED", "NON-RATED", "ไม่มี", "ไม่มีการจัดอันดับ"}
_UNRATED |= {"WR", "WD", "WITHDRAWN", "ยกเลิก", "ยกเลิกอันดับเครดิต"}
_DIRECTION = (
    r"stable|sta|positive|pos|negative|neg|developing|dev|evolving|upgrade|downgrade|คงที่|มีเสถียรภาพ|(?:เป็น)?(?:บวก|ลบ)"
)
_WATCH = r"(?:on\s+)?(?:credit|rating)?\s*(?:watch|alert|outlook)|(?:under\s+)?review(?:\s+for)?|แนวโน้ม(?:อันดับเครดิต)?|เครดิตพินิจ"
_OUTLOOK = rf"(?:(?:{_DIRECTION}|{_WATCH}|rw[npe]|rur|(?:cw|\*)[-+]?)[\s:]*){{1,4}}"
_ENDS_IN_OUTLOOK = re.compile(rf"(?:[\s/]*[(\[]\s*{_OUTLOOK}[)\]]|(?:[\s/]+|(?=\*)){_OUTLOOK})$", re.IGNORECASE)
_ONLY_OUTLOOK = re.compile(rf"[(\[]?{_OUTLOOK}[)\]]?", re.IGNORECASE)
_DEFAULTED = {"SP": {"SD"}, "FITCH": {"RD", "DD", "DDD"}, "FITCH_TH": {"RD", "DD", "DDD"}}


def parse_ratings(text: str) -> tuple[Rating, ...]:
    """The ratings in a cell such as `S&P: AA-; Fitch AA(tha)`, each once, in the order written. `NR` gives none.

    So does a withdrawn rating. A watch or an outlook is passed over.
    """
    first, *others = (entry.strip() for entry in re.split(r"[;,|\n]", text.translate(_PLAIN_MARKS)))
    entries = map(_without_outlook, (first, *(each for each in others if not _ONLY_OUTLOOK.fullmatch(each))))
    ratings = (_rating(entry) for entry in entries if _squeezed(entry) not in _UNRATED)
    return tuple(dict.fromkeys(rating for rating in ratings if rating))


def spell_ratings(ratings: Iterable[Rating]) -> str:
    """The clean spelling, `AGENCY:SYMBOL;AGENCY:SYMBOL`."""
    return ";".join(map(str, ratings))


def _without_outlook(entry: str) -> str:
    bare = _ENDS_IN_OUTLOOK.sub("", _ENDS_IN_OUTLOOK.sub("", entry))
    # In `AA - Stable`, the dash may be a notch or only a dash.
    return entry if not bare or bare.endswith(" -") else bare


def _squeezed(text: str) -> str:
    return "".join(text.split()).upper()


def _rating(entry: str) -> Rating | None:
    agency, written = _agency_and_symbol(entry)
    if agency.startswith("FITCH") and _NATIONAL_SCALE.search(written):
        # The suffix marks Fitch's Thai national scale, which is graded apart from its international one.
        agency, written = "FITCH_TH", _NATIONAL_SCALE.sub("", written)
    symbol = _squeezed(written)
    if symbol and symbol in _UNRATED:
        return None
    if symbol in _DEFAULTED.get(agency, ()):
        return Rating(agency, "D")
    for known in (*AGENCIES[agency].long_term, *AGENCIES[agency].short_term):
        if known.upper() == symbol:
            return Rating(agency, known)
    raise UnknownSymbol(agency, written)


def _agency_and_symbol(entry: str) -> tuple[str, str]:
    for agency, spelling in _AGENCY_SPELLINGS.items():
        if match := re.fullmatch(rf"(?:{spelling})(?:\s*[:=]\s*|\s+)([^:]*)", entry, re.IGNORECASE):
            return agency, match[1]
    raise UnknownAgency(entry.partition(":")[0].strip())
