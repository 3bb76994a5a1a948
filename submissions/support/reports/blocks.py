"""What a kind's report is made of. Pages and exports render these, and know nothing of the kind.

Blocks are built for one reader, so their words are already in that reader's language.
"""

from dataclasses import dataclass
from typing import ClassVar

from django.utils.translation import gettext as _

from calc.figures import Status, Unit
from submissions.support.reports.words import format_amount, format_figure, format_ratio


@dataclass(frozen=True)
class Headline:
    """The one ratio by which a return is listed. `available` and `required` are in baht, so that they add up.

    A kind that has several ratios gives this one's `name`, by language. One whose ratios are of risk-weighted assets,
    and not of the capital required, gives those too. Where the balance sheet does not hold the capital, `held` is what
    it does hold, in baht, and `held_pct` the ratio on that, by which `status` was judged.
    """

    ratio_pct: float
    minimum_pct: float
    level_pct: float
    status: Status
    available: float
    required: float
    name: dict[str, str] | None = None
    risk_weighted: float | None = None
    held_pct: float | None = None
    held: float | None = None

    @property
    def denominator(self) -> float:
        return self.required if self.risk_weighted is None else self.risk_weighted

    @property
    def shown(self) -> str:
        return format_ratio(self.ratio_pct, self.minimum_pct, self.level_pct)

    @property
    def held_shown(self) -> str:
        return "" if self.held_pct is None else format_ratio(self.held_pct, self.minimum_pct, self.level_pct)


@dataclass(frozen=True)
class Value:
    """A number in a report. With a `key`, a page links it to that figure's explanation."""

    number: float
    unit: Unit = "amount"
    key: str = ""
    thresholds: tuple[float, ...] = ()
    places: int | None = None
    """For a plain number that is not money, such as a count."""
    source: tuple[str, int] | None = None
    """The table and spreadsheet row to link to, for a number that is no figure."""

    @property
    def shown(self) -> str:
        if self.places is not None:
            return format_amount(self.number, self.places)
        return format_ratio(self.number, *self.thresholds) if self.thresholds else format_figure(self.number, self.unit)


@dataclass(frozen=True)
class Shortfall:
    """Why a reported ratio is not to be relied on. `held` is the ratio that the status was judged on in its place."""

    why: str
    held: Value | None = None


@dataclass(frozen=True)
class Ratio:
    """A ratio against its thresholds, with a sentence that says where it stands and the amounts behind it."""

    type: ClassVar[str] = "ratio"
    title: str
    value: Value
    status: Status
    verdict: str
    svg: str
    beside: tuple[tuple[str, Value], ...] = ()
    shortfall: Shortfall | None = None

    @property
    def ratios(self) -> list[tuple[str, Value]]:
        """Each with its title. The status belongs to the last."""
        if not (self.shortfall and self.shortfall.held):
            return [(self.title, self.value)]
        reported = f"{self.title} · {_('As reported')}"
        return [(reported, self.value), (_("On the capital that the balance sheet holds"), self.shortfall.held)]


@dataclass(frozen=True)
class Chart:
    """`note` says in words what the drawing shows. `narrow_svg`, if there is one, takes its place on a phone."""

    type: ClassVar[str] = "chart"
    title: str
    svg: str
    note: str = ""
    narrow_svg: str = ""


@dataclass(frozen=True)
class Row:
    cells: tuple[str | Value | None, ...]
    total: bool = False
    depth: int = 0


@dataclass(frozen=True)
class Column:
    heading: str
    numeric: bool


@dataclass(frozen=True)
class Grid:
    type: ClassVar[str] = "grid"
    title: str
    headings: tuple[str, ...]
    rows: tuple[Row, ...]
    note: str = ""
    stacks: bool = False
    """Whether a phone shows each row as a block with its own labels. That suits rows which are read one at a time."""

    @property
    def numeric(self) -> list[bool]:
        """Which columns hold numbers."""
        return [any(isinstance(row.cells[index], Value) for row in self.rows) for index in range(len(self.headings))]

    @property
    def columns(self) -> list[Column]:
        return list(map(Column, self.headings, self.numeric))


@dataclass(frozen=True)
class Prose:
    type: ClassVar[str] = "prose"
    title: str
    text: str


Block = Ratio | Chart | Grid | Prose


@dataclass(frozen=True)
class Section:
    """A tab of the return's page, and a chapter of its report. The first one is the overview."""

    slug: str
    title: str
    blocks: tuple[Block, ...]
