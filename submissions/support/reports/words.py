"""Numbers, dates and phrases as the reader's language writes them."""

from collections.abc import Mapping
from datetime import date, datetime

from babel.dates import format_date
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calc.figures import Unit
from calc.tables.common import UNITS
from calc.text import Text
from calc.thresholds import places_for

BUDDHIST_ERA = 543


def language() -> str:
    return "th" if (get_language() or "").startswith("th") else "en"


def say(text: Text | Mapping[str, str] | None) -> str:
    if not text:
        return ""
    return text.in_language(language()) if isinstance(text, Text) else text[language()]


def format_amount(value: float, places: int = 2) -> str:
    return f"{value:z,.{places}f}".replace("-", "−")


def format_ratio(percent: float, *thresholds: float) -> str:
    """Two places, or as many more as it takes for the ratio to stay on its own side of each threshold."""
    return f"{format_amount(percent, places_for(percent, *thresholds))}%"


def format_factor(percent: float) -> str:
    return f"{format_amount(percent, 4).rstrip('0').rstrip('.')}%"


def format_figure(value: float, unit: Unit, *thresholds: float) -> str:
    match unit:
        case "percent":
            return format_ratio(value, *thresholds)
        case "flag":
            return _("Yes") if value else _("No")
        case "bps":
            return _("%(shift)s bp") % {"shift": format_amount(value)}
        case "amount":
            return format_amount(value)


def unit_name(unit: str) -> str:
    return say(UNITS[unit]).lower()


def format_year(year: int) -> str:
    return str(year + BUDDHIST_ERA if language() == "th" else year)


def format_day(day: date) -> str:
    day = timezone.localdate(day) if isinstance(day, datetime) else day
    return f"{format_date(day, 'd MMM', locale=language())} {format_year(day.year)}"


def format_moment(moment: datetime) -> str:
    return f"{format_day(moment)} {timezone.localtime(moment):%H:%M}"


def format_quarter(end: date) -> str:
    return _("Q%(quarter)d %(year)s") % {"quarter": (end.month + 2) // 3, "year": format_year(end.year)}


def status_name(status: str) -> str:
    return {"adequate": _("Adequate"), "watch": _("On watch"), "breach": _("In breach")}[status]


def standing_name(standing: str | None) -> str:
    names = {"published": _("Published"), "carried_over": _("Carried over"), "assumed": _("Assumed")}
    return names[standing] if standing else ""
