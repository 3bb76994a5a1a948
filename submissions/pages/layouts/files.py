"""An upload's sheets beside the company's layouts of today: what reads each, and what a layout would make of them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from calc.layouts import Layout, shipped
from calc.layouts.recognition import Match, matches, top_rows
from calc.layouts.targets import items_of, specs_of
from calc.tables.parsing.sheet import Sheet, as_seen
from calc.tables.parsing.words import plain
from calc.tables.schema import ROW, Schema, TableSpec
from submissions.contract import KINDS
from submissions.models import Company, CompanyLayout, Version
from submissions.storage import layouts as stored
from submissions.storage.opening.sheets import trying
from submissions.storage.opening.sheets_work import Opened, Tried, try_layout

NOTHING = Opened([], frozenset(), frozenset(), None, {})


@dataclass(frozen=True)
class Files:
    """With no `version`, there are no sheets: a layout can be edited before any upload has used it."""

    company: Company
    version: Version | None = None
    opened: Opened = NOTHING

    @cached_property
    def kept(self) -> dict[str, CompanyLayout]:
        return {each.name: each for each in stored.current(self.company)}

    @cached_property
    def layouts(self) -> dict[str, Layout]:
        return {name: stored.layout_of(each) for name, each in self.kept.items()}

    @cached_property
    def schemas(self) -> list[Schema]:
        """Those that the company files, and first the one that these files are of."""
        filed = [kind.schema for kind in KINDS.values() if kind.regulator == self.company.regulator]
        return sorted(filed, key=lambda each: each.name != self.opened.kind)

    @cached_property
    def tables(self) -> dict[str, TableSpec]:
        every: dict[str, TableSpec] = {}
        for schema in self.schemas:
            every |= {name: table for name, table in specs_of(schema).items() if name not in every}
        return every

    def schema_with(self, tables: Collection[str]) -> Schema:
        return next((each for each in self.schemas if set(tables) <= set(specs_of(each))), self.schemas[0])

    def schema_for(self, layout: Layout) -> Schema:
        return self.schema_with({each.table for each in items_of(layout, compared=True)})

    def sheet(self, name: str | None) -> Sheet | None:
        return next((each for each in self.opened.sheets if each.name == name), None)

    def readers(self, sheet: Sheet) -> list[Match]:
        """The layouts that read it, or else the one that nearly does."""
        tried = matches(list(self.layouts.values()), sheet)
        return [each for each in tried if not each.missing] or [each for each in tried if each.is_near][:1]

    def ready_made(self, sheet: Sheet) -> Layout | None:
        """One of ours that reads it, and that the company has not adopted."""
        offered = [each for each in shipped() if not stored.history(self.company, each.name)]
        return next((each.layout for each in matches(offered, sheet) if not each.missing), None)

    def matched(self, layout: Layout) -> list[Match]:
        """The sheets that it reads or nearly does, the fullest first."""
        tried = (each for sheet in self.opened.sheets for each in matches([layout], sheet))
        found = (each for each in tried if each.is_near or not each.missing)
        return sorted(found, key=lambda each: (bool(each.missing), -each.found))

    def keyed(self, but: str) -> dict[str, Sequence[str]]:
        """The other layouts. Each that can be looked up in has its sheet's headings."""
        others = {name: each for name, each in self.layouts.items() if name != but and not each.pass_over}
        return {name: self._headings_of(each) if each.key else () for name, each in others.items()}

    def tried(self, layout: Layout, *, ask: bool = True) -> Tried | None:
        """None while the worker is at it, or has not been asked. Raises Refused if it could not be done."""
        if self.version is None:
            return None
        others = [self.layouts[each.in_] for each in layout.look_ups if each.in_ in self.layouts]
        names = {match.sheet.name for each in (layout, *others) for match in self.matched(each)}
        kind = self.schema_for(layout).name
        if names.isdisjoint(self.opened.cut):
            read = [each for each in self.opened.sheets if each.name in names]
            return try_layout(layout, others, read, kind, self.opened.settings)
        question = trying(self.version, [layout, *others], sorted(names), kind)
        job = question.jobs().order_by("created_at").last()  # one that failed is not started again by each poll
        job = question.ask() if ask and (job is None or (job.expires_at and not question.standing())) else job
        return question.outcome_of(job) if job and job.ended else None

    def _headings_of(self, layout: Layout) -> Sequence[str]:
        return next((headings_in(each.sheet, each.row) for each in self.matched(layout)), layout.own_headings)


def headings_in(sheet: Sheet, row: int) -> list[str]:
    return list(dict.fromkeys(map(plain, dict(top_rows(sheet)).get(row, {}).values())))


def described(sheet: Sheet, row: int, heading: str, codes: Collection[str]) -> dict[str, str]:
    """Each code with the cell beside it, which in a trial balance is the account's name."""
    letters = {plain(text): at for at, text in dict(top_rows(sheet)).get(row, {}).items()}
    every = sheet.cells.drop(ROW).columns
    if letters.get(heading) not in every[:-1]:
        return dict.fromkeys(codes, "")
    beside = dict(sheet.cells.select(every[every.index(letters[heading]) :][:2]).rows())
    return {code: as_seen(beside.get(code)) or "" for code in codes}
