"""What a regulator supplies to a period's returns: the certificates' wording, and yield curves."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calc import kinds
from calc.canonical import fingerprint
from calc.findings import Finding
from calc.life.checks import supplied_curves
from calc.life.supplied import COMPOUNDING, CURVES, read_curves
from calc.samples.build import build_table
from calc.stress.curves import HISTORY
from calc.tables.life import LIFE
from calc.text import Text
from submissions.models import Appendix, Filing, Period, User
from submissions.regulator.scenarios import refuse_first, scenario_rows, takes_scenarios
from submissions.regulator.schedule import announce, locked_period, record_change
from submissions.storage.sizes import require_small_unpacked
from submissions.support.refusal import Refused
from submissions.workflow.decisions import written
from submissions.workflow.reopening import reopen, void_acknowledgements
from submissions.workflow.voiding import Change
from submissions.workflow.wording import DEFAULTS, PLACEHOLDER, PLACEHOLDERS, template

MOST_CURVE_ROWS = 20_000
"""Every calculation of the period keeps a copy of them."""


def checked_wording(appendix: str, text: str) -> str:
    """A mistyped placeholder would be signed as it stands, so it is refused."""
    text = written(text.replace("\r\n", "\n"))
    if unknown := [found[0] for found in PLACEHOLDER.finditer(text) if found[1] not in PLACEHOLDERS[appendix]]:
        raise Refused(_("This appendix has no such placeholder: %(names)s") % {"names": ", ".join(unknown)})
    if set("{}") & set(PLACEHOLDER.sub("", text)):
        raise Refused(_("A brace is not part of a placeholder. Write each placeholder whole, with no spaces."))
    return text


@transaction.atomic
def set_wording(*, actor: User, period_id: int, appendix: str, wording: Text | None) -> Period:
    """None restores the standard wording. Saving the same words again voids nothing."""
    period = locked_period(actor, period_id)
    wording = wording or DEFAULTS[appendix]
    wording = Text(checked_wording(appendix, wording.en), checked_wording(appendix, wording.th))
    if wording == template(period, appendix):
        return period
    period.wording.pop(appendix, None)
    if wording != DEFAULTS[appendix]:
        period.wording[appendix] = wording.to_data()
    period.save(update_fields=["wording"])
    filings = Filing.unscoped.filter(period=period)
    if appendix == Appendix.ACKNOWLEDGEMENT:
        void_acknowledgements(filings, actor)
    else:
        reopen(filings, actor, Change.WORDING)
    record_change("wording_changed", actor, period, appendix=str(appendix), wording=wording.to_data())
    return period


def takes_curves(period: Period) -> bool:
    return CURVES in kinds.KINDS[period.kind].suppliable


def curves_in(content: bytes, name: str, period: Period) -> tuple[list[dict[str, Any]], tuple[Finding, ...]]:
    """The rows and warnings of a workbook, zip or CSV file. Raises InvalidReturn with located errors."""
    require_small_unpacked(content)
    with TemporaryDirectory(prefix="rbcweb-") as folder:
        path = Path(folder) / "curves"
        path.write_bytes(content)
        return read_curves(path, name, alone=_scenario_names(period))


def _scenario_names(period: Period) -> list[str]:
    return [row["id"] for row in scenario_rows(period)] if takes_scenarios(period) else []


def _require_known_curves(period: Period, rows: list[dict[str, Any]]) -> None:
    """A scenario's curve under a mistyped name would never be used, and no one would be told."""
    names = _scenario_names(period)
    unknown = sorted({row["curve"] for row in rows} - {*HISTORY, *names})
    if names and unknown:
        reason = _("No scenario is called %(unknown)s. This period's are: %(names)s.")
        raise Refused(reason % {"unknown": ", ".join(unknown), "names": ", ".join(names)})


@transaction.atomic
def set_curves(*, actor: User, period_id: int, rows: list[dict[str, Any]], compounding: int = 1) -> Period:
    """`rows` come from `curves_in`, and no rows withdraws the curves. The period's other inputs stay."""
    period = locked_period(actor, period_id)
    if not takes_curves(period):
        raise Refused(_("This kind of return uses no yield curves."))
    if str(compounding) not in LIFE.setting(COMPOUNDING).choices:
        raise Refused(_("Choose how often the rates compound."))
    if len(rows) > MOST_CURVE_ROWS:
        raise Refused(_("A period's curves may have up to %(limit)d rows.") % {"limit": MOST_CURVE_ROWS})
    _require_known_curves(period, rows)
    refuse_first(supplied_curves.check(build_table(LIFE.table(CURVES), rows)))
    curves: Mapping[str, Any] = {CURVES: rows, COMPOUNDING: compounding} if rows else {}
    inputs = {name: value for name, value in period.inputs.items() if name not in (CURVES, COMPOUNDING)} | dict(curves)
    if inputs != period.inputs:
        period.inputs = inputs
        period.save(update_fields=["inputs"])
        reopen(Filing.unscoped.filter(period=period), actor, Change.INPUTS)
        announce(period, lambda: _("The regulator has changed the yield curves"))
        record_change("curves_changed", actor, period, rows=len(rows), sha256=fingerprint(curves))
    return period
