"""What is wrong or doubtful in a return, and where."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from calc.text import Text

Severity = Literal["error", "warning"]

EXAMPLES = 20
"""How many places are listed for one kind of fault in one column. The rest are counted."""

_PLACE = ("table", "sheet", "column", "row", "cell", "value")


@dataclass(frozen=True, slots=True)
class Finding:
    """An error stops the calculation; a warning lets it run and must be answered.

    `table` and `column` are the schema's clean names. `sheet`, `row` and `cell` are as the user's
    spreadsheet shows them. `more` counts the further places with this fault that are not listed.
    `needs` is the rulebook's parameter without which the check does not apply.
    """

    severity: Severity
    code: str
    message: Text
    mend: Text
    table: str | None = None
    sheet: str | None = None
    column: str | None = None
    row: int | None = None
    cell: str | None = None
    value: str | None = None
    more: int = 0
    needs: str | None = field(default=None, compare=False)

    def to_data(self) -> dict[str, Any]:
        place = {name: getattr(self, name) for name in _PLACE if getattr(self, name) is not None}
        return {
            "severity": self.severity,
            "code": self.code,
            "message": self.message.en,
            "message_th": self.message.th,
            "mend": self.mend.en,
            "mend_th": self.mend.th,
            **place,
            **({"more": self.more} if self.more else {}),
        }

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(
            data["severity"],
            data["code"],
            Text(data["message"], data["message_th"]),
            Text(data["mend"], data["mend_th"]),
            more=data.get("more", 0),
            **{name: data[name] for name in _PLACE if name in data},
        )


@dataclass(frozen=True, slots=True)
class Fault:
    """One kind of finding: its stable code, what is wrong, and how to mend it."""

    severity: Severity
    code: str
    message: Text
    mend: Text
    needs: str | None = None

    def needing(self, parameter: str) -> "Fault":
        """For an error that an earlier release did not raise: what was filed under its rulebook must still calculate."""
        return replace(self, needs=parameter)

    def saying(self, **values: object) -> "Fault":
        """The same fault with its `{placeholders}` filled."""
        return replace(self, message=self.message.format(**values), mend=self.mend.format(**values))

    def at(self, **place: Any) -> Finding:
        return Finding(self.severity, self.code, self.message, self.mend, needs=self.needs, **place)


def error(code: str, message: tuple[str, str], mend: tuple[str, str]) -> Fault:
    """Declare an error from (English, Thai) pairs."""
    return Fault("error", code, Text(*message), Text(*mend))


def warning(code: str, message: tuple[str, str], mend: tuple[str, str]) -> Fault:
    """Declare a warning from (English, Thai) pairs."""
    return Fault("warning", code, Text(*message), Text(*mend))


class InvalidReturn(Exception):
    """The return cannot be calculated. Carries every finding, warnings included."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__(self.findings)

    @property
    def errors(self) -> tuple[Finding, ...]:
        return tuple(f for f in self.findings if f.severity == "error")

    @property
    def warnings(self) -> tuple[Finding, ...]:
        return tuple(f for f in self.findings if f.severity == "warning")

    def __str__(self) -> str:
        return "; ".join(f"{f.table or 'file'} {f.cell or ''}: {f.message}" for f in self.errors[:5])


def refuse_errors(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The warnings among `findings`, or InvalidReturn if any is an error."""
    found = tuple(findings)
    if any(f.severity == "error" for f in found):
        raise InvalidReturn(found)
    return found
