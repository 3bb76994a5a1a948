"""What the site proposed for a draft. It stays marked until a person changes it, and is saved only with their word."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from calc.canonical import fingerprint
from calc.layouts.proposing import propose_codes
from calc.tables.schema import TableSpec
from submissions.pages.layouts.drafts import Draft, Fact, facts, mapped, shaped
from submissions.pages.layouts.shapes import FOUND, LAYOUT, SETS, WAY

MOST_NEW_CODES = 500
"""Of one column at a time. More are a sign that it holds no codes."""

_CODES = LAYOUT.at("tables").inner.at("codes").inner


def _mark(fact: Fact) -> str:
    """Without positions in lists, which change when something before it is removed."""
    return fingerprint([[key for key in fact.path if isinstance(key, str)], fact.data])[:12]


@dataclass
class Proposals:
    marks: set[str] = field(default_factory=set)

    def note(self, proposed: Iterable[Fact]) -> None:
        self.marks |= {_mark(fact) for fact in proposed if fact.path != ("name",)}

    def standing(self, draft: Draft) -> list[Fact]:
        return [fact for fact in facts(draft) if _mark(fact) in self.marks]

    @property
    def token(self) -> str:
        """What a confirmation names, so that it does not cover a later proposal."""
        return fingerprint(sorted(self.marks))

    def __str__(self) -> str:
        return " ".join(sorted(self.marks))

    def meet(self, draft: Draft, unmapped: Mapping[str, Mapping[str, int]], tables: Mapping[str, TableSpec]) -> None:
        """Give each unmapped code a row in the draft, with a proposal if it can mean only one thing."""
        before = {fact.path for fact in facts(draft)}
        for rows, codes, new in list(new_codes(draft, unmapped)):
            codes[FOUND] = codes.get(FOUND, {}) | {code: str(count) for code, count in new.items()}
            table = tables.get(rows.get("table", ""))
            meanings = _meanings(rows, codes, list(new), table)
            codes["map"] = codes.get("map", {}) | shaped(
                {code: meanings.get(code, {}) for code in new}, _CODES.at("map")
            )
            codes[SETS] = list(dict.fromkeys([*codes[SETS], *(name for cells in meanings.values() for name in cells)]))
            codes[SETS] = codes[SETS] or _still_needed(rows, table)
        self.note(fact for fact in facts(draft) if fact.path not in before)

    def forget_codes(self, before: Draft, draft: Draft) -> None:
        """Where another column is chosen, the old one's codes go, but for those that a person mapped."""
        proposed = {fact.path for fact in self.standing(draft)}
        columns = {path: codes.get("column") for path, _rows, codes in _code_columns(before)}
        if len(columns) != len(after := list(_code_columns(draft))):
            return
        for path, _rows, codes in after:
            if codes.get("column") != columns.get(path):
                kept = [code for code in mapped(codes, _CODES) if (*path, "map", code) not in proposed]
                codes["map"], codes[FOUND] = {code: codes["map"][code] for code in kept}, {}


def _code_columns(draft: Draft) -> Iterator[tuple[tuple[str | int, ...], Draft, Draft]]:
    for number, rows in enumerate(draft.get("tables", [])):
        for index, codes in enumerate(rows.get("codes", [])):
            yield ("tables", number, "codes", index), rows, codes


def new_codes(draft: Draft, unmapped: Mapping[str, Mapping[str, int]]) -> Iterator[tuple[Draft, Draft, dict[str, int]]]:
    """Each column of codes for which the draft lacks rows, after the item that it is in."""
    for _path, rows, codes in _code_columns(draft):
        known, done = codes.get("map", {}), mapped(codes, _CODES)
        room = max(MOST_NEW_CODES - len(known) + len(done), 0)
        found = [each for each in unmapped.get(codes.get("column", ""), {}).items() if each[0] not in known]
        if found[:room]:
            yield rows, codes, dict(found[:room])


def _meanings(rows: Draft, codes: Draft, new: list[str], table: TableSpec | None) -> dict[str, dict[str, str]]:
    """None fills a column that something else fills."""
    if table is None or codes.get("match", "whole") != "whole":
        return {}
    taken = _filled(rows) - set(codes[SETS])
    proposed = propose_codes(new, table, next(iter(codes[SETS]), None))
    return {code: cells for code, cells in proposed.items() if taken.isdisjoint(cells)}


def _filled(rows: Draft) -> set[str]:
    given = {name for name, value in rows.get("columns", {}).items() if value and value.get(WAY)}
    return given.union(*(codes[SETS] for codes in rows["codes"]))


def _still_needed(rows: Draft, table: TableSpec | None) -> list[str]:
    """The column to ask for first: one of ours that is required, takes a code, and is not filled."""
    needed = (each.name for each in table.columns if each.required and each.choices) if table else ()
    return [name for name in needed if name not in _filled(rows)][:1]
