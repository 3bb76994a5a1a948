"""All that a layout can say. docs/layouts.md explains each word."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Self

from calc.canonical import fingerprint
from calc.layouts import documents
from calc.layouts.documents import NEEDED, Part, Problem
from calc.names import as_it_looks
from calc.tables.parsing.words import plain
from calc.tables.ratings import AGENCIES
from calc.text import Text

_EXACTLY_ONE = Text("Give exactly one of: {words}.", "ต้องระบุเพียงหนึ่งรายการจาก {words}")
_ONLY_WITH = Text("This goes only with {word}.", "ใช้ได้เฉพาะเมื่อระบุ {word}")
_NOT_WITH = Text("This does not go with {word}.", "ใช้ร่วมกับ {word} ไม่ได้")
_REPEATED = Text("{word} is given twice.", "ระบุ {word} ซ้ำ")
_BETWEEN = Text("This must be from {low} to {high}.", "ต้องมีค่าตั้งแต่ {low} ถึง {high}")
_NO_AGENCY = Text("The agencies are: {words}.", "สถาบันจัดอันดับที่ใช้ได้คือ {words}")
_NOT_FILLED = Text("Nothing fills {word}.", "ไม่มีรายการใดกำหนดค่าให้ {word}")
_NOT_ZERO = Text("This cannot be 0.", "ต้องไม่เป็น 0")
_BAD_NAME = Text(
    'A name has at most 80 characters, does not start with a dot or a space, and has none of / \\ : * ? " < > |',
    'ชื่อยาวได้ไม่เกิน 80 ตัวอักษร ไม่ขึ้นต้นด้วยจุดหรือช่องว่าง และไม่มีอักขระ / \\ : * ? " < > |',
)


def spelling(code: str) -> str:
    """Codes and keys match in any case and spacing. Punctuation counts: A+ is not A-, and 1.10 is not 11.0."""
    return plain(as_it_looks(code)).casefold()


def _exactly_one(part: Part, *names: str) -> Iterator[Problem]:
    if sum(getattr(part, name) not in (None, (), {}) for name in names) != 1:
        yield Problem((), _EXACTLY_ONE.format(words=", ".join(name.removesuffix("_") for name in names)))


def _repeats(words: Iterable[str], *path: str) -> Iterator[Problem]:
    seen = set()
    for word in words:
        if spelling(word) in seen:
            yield Problem(path, _REPEATED.format(word=word))
        seen.add(spelling(word))


def _unless(sound: object, key: str, message: Text = NEEDED, **words: object) -> Iterator[Problem]:
    if not sound:
        yield Problem((key,), message.format(**words))


@dataclass(frozen=True)
class Value(Part):
    """What fills one of our columns."""

    SHORT = "column"

    column: str | None = None
    constant: str | None = None
    join: tuple["Value", ...] = ()
    first: tuple["Value", ...] = ()
    sum: tuple["Value", ...] = ()
    product: tuple["Value", ...] = ()
    ratings: Mapping[str, str] = field(default_factory=dict)
    whole_years: str | None = None
    years_since: str | None = None
    years_until: str | None = None
    across: Literal["cell", "years", "date"] | None = None
    source: Literal["file", "sheet", "row", "curve"] | None = None
    with_: str = "-"
    times: float = 1
    if_blank: str | None = None

    def problems(self) -> Iterator[Problem]:
        ways = "column constant join first sum product ratings whole_years years_since years_until across source"
        yield from _exactly_one(self, *ways.split())
        yield from _unless(all(map(str.strip, self.headings())), "column")
        yield from _unless(self.times, "times", _NOT_ZERO)
        yield from _unless(self.join or self.with_ == "-", "with", _ONLY_WITH, word="join")
        yield from _unless(self.ratings.keys() <= AGENCIES.keys(), "ratings", _NO_AGENCY, words=", ".join(AGENCIES))

    def walk(self) -> Iterator["Value"]:
        yield self
        for part in (*self.join, *self.first, *self.sum, *self.product):
            yield from part.walk()

    def headings(self) -> Iterator[str]:
        for each in self.walk():
            named = (each.column, each.whole_years, each.years_since, each.years_until, *each.ratings.values())
            yield from (heading for heading in named if heading is not None)


@dataclass(frozen=True)
class Condition(Part):
    column: str
    is_: tuple[str, ...] = ()
    is_not: tuple[str, ...] = ()
    starts_with: tuple[str, ...] = ()
    contains: tuple[str, ...] = ()
    blank: bool | None = None
    above: float | None = None
    below: float | None = None
    plus: tuple[Value, ...] = ()

    def problems(self) -> Iterator[Problem]:
        yield from _exactly_one(self, "is_", "is_not", "starts_with", "contains", "blank", "above", "below")
        yield from _unless(all(map(spelling, self.starts_with)), "starts_with")
        yield from _unless(all(map(spelling, self.contains)), "contains")
        compares = self.above is not None or self.below is not None
        yield from _unless(compares or not self.plus, "plus", _ONLY_WITH, word="above, below")
        of_row = not any(each.across or each.source for each in self.number.walk())
        yield from _unless(of_row, "plus", _NOT_WITH, word="across, source")

    @property
    def number(self) -> Value:
        """What `above` and `below` compare."""
        return Value(sum=(Value(column=self.column), *self.plus)) if self.plus else Value(column=self.column)

    def headings(self) -> Iterator[str]:
        return self.number.headings()


@dataclass(frozen=True)
class LeaveOut(Part):
    when: tuple[Condition, ...]
    because: str

    def problems(self) -> Iterator[Problem]:
        yield from _unless(self.when, "when")
        yield from _unless(self.because.strip(), "because")


@dataclass(frozen=True)
class Codes(Part):
    """`map` gives, for each code of the source's `column`, a constant or a value for some of our columns."""

    column: str
    map: Mapping[str, Mapping[str, str | Value]] = field(default_factory=dict)
    match: Literal["whole", "prefix", "suffix"] = "whole"

    def problems(self) -> Iterator[Problem]:
        return _repeats(self.map, "map")

    @property
    def filled(self) -> set[str]:
        return {name for columns in self.map.values() for name in columns}


@dataclass(frozen=True)
class Rows(Part):
    """One row of our `table` for each row of the source that meets `when`."""

    table: str
    when: tuple[Condition, ...] = ()
    columns: Mapping[str, Value] = field(default_factory=dict)
    codes: tuple[Codes, ...] = ()
    total_by: tuple[str, ...] = ()

    def problems(self) -> Iterator[Problem]:
        yield from _unless(self.columns or self.codes, "columns")
        yield from _repeats((name for codes in self.codes for name in sorted(codes.filled)), "codes")
        for name in self.total_by:
            yield from _unless(name in self.filled, "total_by", _NOT_FILLED, word=name)

    @property
    def filled(self) -> set[str]:
        return set(self.columns).union(*(codes.filled for codes in self.codes))

    def values(self) -> Iterator[Value]:
        yield from self.columns.values()
        for codes in self.codes:
            yield from (each for columns in codes.map.values() for each in columns.values() if isinstance(each, Value))


@dataclass(frozen=True)
class Dated(Part):
    """Where the source says which day it is of."""

    in_: Literal["title", "column", "file_name"]
    after: str | None = None
    column: str | None = None
    take: Literal["all", "valuation_date", "quarters"] = "all"
    days_early: int = 0

    def problems(self) -> Iterator[Problem]:
        if self.in_ == "column":
            yield from _unless(self.column, "column")
        else:
            yield from _unless(self.column is None, "column", _ONLY_WITH, word="in: column")
            yield from _unless(self.take == "all", "take", _ONLY_WITH, word="in: column")
        yield from _unless(self.in_ == "title" or self.after is None, "after", _ONLY_WITH, word="in: title")
        yield from _unless(0 <= self.days_early <= 10, "days_early", _BETWEEN, low=0, high=10)


@dataclass(frozen=True)
class Across(Part):
    """The headings that are times, each of which makes a row."""

    headings: Literal["calendar_years", "years", "months", "terms", "dates"]
    prefix: str = ""
    offset: float = 0
    month: int = 12

    def problems(self) -> Iterator[Problem]:
        counted = self.headings in ("years", "months")
        yield from _unless(counted or not self.offset, "offset", _ONLY_WITH, word="years, months")
        yield from _unless(abs(self.offset) <= 1200, "offset", _BETWEEN, low=-1200, high=1200)
        yield from _unless(1 <= self.month <= 12, "month", _BETWEEN, low=1, high=12)
        calendar = self.headings == "calendar_years"
        yield from _unless(calendar or self.month == 12, "month", _ONLY_WITH, word="calendar_years")


@dataclass(frozen=True)
class LookUp(Part):
    """`columns` of the source that the layout `in_` reads, from the row whose key is in our column `by`."""

    in_: str
    by: str
    columns: tuple[str, ...]
    optional: bool = False

    def problems(self) -> Iterator[Problem]:
        return _unless(self.columns, "columns")


@dataclass(frozen=True)
class AccountTotal(Part):
    """The balances of the accounts with these prefixes, and where their total goes."""

    prefixes: tuple[str, ...]
    table: str | None = None
    column: str | None = None
    with_: Mapping[str, str] = field(default_factory=dict)
    times: float = 1
    also: bool = False
    agrees_with: tuple[str, ...] = ()
    leave_out: str | None = None

    def problems(self) -> Iterator[Problem]:
        yield from _unless(self.prefixes and all(map(spelling, self.prefixes)), "prefixes")
        yield from _exactly_one(self, "table", "leave_out")
        yield from _unless(self.times, "times", _NOT_ZERO)
        if self.table is None:
            yield from _unless(self.leave_out is None or self.leave_out.strip(), "leave_out")
            bare = not (self.column or self.with_ or self.also or self.agrees_with)
            yield from _unless(bare, "leave_out", _NOT_WITH, word="column, with, also, agrees_with")
        else:
            yield from _unless(self.column, "column")
            yield from _unless(not (self.with_ and self.agrees_with), "with", _NOT_WITH, word="agrees_with")
            yield from _unless(self.column not in self.with_, "with", _REPEATED, word=self.column)


@dataclass(frozen=True)
class Accounts(Part):
    column: str
    balance: Value
    totals: tuple[AccountTotal, ...] = ()
    balanced: bool = False

    def problems(self) -> Iterator[Problem]:
        return _repeats((prefix for total in self.totals if not total.also for prefix in total.prefixes), "totals")


@dataclass(frozen=True)
class Layout(Part):
    """How one shape of sheet becomes rows of our tables."""

    name: str
    description: str = ""
    file: str | None = None
    sheet: str | None = None
    headings: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    titles: tuple[str, ...] = ()
    expected: bool = False
    pass_over: str | None = None
    unit: Literal["baht", "thousand", "million"] | None = None
    dated: Dated | None = None
    blanks: tuple[str, ...] = ()
    fill_down: tuple[str, ...] = ()
    control: Value | None = None
    total_rows: tuple[Condition, ...] = ()
    tolerance: float | None = None
    leave_out: tuple[LeaveOut, ...] = ()
    key: str | None = None
    look_ups: tuple[LookUp, ...] = ()
    across: Across | None = None
    tables: tuple[Rows, ...] = ()
    accounts: Accounts | None = None

    @classmethod
    def from_data(cls, data: object) -> Self:
        """Raises InvalidLayout with every problem."""
        layout: Self = documents.from_data(cls, data)
        return layout

    @classmethod
    def from_yaml(cls, text: str) -> Self:
        return cls.from_data(documents.load_yaml(text))

    def to_data(self) -> dict[str, Any]:
        return dict(documents.to_data(self))

    def to_yaml(self) -> str:
        return documents.dump_yaml(documents.to_data(self, short=True))

    @property
    def sha256(self) -> str:
        return fingerprint(self.to_data())

    def __hash__(self) -> int:
        return hash(self.sha256)

    def values(self) -> Iterator[Value]:
        for rows in self.tables:
            yield from rows.values()
        yield from filter(None, (self.control, self.accounts and self.accounts.balance))

    @cached_property
    def own_headings(self) -> tuple[str, ...]:
        """Every heading of its own sheet that the layout names, the optional ones too."""
        whens = (self.total_rows, *(each.when for each in self.leave_out), *(each.when for each in self.tables))
        conditions = [each for when in whens for each in when]
        named = (
            *self.headings,
            *(heading for value in self.values() for heading in value.headings()),
            *(codes.column for rows in self.tables for codes in rows.codes),
            *(heading for each in conditions for heading in each.headings()),
            *(each.column for each in (self.dated, self.accounts) if each),
            *(each.by for each in self.look_ups),
            *self.fill_down,
            *self.optional,
            self.key,
        )
        return tuple(dict.fromkeys(each for each in named if each is not None and each not in self.looked_up))

    @property
    def looked_up(self) -> set[str]:
        return {heading for each in self.look_ups for heading in each.columns}

    def problems(self) -> Iterator[Problem]:
        fit = self.name == plain(self.name) and 0 < len(self.name) <= 80 and not self.name.startswith(".")
        yield from _unless(fit and not set(self.name) & set('/\\:*?"<>|'), "name", _BAD_NAME)
        yield from _unless(self.tolerance is None or self.tolerance >= 0, "tolerance", _BETWEEN, low=0, high="∞")
        if self.pass_over is not None:
            yield from _unless(self.pass_over.strip(), "pass_over")
            yield from _unless(self.file or self.sheet or self.headings, "headings")
            reads = self.tables or self.accounts or self.key
            yield from _unless(not reads, "pass_over", _NOT_WITH, word="tables, accounts, key")
            return
        if self.tables or self.accounts or self.key:
            yield from _unless(set(self.own_headings) - set(self.optional), "headings")
        else:
            yield Problem(("tables",), NEEDED)
        yield from _unless(not (self.accounts and (self.tables or self.across)), "accounts", _NOT_WITH, word="tables")
        yield from _repeats((heading for each in self.look_ups for heading in each.columns), "look_ups")
        # These are needed before anything is looked up.
        first = {
            *(heading for each in self.total_rows for heading in each.headings()),
            self.dated and self.dated.column,
            *self.fill_down,
            self.key,
        }
        yield from _unless(not first & self.looked_up, "look_ups", _NOT_WITH, word="total_rows, dated, fill_down, key")
        used = [each for value in self.values() for each in value.walk()]
        yield from _unless(self.across or not any(each.across for each in used), "across")
        takes_cells = any(each.across == "cell" for each in used)
        yield from _unless(takes_cells or not self.across, "across", _ONLY_WITH, word="{across: cell}")
        by_row = not (self.control and any(each.across for each in self.control.walk()))
        yield from _unless(by_row, "control", _NOT_WITH, word="across")
        quarters, names_curve = self.dated and self.dated.take == "quarters", any(e.source == "curve" for e in used)
        yield from _unless(names_curve or not quarters, "dated", _ONLY_WITH, word="{source: curve}")
        yield from _unless(quarters or not names_curve, "tables", _ONLY_WITH, word="take: quarters")
