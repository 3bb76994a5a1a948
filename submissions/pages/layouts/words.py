"""What the forms call each word of the vocabulary, what they offer for it, and which words they show first."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calc.layouts.vocabulary import (
    Accounts,
    AccountTotal,
    Across,
    Codes,
    Condition,
    Dated,
    Layout,
    LeaveOut,
    LookUp,
    Rows,
    Value,
)
from submissions.pages.layouts.shapes import SETS, Shape


class Offer(Enum):
    """What a text names, so that it is chosen and not typed."""

    HEADINGS = auto()
    THEIR_HEADINGS = auto()  # of the file that is looked up
    TABLES = auto()
    COLUMNS = auto()
    CODES = auto()  # of our column, if it has any
    AGENCIES = auto()
    LAYOUTS = auto()


@dataclass(frozen=True)
class Word:
    """`keys` is what a mapping's keys name. `add` is on the control that adds an item. One that is not `usual` is folded."""

    label: StrOrPromise
    hint: StrOrPromise = ""
    offer: Offer | None = None
    keys: Offer | None = None
    add: StrOrPromise = ""
    usual: bool = True
    choices: Mapping[str, StrOrPromise] = field(default_factory=dict)


_CONDITION, _OUR_COLUMN = _("Add a condition"), _("Add one of our columns")
_EACH_LINE = _("One on each line.")
_TIMES = _("100 for a fraction, or -1 for the other sign.")

WORDS: Mapping[type, Mapping[str, Word]] = {
    Layout: {
        "name": Word(_("Name of the layout"), _("Such as the system or the firm that sends the file.")),
        "description": Word(_("Description")),
        "file": Word(_("The file's name contains"), _("Leave out dates, which change each quarter.")),
        "sheet": Word(_("The sheet's name contains")),
        "headings": Word(_("Further headings that it must have"), offer=Offer.HEADINGS),
        "optional": Word(_("Headings that it may lack"), offer=Offer.HEADINGS),
        "titles": Word(_("Texts that must stand above the headings"), _EACH_LINE),
        "expected": Word(_("Warn when a quarter's files do not include it")),
        "pass_over": Word(_("Why it is not read"), _("Give a reason only if nothing in it belongs in the return.")),
        "unit": Word(
            _("Unit of the file's amounts"),
            _("They are converted to the return's unit."),
            choices={"baht": _("Baht"), "thousand": _("Thousands of baht"), "million": _("Millions of baht")},
        ),
        "dated": Word(_("The file's date"), _("A file of another date is refused."), add=_("Check the file's date")),
        "blanks": Word(_("Texts that mean an empty cell"), _EACH_LINE),
        "fill_down": Word(_("Columns whose empty cells repeat the one above"), offer=Offer.HEADINGS),
        "control": Word(_("What the file's totals add up"), _("If not the amount that is taken.")),
        "total_rows": Word(
            _("The file's own total rows"),
            _("A row that meets all these conditions is checked against the rows above it, and is not taken."),
            add=_CONDITION,
        ),
        "tolerance": Word(_("Totals may differ by"), _("In the file's unit. If empty, only by rounding.")),
        "leave_out": Word(_("Rows left out"), add=_("Leave out some rows")),
        "key": Word(_("Other files look up rows here by"), offer=Offer.HEADINGS),
        "look_ups": Word(_("Values from another file"), add=_("Look values up in another file")),
        "across": Word(
            _("Years or terms across the top"),
            _("Each cell under them makes a row."),
            add=_("The file has years or terms across the top"),
        ),
        "tables": Word(_("Rows of our tables"), add=_("Make another row from each row of the file")),
        "accounts": Word(_("Accounts"), _("In place of rows of our tables."), add=_("The file is a trial balance")),
    },
    Rows: {
        "table": Word(_("Our table"), offer=Offer.TABLES),
        "columns": Word(_("Where each of our columns comes from"), keys=Offer.COLUMNS, add=_OUR_COLUMN),
        "codes": Word(_("The file's codes"), add=_("Map a column of codes")),
        "when": Word(_("Only for rows that meet these conditions"), add=_CONDITION, usual=False),
        "total_by": Word(_("Add up rows that are alike in"), offer=Offer.COLUMNS, usual=False),
    },
    Value: {
        "column": Word(_("A column of the file"), offer=Offer.HEADINGS),
        "constant": Word(_("A fixed value"), offer=Offer.CODES),
        "join": Word(_("Several, joined")),
        "first": Word(_("The first that is not empty")),
        "sum": Word(_("A sum")),
        "product": Word(_("A product")),
        "ratings": Word(
            _("A column for each agency"), offer=Offer.HEADINGS, keys=Offer.AGENCIES, add=_("Add an agency")
        ),
        "whole_years": Word(_("Whole years in a number of months"), offer=Offer.HEADINGS),
        "years_since": Word(_("Whole years since a date"), offer=Offer.HEADINGS),
        "years_until": Word(_("Years until a date"), offer=Offer.HEADINGS),
        "across": Word(
            _("Across the top"),
            choices={
                "cell": _("The cell under each year or term"),
                "years": _("That heading, as years"),
                "date": _("That heading, as a date"),
            },
        ),
        "source": Word(
            _("The source"),
            choices={
                "file": _("The file's name"),
                "sheet": _("The sheet's name"),
                "row": _("The row's number"),
                "curve": _("The curve's name, from its date"),
            },
        ),
        "with": Word(_("Joined with"), usual=False),
        "times": Word(_("Multiply by"), _TIMES, usual=False),
        "if_blank": Word(_("If empty, use"), usual=False),
    },
    Condition: {
        "column": Word(_("Column of the file"), offer=Offer.HEADINGS),
        "is": Word(_("is one of"), _EACH_LINE),
        "is_not": Word(_("is none of"), _EACH_LINE),
        "starts_with": Word(_("starts with"), _EACH_LINE),
        "contains": Word(_("contains"), _EACH_LINE),
        "blank": Word(_("is empty"), choices={"true": _("is empty"), "false": _("is not empty")}),
        "above": Word(_("is above")),
        "below": Word(_("is below")),
        "plus": Word(_("Before comparing, add"), add=_("Add a value to it"), usual=False),
    },
    LeaveOut: {
        "when": Word(_("Rows that meet these conditions"), add=_CONDITION),
        "because": Word(_("Why they are left out")),
    },
    Codes: {
        "column": Word(_("Column that holds the codes"), offer=Offer.HEADINGS),
        SETS: Word(_("Our columns that they fill"), offer=Offer.COLUMNS),
        "map": Word(_("Code"), add=_("Add a code that is not in this file")),
        "match": Word(
            _("A code is"),
            usual=False,
            choices={
                "whole": _("the whole cell"),
                "prefix": _("how the cell starts"),
                "suffix": _("how the cell ends"),
            },
        ),
    },
    Dated: {
        "in": Word(
            _("Where the date stands"),
            choices={
                "title": _("Above the headings"),
                "column": _("In a column"),
                "file_name": _("In the file's name"),
            },
        ),
        "after": Word(_("After the words")),
        "column": Word(_("Column of dates"), offer=Offer.HEADINGS),
        "take": Word(
            _("Rows to take"),
            choices={
                "all": _("All: each must be of the valuation date"),
                "valuation_date": _("Those of the valuation date"),
                "quarters": _("Curves: that date and seven quarter-ends before"),
            },
        ),
        "days_early": Word(_("Days that it may be early, for holidays"), usual=False),
    },
    Across: {
        "headings": Word(
            _("Those headings are"),
            choices={
                "calendar_years": _("Calendar years, such as 2026"),
                "years": _("Years from the valuation date"),
                "months": _("Months from the valuation date"),
                "terms": _("Terms, such as 3M or 10Y"),
                "dates": _("Dates"),
            },
        ),
        "prefix": Word(_("Text before each number"), usual=False),
        "offset": Word(_("Add to each number"), usual=False),
        "month": Word(_("Month at whose end the amounts fall"), usual=False),
    },
    LookUp: {
        "in": Word(_("The other file's layout"), _("Make that one first, and give it a key."), offer=Offer.LAYOUTS),
        "by": Word(_("Column here that holds its key"), offer=Offer.HEADINGS),
        "columns": Word(_("Columns to bring from it"), offer=Offer.THEIR_HEADINGS),
        "optional": Word(_("A key may be missing there"), usual=False),
    },
    Accounts: {
        "column": Word(_("Column of account numbers"), offer=Offer.HEADINGS),
        "balance": Word(_("An account's balance")),
        "balanced": Word(_("All the balances must add up to nothing")),
        "totals": Word(_("Totals"), _("An account goes to the total with its longest prefix."), add=_("Add a total")),
    },
    AccountTotal: {
        "prefixes": Word(_("Accounts that start with"), _EACH_LINE),
        "table": Word(_("Our table"), offer=Offer.TABLES),
        "column": Word(_("Our column"), offer=Offer.COLUMNS),
        "with": Word(_("The rest of that row"), offer=Offer.CODES, keys=Offer.COLUMNS, add=_OUR_COLUMN),
        "times": Word(_("Multiply by"), _("-1 for credit balances.")),
        "also": Word(_("These accounts are also in other totals"), usual=False),
        "agrees_with": Word(_("Make no row, but check it against these layouts"), offer=Offer.LAYOUTS, usual=False),
        "leave_out": Word(_("Or leave them out, because"), usual=False),
    },
}

FIRST = ("name", "unit")
MAIN = ("across", "tables", "accounts")
FOLDED: Mapping[StrOrPromise, tuple[str, ...]] = {
    _("Totals, the date, and rows left out"): ("total_rows", "control", "tolerance", "dated", "leave_out"),
    _("Empty cells and other files"): ("blanks", "fill_down", "look_ups", "key"),
}
OTHER_SHAPES = _("Other shapes of sheet")
THE_REST = _("How the file is recognised")
PASSED_OVER = ("name", "pass_over", "file", "sheet", "headings", "description")
"""The sections of a layout's form, and all that it asks of a sheet that is not to be read."""


def word_of(shape: Shape) -> Word:
    return WORDS[shape.owner or Layout].get(shape.word) or Word(shape.word, usual=False)
