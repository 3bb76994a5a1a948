"""Warnings that the charges may not see a risk as it is, although each row is well formed. The limits are ours."""

from collections.abc import Iterator

from calc.findings import Finding
from calc.life.checks import assets, cash_flows, currencies, curves, derivatives, issuers, uncharged
from calc.life.position import Position


def doubts(position: Position) -> Iterator[Finding]:
    for subject in (assets, issuers, cash_flows, derivatives, currencies, uncharged, curves):
        yield from subject.doubts(position)
