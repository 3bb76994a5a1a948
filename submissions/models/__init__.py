"""The database, one module a subject."""

from submissions.models.applications import Application, ApplicationState
from submissions.models.computations import Computation
from submissions.models.exports import Export, SigningKey
from submissions.models.filings import Filing, Period, State, StoredRow, Version
from submissions.models.invitations import Invitation
from submissions.models.layouts import CompanyLayout
from submissions.models.people import Appointment, Company, Installation, Regulator, Role, User
from submissions.models.rulebooks import RulebookVersion, Trial
from submissions.models.runs import Calculation, Job, Run, Stage
from submissions.models.sends import Send
from submissions.models.tokens import Scope, Token
from submissions.models.trail import AuditEvent, EventOwner, Notice
from submissions.models.visits import Visit
from submissions.models.whatifs import WhatIf
from submissions.models.workflow import (
    Appendix,
    Attachment,
    Comment,
    Decision,
    Entry,
    Receipt,
    Signature,
    Step,
    Submission,
)

__all__ = [
    "Appendix",
    "Application",
    "ApplicationState",
    "Appointment",
    "Attachment",
    "AuditEvent",
    "Calculation",
    "Comment",
    "Company",
    "CompanyLayout",
    "Computation",
    "Decision",
    "Entry",
    "EventOwner",
    "Export",
    "Filing",
    "Installation",
    "Invitation",
    "Job",
    "Notice",
    "Period",
    "Receipt",
    "Regulator",
    "Role",
    "RulebookVersion",
    "Run",
    "Scope",
    "Send",
    "Signature",
    "SigningKey",
    "Stage",
    "State",
    "Step",
    "StoredRow",
    "Submission",
    "Token",
    "Trial",
    "User",
    "Version",
    "Visit",
    "WhatIf",
]
