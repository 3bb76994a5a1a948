"""A run's findings, grouped as people read them."""

from collections import defaultdict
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
    by_code = defaultdict(list)
    for finding in map(Finding.from_data, run.findings):
        if finding.severity == severity:
            by_code[finding.code].append(finding)
    return [FindingGroup(code, tuple(findings)) for code, findings in by_code.items()]
