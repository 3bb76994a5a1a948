"""Answers that are each possible, and cannot all be true."""

from collections.abc import Iterator, Mapping
from math import fsum

from django.utils.translation import gettext as _

from submissions.applications.questions import Answers, Part, Question, Table
from submissions.support.reports.words import say

MOST_SHARES_PCT = 100.5
"""Shares are typed rounded, so they may add up to a little over 100."""


def conflicts(part: Part, answers: Answers) -> Iterator[tuple[str, str]]:
    """Each as the name of the answer to look at, and what is wrong."""
    items = part.items_for(answers)
    yield from _out_of_order({each.name: each for each in items if isinstance(each, Question)}, answers)
    for table in (each for each in items if isinstance(each, Table)):
        columns = table.columns_for(answers)
        for row in table.rows:
            yield from _out_of_order({table.cell(row, each.name): each for each in columns}, answers)
        for column in columns:
            if column.type == "percent" and column.summed:
                yield from _above_the_whole([table.cell(row, column.name) for row in table.rows], answers)


def _out_of_order(asked: Mapping[str, Question], answers: Answers) -> Iterator[tuple[str, str]]:
    """Among a part's own questions, or the cells of one row. Dates are in ISO form, and so compare as they should."""
    given = [(name, question, answers[name]) for name, question in asked.items() if name in answers]
    for name, question, answer in given:
        above = [other for _name, other, value in given if other.name in question.at_least and value > answer]
        if above and question.type == "date":
            yield name, _("This cannot be before the date given for “%(other)s”.") % {"other": say(above[-1].label)}
        elif above:
            yield (
                name,
                _("This cannot be less than the amount given for “%(other)s”.") % {"other": say(above[-1].label)},
            )


def _above_the_whole(cells: list[str], answers: Answers) -> Iterator[tuple[str, str]]:
    shares = {cell: answers[cell] for cell in cells if cell in answers}
    if round(total := fsum(shares.values()), 2) > MOST_SHARES_PCT:
        words = _("This column's shares add up to %(total)g, which is more than 100. This is the largest of them.")
        yield max(shares, key=shares.__getitem__), words % {"total": total}
