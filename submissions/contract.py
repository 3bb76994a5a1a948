"""All that the workflow knows about a kind of return, and the registry of those that can be filed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from types import MappingProxyType
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calc.figures import Result
from calc.tables.data import Return
from calc.tables.schema import Schema
from submissions.models import Appendix, Period, Regulator, User, Version
from submissions.storage import in_force, periods
from submissions.storage.results import Node, StoredResult
from submissions.support.reports.blocks import Headline, Section


@dataclass(frozen=True)
class Task:
    """One item of the checklist that must be done before review. `url` is the page on which it is done."""

    title: str
    done: bool
    url: str


@dataclass(frozen=True)
class Tab:
    """A kind's own page. `route` takes the version's id. One that is `internal` is for the company alone.

    Pages that name the same `group` share one tab of that name.
    """

    title: StrOrPromise
    route: str
    internal: bool = True
    offered: Callable[[StoredResult], bool] = lambda result: True
    group: StrOrPromise = ""


FIGURES = _("Figures")
"""The group that every kind has, for pages that explain its figures."""


@dataclass(frozen=True)
class Sequel(Tab):
    """A page on which a preparer makes something new from a version's stored rows. One that `mends` needs no result."""

    mends: bool = False


@dataclass(frozen=True)
class Briefing:
    """Background for those who approve or sign. Their page loads `fragment_url` afterwards, and links to `url` first."""

    title: str
    url: str
    fragment_url: str


@dataclass(frozen=True)
class EntryType:
    """Entries that only their kind understands. Both functions take the result, an entry's key and its value.

    `checked` gives the value to keep, or raises InvalidEntry. `titled` gives a title and a text for a reviewer.
    `keys` lists those that the report has a place for. Without it, that is every one of this type.
    """

    checked: Callable[[StoredResult, str, Any], Any]
    titled: Callable[[StoredResult, str, Any], tuple[str, str]]
    keys: Callable[[StoredResult], Iterable[str]] | None = None


@dataclass(frozen=True)
class Vocabulary:
    """What the register calls a headline's upper threshold and the sum of all returns, and how it makes that sum."""

    level: StrOrPromise
    total: StrOrPromise
    total_method: StrOrPromise


INSURANCE = Vocabulary(
    _("Supervisory level"),
    _("Industry total"),
    _("Capital available over capital required, each summed over the returns received."),
)


@dataclass(frozen=True)
class Certification:
    """What a kind calls the statement that its CEO signs, and the act of signing it.

    One that is `paired` has the board's acknowledgement listed after it, even where the period does not ask for that.
    """

    title: StrOrPromise
    sign: StrOrPromise
    paired: bool = False


APPENDIX_A = Certification(Appendix.CERTIFICATION.label, _("Sign appendix ก"), paired=True)
"""The OIC's name for it."""
COMPANY_CERTIFICATION = Certification(_("Company certification"), _("Sign the certification"))


def period_inputs(version: Version, period: Period) -> dict[str, Any]:
    return dict(period.inputs)


@dataclass(frozen=True)
class ReturnKind:
    """A schema, its calculation (which `calc.kinds` has under the same name), a report and a checklist.

    `period_of` raises InvalidReturn for a file that fits no period. `inputs` is the JSON data that the calculation
    takes beside the file. `example` fills a return for a company and date.
    """

    schema: Schema
    title: StrOrPromise
    regulator: Regulator
    period_of: Callable[[Return], Period]
    example: Callable[[str, date], Return]
    headline: Callable[[Result], Headline]
    report: Callable[[StoredResult], Sequence[Section]]
    checklist: Callable[[StoredResult], Sequence[Task]] = lambda result: ()
    inputs: Callable[[Version, Period], dict[str, Any]] = period_inputs
    quarterly: bool = False
    """Whether it is owed every quarter, and not only for the periods that the regulator opens."""
    board_acknowledges: bool = False
    """Whether every period of it asks for appendix ข."""
    terms_route: str = "home"
    """The page on which a company reads what the regulator has set for its periods."""
    total_note: StrOrPromise = ""
    """What a reader of the register must know about the ratios that it sums."""
    timing_note: StrOrPromise = ""
    """Shown beside its deadlines, where no regulation at hand sets them."""
    vocabulary: Vocabulary = INSURANCE
    certification: Certification = APPENDIX_A
    tabs: Sequence[Tab] = ()
    briefings: Callable[[User, StoredResult], Sequence[Briefing]] = lambda user, result: ()
    sequel: Sequel | None = None
    entry_types: Mapping[str, EntryType] = field(default_factory=dict)
    """By the start of their keys."""
    certificate_first: bool = False
    """Whether the certification opens the exported report, and does not follow it."""
    itemised: Callable[[StoredResult, str], bool] = lambda result, key: True
    """Whether the workbook lists this figure's lines, and the PDF its parts. The pages and the API always do."""
    position_of: Callable[[StoredResult, str], str] = lambda result, key: ""
    """Where a result has the same figures for several positions, the name of the one that a key is in."""
    rulebooks: Sequence[str] = ()
    """The names of those that govern it, each replacing the one before. Its regulator amends them."""
    days_to_file: int = periods.DAYS_TO_FILE
    """From a period's end to its usual deadline. Where that is an assumption, `timing_note` says so."""
    passes: int = 1
    """How many times the work of a quarterly return its jobs are, row for row."""
    version_urls: Sequence[str] = ()
    """The modules whose `urlpatterns` are its own pages, served under a version's address."""
    site_urls: Sequence[str] = ()
    """The same, served from the site's root."""
    moving: Sequence[str] = ()
    """The tables that draw a warning when they are the same as in the company's last return."""

    @property
    def name(self) -> str:
        return self.schema.name

    def by_position(self, result: StoredResult) -> list[tuple[str, list[Node]]]:
        """The roots of the result's tree, under each position's name."""
        groups = groupby(result.tree, lambda root: self.position_of(result, root.key))
        return [(position, list(roots)) for position, roots in groups]

    def entry_type(self, key: str) -> EntryType | None:
        return next((each for start, each in self.entry_types.items() if key.startswith(start)), None)

    def entry_keys(self, result: StoredResult) -> list[str]:
        """Those that its types list, written or not."""
        return [key for each in self.entry_types.values() if each.keys for key in each.keys(result)]


_registered: dict[str, ReturnKind] = {}

KINDS: Mapping[str, ReturnKind] = MappingProxyType(_registered)
"""By name. It is filled when Django starts, so the layers below the kinds need import none of them."""


def register(*kinds: ReturnKind) -> None:
    """The one step that adds a kind to the site. Storage lies below this module, so it is handed what it needs."""
    for kind in kinds:
        _registered[kind.name] = kind
        in_force.entrust(kind.rulebooks, to=kind.regulator)
        periods.allow(kind.days_to_file, to_file=kind.name)
