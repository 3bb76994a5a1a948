"""A run's findings, grouped as people read them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from calc.findings import Finding, Severity
from submissions.models import Run

MOST_ON_A_PAGE = 200
"""Of one kind. Each of a thousand columns can have its own twenty."""


@dataclass(frozen=True)
class FindingGroup:
    """Every finding of one kind."""

    code: str
    findings: tuple[Finding, ...]

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @property
    def unlisted(self) -> int:
        return sum(finding.more for finding in self.findings)

    @property
    def on_page(self) -> tuple[Finding, ...]:
        return self.findings[:MOST_ON_A_PAGE]

    @property
    def off_page(self) -> int:
        return self.count - len(self.on_page)

    @property
    def count(self) -> int:
        return len(self.findings) + self.unlisted

    @cached_property
    def alike(self) -> bool:
        """Whether one message and one mend serve for them all."""
        return len({(finding.message, finding.mend) for finding in self.findings}) == 1


def grouped(run: Run, severity: Severity) -> list[FindingGroup]:
    return by_code(finding for finding in map(Finding.from_data, run.findings) if finding.severity == severity)


def by_code(findings: Iterable[Finding]) -> list[FindingGroup]:
    groups = defaultdict(list)
    for finding in findings:
        groups[finding.code].append(finding)
    return [FindingGroup(code, tuple(group)) for code, group in groups.items()]
