"""A run's findings, grouped as people read them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from calc.findings import Finding, Severity
from submissions.models import Run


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
    def count(self) -> int:
        return len(self.findings) + self.unlisted

    @property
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
