"""The layouts that read a version and its sources' control totals, as a reviewer's page and the report give them."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calc.tables.origins import Agreement, SourceTotals
from submissions.models import Version
from submissions.storage.layouts import totals_of, used_by
from submissions.support.reports.blocks import Grid, Row, Section, Value
from submissions.support.reports.words import say, unit_name


def sources_sections(version: Version) -> list[Section]:
    """None for a return that no layout read."""
    used, sources = used_by(version), totals_of(version)
    if not used:
        return []
    layouts = tuple(Row((each.name, _count(each.number), each.sha256)) for each in used)
    grids = (
        Grid(_("Layouts used"), (_("Layout"), _("Version"), "SHA-256"), layouts),
        Grid(
            _("Control totals"),
            (_("File and layout"), _("Rows of the file"), _("Value")),
            tuple(row for source in sources for row in _tallies(source)),
            _("All that was found in each source, in its own unit. Where nothing is left out, all was taken."),
            stacks=True,
        ),
        Grid(
            _("Checks of the totals"),
            (_("Checked against"), _("It states"), _("The rows add up to"), _("Outcome")),
            tuple(row for source in sources for row in _agreements(source)),
            stacks=True,
        ),
    )
    return [Section("sources", _("Sources and layouts"), tuple(grid for grid in grids if grid.rows))]


def _tallies(source: SourceTotals) -> Iterator[Row]:
    """Where all was taken, one line says so."""
    about = " · ".join(filter(None, (source.name, source.layout, source.unit and unit_name(source.unit))))
    yield Row((about, _count(source.read.rows), _amount(source.read.value)))
    for each in source.left_out:
        yield Row((f"{_('Left out')}: {say(each.reason)}", _count(each.rows), _amount(each.value)), depth=1)
    if source.left_out:
        yield Row((_("Taken"), _count(source.taken.rows), _amount(source.taken.value)), depth=1)


def _agreements(source: SourceTotals) -> Iterator[Row]:
    if own := source.own_total:
        yield _agreement(f"{source.name} · {own.label}", own)
    for each in source.ledger:
        names = {"accounts": each.label, "layouts": ", ".join(each.layouts)}
        yield _agreement(f"{source.name} · " + _("Accounts %(accounts)s against %(layouts)s") % names, each)


def _agreement(title: str, agreement: Agreement) -> Row:
    outcome = _("Agrees") if agreement.agrees else _("Differs")
    return Row((title, _amount(agreement.stated), _amount(agreement.found), outcome))


def _count(number: int) -> Value:
    return Value(number, places=0)


def _amount(value: float | None) -> Value | None:
    return None if value is None else Value(value, places=2)
