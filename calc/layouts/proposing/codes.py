"""What a source's codes mean."""

from collections import Counter
from collections.abc import Iterable

from calc.layouts.proposing import words
from calc.tables.parsing.words import Vocabulary, folded
from calc.tables.schema import Column, TableSpec

_SHORT = 3


def propose_codes(values: Iterable[str], table_spec: TableSpec, column: str | None = None) -> dict[str, dict[str, str]]:
    """Our columns for each code of one source column that can mean only one thing. The other codes are left out.

    `column` is the one of ours that the source's stands for. Without it, that is the one that most codes fit.
    """
    codes = [each for each in dict.fromkeys(values) if each]
    coded = [each for each in table_spec.columns if each.choices and column in (None, each.name)]
    meanings = {each.name: _meanings(codes, table_spec, each) for each in coded}
    counts = Counter({name: len(found) for name, found in meanings.items()})
    if not counts:
        return {}
    best = meanings[counts.most_common(1)[0][0]]
    if column is None and (len(best) < len(codes) or len(codes) == 1):
        # Alone or among strangers, A and S are as likely to be a rating and a share as to be frequencies.
        return {code: filled for code, filled in best.items() if len(code) > _SHORT}
    return best


def _meanings(codes: list[str], spec: TableSpec, column: Column) -> dict[str, dict[str, str]]:
    allowed = {each.name: each.choices for each in spec.columns}
    usual = {
        word: entry["means"]
        for entry in words.section("codes")
        if next(iter(entry["means"])) == column.name
        and all(value in allowed.get(name, ()) for name, value in entry["means"].items())
        for word in words.known(entry["words"])
    }
    ours = Vocabulary(column.choices)
    found = {code: {column.name: own} if (own := ours.find(code)) else usual.get(folded(code)) for code in codes}
    return {code: dict(filled) for code, filled in found.items() if filled}
