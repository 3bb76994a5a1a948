"""How a sheet's titles and headings name the unit of its amounts. The patterns ignore case."""

import re
from collections.abc import Iterable

_BAHT = r"(?:thb|baht|บาท)"
SCALES = {
    "thousand": rf"(?<![\d,.])['’]?000s?\b(?!,000)|\bthousands?\b|พันบาท|\(พัน\)|\bk ?{_BAHT}|{_BAHT} ?k\b",
    "million": rf"\bmillions?\b|(?<![-/.])\b(?:mn|mm|mio)\b|ล้านบาท|\(ล้าน\)|\bm ?{_BAHT}|{_BAHT} ?m\b",
}
PLAIN_BAHT = rf"(?:units?|currency|amounts?|\bin|หน่วย\S*?)[\s:]*(?:thai )?{_BAHT}|[(\[]{_BAHT}[)\]]"
OTHER_SCALES = r"\b(?:billions?|bn)\b|(?:พัน|ร้อย|หมื่น|แสน)ล้าน|(?:หมื่น|แสน)บาท|000,000"

_AN_AMOUNT = rf"(?<![\w'’,])[1-9][\d,.]* ?(?:millions?|(?:พัน|ล้าน)?บาท|{_BAHT})"
_ONLY_A_CURRENCY = rf"currency[\s:]*(?:thai )?{_BAHT}"
_ABOUT_UNITS = rf"{_BAHT}|\bunits?\b|หน่วย|\bin\b|['’]000"


def units_named(titles: Iterable[str]) -> set[str]:
    """Baht counts only where no scale is named. An amount, as in a company's registered capital, names none."""
    lines = [re.sub(f"(?i){_AN_AMOUNT}|{_ONLY_A_CURRENCY}", "", each) for each in titles if _has(_ABOUT_UNITS, each)]
    text = "\n".join(lines)
    scales = {name for name, pattern in (*SCALES.items(), ("other", OTHER_SCALES)) if _has(pattern, text)}
    return scales or ({"baht"} if _has(PLAIN_BAHT, text) else set())


def _has(pattern: str, text: str) -> bool:
    return bool(re.search(pattern, text, re.IGNORECASE))
