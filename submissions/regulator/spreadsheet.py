"""The register as a CSV file, in the reader's language. Dates are ISO 8601, so that a spreadsheet reads them."""

import csv
import io
from datetime import date

from django.utils.translation import gettext as _

from calc.figures import settled
from submissions.contract import KINDS, Vocabulary
from submissions.regulator.charts import trend_caveat
from submissions.regulator.obligations import Deadline
from submissions.regulator.register import Line, Register
from submissions.support.reports.balance import both_ratios
from submissions.support.reports.words import say, status_name

Cell = str | int | float | date | None

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def register_csv(register: Register) -> bytes:
    """With a byte order mark, without which Excel takes Thai for another encoding."""
    headings = _headings(register)
    rows = [*(_company(line) for line in register.lines), _industry(register)]
    trends = [*(line.trend for line in register.lines), register.trend]
    held_trends = [*(line.held_trend for line in register.lines), register.held_trend]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(headings), extrasaction="ignore")
    writer.writerow(headings)
    for row, trend, held in zip(rows, trends, held_trends, strict=True):
        row |= {str(end): ratio for end, ratio in trend.items()}
        row |= {f"held {end}": ratio for end, ratio in held.items()}
        writer.writerow({key: _safe(cell) for key, cell in row.items()})
    return text.getvalue().encode("utf-8-sig")


def _vocabulary(register: Register) -> Vocabulary:
    return KINDS[register.period.kind].vocabulary


def _headings(register: Register) -> dict[str, str]:
    given = [line.headline for line in register.lines if line.headline]
    timing = {"due": _("Due"), "extended": _("Extended"), "met_on": _("First received"), "days_late": _("Days late")}
    board = {f"board_{key}": f"{_('Appendix ข')}: {name}" for key, name in timing.items()}
    return {
        "code": _("Code"),
        "company": _("Company"),
        "state": _("State"),
        **timing,
        **(board if register.period.board_due else {}),
        "version": _("Version"),
        "reference": _("Receipt"),
        "received": _("Received"),
        "available": _("Capital available (baht)"),
        "required": _("Capital required (baht)"),
        **({"rwa": _("Risk-weighted assets (baht)")} if any(each.risk_weighted for each in given) else {}),
        **({"name": _("Which ratio")} if any(each.name for each in given) else {}),
        str(register.period.end): f"{_('Ratio')} (%)",
        "minimum": f"{_('Minimum')} (%)",
        "level": f"{_vocabulary(register).level} (%)",
        "status": _("Capital position"),
        **{str(end): f"{_('Ratio')} (%) {end}" for end in reversed(list(register.totals)[:-1])},
        **_held_headings(register),
        **({"caveat": _("Comparing the totals")} if register.breaks else {}),
    }


def _held_headings(register: Register) -> dict[str, str]:
    """After the usual columns, so that none of them moves, and only for the periods in which some balance sheet falls short."""
    ratio = _("Ratio on the capital that the balance sheet holds") + " (%)"
    now = {"held": _("Capital that the balance sheet holds (baht)"), f"held {register.period.end}": ratio}
    earlier = [end for end, total in register.totals.items() if total.short and end != register.period.end]
    return {
        **({**now, "why": _("Why")} if register.total.short else {}),
        **{f"held {end}": f"{ratio} {end}" for end in reversed(earlier)},
    }


def _company(line: Line) -> dict[str, Cell]:
    owed, headline = line.obligation, line.headline
    row: dict[str, Cell] = {"code": owed.company.code, "company": str(owed.company), "state": _("Not received")}
    row |= _timing(owed.deadline) | _timing(owed.board_deadline, "board_")
    if owed.standing and headline:
        row |= {
            "state": owed.standing.get_state_display(),
            "version": owed.standing.number,
            "reference": owed.standing.receipt.reference,
            "received": owed.standing.arrived_on,
            "available": round(headline.available, 2),
            "required": round(headline.required, 2),
            "rwa": round(headline.denominator, 2),
            "name": say(headline.name),
            "minimum": headline.minimum_pct,
            "level": headline.level_pct,
            "status": status_name(headline.status),
            "held": headline.held and round(headline.held, 2),
            "why": both_ratios(headline),
        }
    return row


def _timing(deadline: Deadline | None, prefix: str = "") -> dict[str, Cell]:
    if deadline is None:
        return {}
    return {
        f"{prefix}due": deadline.due,
        f"{prefix}extended": _("Yes") if deadline.extended else _("No"),
        f"{prefix}met_on": deadline.met_on,
        f"{prefix}days_late": deadline.days_late,
    }


def _industry(register: Register) -> dict[str, Cell]:
    total = register.total
    return {
        "company": str(_vocabulary(register).total),
        "available": round(total.available, 2),
        "required": round(total.required, 2),
        "rwa": round(total.denominator, 2),
        "held": total.held and round(total.held, 2),
        "caveat": trend_caveat(register),
    }


def _safe(cell: Cell) -> Cell:
    """Text that a spreadsheet would run as a formula gets an apostrophe. A negative number stays a number."""
    if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS):
        return f"'{cell}"
    return settled(cell) if isinstance(cell, float) else cell
