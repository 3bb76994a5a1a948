"""The database, one module a subject."""

from submissions.models.filings import Filing, Period, Position, State, Version
from submissions.models.people import Appointment, Company, Installation, Regulator, Role, User
from submissions.models.runs import Calculation, Job, Run, Stage

__all__ = [
    "Appointment",
    "Calculation",
    "Company",
    "Filing",
    "Installation",
    "Job",
    "Period",
    "Position",
    "Regulator",
    "Role",
    "Run",
    "Stage",
    "State",
    "User",
    "Version",
]
