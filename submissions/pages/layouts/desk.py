"""One layout being worked on: its draft, what is wrong with it, what it makes of the files, and its form."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext as _

from calc.layouts import InvalidLayout, Layout, Problem
from calc.layouts.documents import NEEDED, Path
from calc.layouts.targets import items_of, misfits
from calc.tables.parsing.sheet import Sheet
from submissions.pages.layouts import drawing, preview
from submissions.pages.layouts.controls import Node
from submissions.pages.layouts.drafts import Draft, settled
from submissions.pages.layouts.files import Files, described, headings_in
from submissions.pages.layouts.offers import Offers
from submissions.pages.layouts.proposals import Proposals, new_codes
from submissions.pages.layouts.sources import is_unmapped
from submissions.pages.layouts.wording import place_of, shape_at
from submissions.storage.findings import by_code
from submissions.storage.opening.sheets_work import Tried
from submissions.support.refusal import Refused
from submissions.support.reports.words import say, unit_name


@dataclass(frozen=True)
class Desk:
    """`sheet` is the one that is shown, whose headings stand in `row`. A layout that is `named` has been saved before."""

    files: Files
    draft: Draft
    proposals: Proposals
    sheet: Sheet | None
    row: int
    named: bool
    only_unmapped: bool = False

    @cached_property
    def _read(self) -> tuple[Layout | None, tuple[Problem, ...]]:
        data = settled(self.draft) or {}
        if "pass_over" in self.draft:  # so that it is the reason which is asked for, and not a table
            data.setdefault("pass_over", "")
        try:
            return Layout.from_data(data), ()
        except InvalidLayout as invalid:
            return None, invalid.problems

    @property
    def layout(self) -> Layout | None:
        return self._read[0]

    @cached_property
    def _trial(self) -> tuple[Tried | None, str]:
        try:
            return self.files.tried(self.layout) if self.layout else None, ""
        except Refused as refusal:
            return None, str(refusal)

    @property
    def unmapped(self) -> dict[str, Any]:
        return dict(self._trial[0].unmapped) if self._trial[0] else {}

    @property
    def has_new_codes(self) -> bool:
        return any(new_codes(self.draft, self.unmapped))

    @cached_property
    def nodes(self) -> list[Node]:
        looked_up = [name for each in self.draft.get("look_ups", []) for name in each.get("columns", [])]
        own = headings_in(self.sheet, self.row) if self.sheet else self.layout.own_headings if self.layout else ()
        offers = Offers([*own, *looked_up], self.files.tables, self.files.keyed(but=self.draft.get("name", "")))
        heading = (self.draft.get("accounts") or {}).get("column", "")
        accounts = described(self.sheet, self.row, heading, self.unmapped.get(heading, ())) if self.sheet else {}
        if self.only_unmapped:
            return drawing.unmapped_form(self.draft, offers, accounts)
        return drawing.whole_form(self.draft, offers, accounts, named=self.named)

    @cached_property
    def _drawn(self) -> dict[Path, Node]:
        return {each.path: each for node in self.nodes for each in node.walk()}

    def _nearest(self, path: Path) -> Node | None:
        """The node of that place, or else of the smallest part that holds it."""
        return next(filter(None, (self._drawn.get(path[:depth]) for depth in range(len(path), 0, -1))), None)

    def mark_proposals(self) -> int:
        standing = self.proposals.standing(self.draft)
        for node in filter(None, (self._nearest(fact.path) for fact in standing)):
            node.proposed = True
        return len(standing)

    def mark_problems(self) -> None:
        for problem in self._read[1]:
            if node := self._nearest(problem.path):
                node.problems.append(_message(problem))
            for fold in (each for each in self._drawn.values() if any(inner is node for inner in each.walk())):
                fold.open = True

    def problems(self) -> list[str]:
        """Why it cannot be saved: each a link to its place, if it has one."""
        if self.layout:
            unfit = misfits(self.layout, self.files.schema_for(self.layout))
            return [f"{say(each.message)} {say(each.mend)}" for each in unfit]
        return [self._linked(each) for each in self._read[1]]

    def _linked(self, problem: Problem) -> str:
        words = ": ".join(filter(None, (place_of(self.draft, problem.path), _message(problem))))
        node = self._nearest(problem.path)
        return format_html('<a href="#{}">{}</a>', node.id, words) if node else words

    def result(self) -> dict[str, Any]:
        """What `layouts/result.html` shows."""
        (tried, refusal), layout = self._trial, self.layout
        about = {"problems": self.problems(), "refusal": refusal, "version": self.files.version}
        if layout is None or about["problems"]:
            return about
        if tried is None:
            return about | {"working": self.files.version is not None and not refusal}
        sheets = [each.sheet for each in self.files.matched(layout) if not each.missing]
        rivals = [each for sheet in sheets for each in self.files.readers(sheet) if not each.missing]
        filled = {each.table: set[str]() for each in tried.samples}
        for item in items_of(layout):
            filled.get(item.table, set()).update(item.filled)
        return about | {
            "totals": [(each, each.unit and unit_name(each.unit)) for each in tried.totals],
            "of_accounts": layout.accounts is not None,
            "rivals": [each for each in rivals if each.layout.name != layout.name],
            "unmapped": [(heading, list(codes)) for heading, codes in tried.unmapped.items()],
            "new_codes": self.has_new_codes,
            "findings": by_code(each for each in tried.findings if not is_unmapped(each)),
            "samples": [
                preview.of_sample(each, self.files.tables[each.table], filled[each.table]) for each in tried.samples
            ],
        }


def _message(problem: Problem) -> str:
    """The vocabulary's own message names the words that are lacking, which a form does not show."""
    shape = shape_at(problem.path)
    unfinished = shape is not None and bool(shape.ways) and problem.message != NEEDED
    return _("Finish this, or remove it.") if unfinished else say(problem.message)
