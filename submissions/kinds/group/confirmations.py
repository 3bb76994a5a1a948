"""What the notification demands of a return and its file cannot show, which the preparer therefore confirms."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

from calc.rulebooks.citation import cite
from submissions.models.workflow import CONFIRMATION
from submissions.storage.results import StoredResult
from submissions.support.refusal import InvalidEntry
from submissions.support.reports.blocks import Grid, Row
from submissions.support.reports.words import say


@dataclass(frozen=True)
class Statement:
    text: StrOrPromise
    clause: str

    @property
    def cited(self) -> str:
        return say(cite(self.clause))


_STATEMENTS = {
    "minority_funding": Statement(
        gettext_lazy("No capital that is counted as a third party's was funded by a group company."), "Attachment 1"
    ),
    "holdings": Statement(
        gettext_lazy(
            "Holdings of shares include warrants, and reciprocal holdings follow the rules for a single institution."
        ),
        "Attachment 1",
    ),
    "market_positions": Statement(
        gettext_lazy("Capital for market risk leaves out the positions that are already deducted from capital."),
        "clause 5.4.1.3 (2.5)",
    ),
    "gross_income": Statement(
        gettext_lazy("Gross income includes any asset management company's net income from foreclosed property."),
        "clause 5.4.1.3 (3.4)",
    ),
    "methods": Statement(
        gettext_lazy(
            "Both levels use the institution's methods. The Bank of Thailand has permitted the market risk method, "
            "any departure from those methods and any haircuts of our own, and has been told of any change of rating "
            "agency or collateral method."
        ),
        "clauses 5.4.1.3 and 5.5, Attachment 2",
    ),
    "retail": Statement(
        gettext_lazy(
            "Retail exposures are added up across the group, with those of related persons and without margin loans."
        ),
        "Attachment 2",
    ),
    "protection": Statement(
        gettext_lazy("No relief is taken for protection from the borrower's own group, under SA or IRB."),
        "Attachment 2 and Attachment 3",
    ),
    "irb": Statement(
        gettext_lazy("Each class of asset under IRB, if any, uses one method and one rating system across the group."),
        "Attachment 3",
    ),
}
STATEMENTS = {CONFIRMATION + name: statement for name, statement in _STATEMENTS.items()}
"""By their entries' keys."""


def unconfirmed(result: StoredResult) -> list[str]:
    return [key for key in STATEMENTS if key not in result.entries]


def checked(result: StoredResult, key: str, value: Any) -> bool | None:
    """Only `true` is kept, so that an entry that is there is a confirmation."""
    if key not in STATEMENTS:
        raise InvalidEntry(key, {"": _("There is no such statement to confirm.")})
    if not isinstance(value, bool):
        raise InvalidEntry(key, {"": _("A confirmation is true or false.")})
    return value or None


def titled(result: StoredResult, key: str, value: Any) -> tuple[str, str]:
    return str(STATEMENTS[key].text) if key in STATEMENTS else key, _("Confirmed")


def table(result: StoredResult) -> Grid:
    missing = unconfirmed(result)
    rows = tuple(
        Row((str(each.text), each.cited, _("Not confirmed") if key in missing else _("Confirmed")))
        for key, each in STATEMENTS.items()
    )
    note = _("The file cannot show these, so the preparer confirms them for each version.")
    return Grid(_("What the preparer confirms"), (_("Statement"), _("Clause"), _("State")), rows, note)
