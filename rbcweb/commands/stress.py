"""`rbcweb stress`: a life return's stress test, with no server or database."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from calc import stress
from calc.layouts import Layout
from calc.layouts.reading import read_with_layouts
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from calc.tables.stress import STRESS
from calc.tables.workbook import filled_workbook
from calc.text import Text
from rbcweb.commands import calc
from rbcweb.commands.files import write_new
from rbcweb.commands.printout import as_json, notice_text, stress_text

_WROTE = Text("Wrote {file}", "บันทึก {file} แล้ว")


def configure(parser: ArgumentParser) -> None:
    calc.add_common_options(parser)
    parser.add_argument(
        "--roll",
        type=Path,
        metavar="FILE",
        help="take the plan as the fourth quarter's, and write the year-end life return to a new .xlsx file",
    )


def run(options: Namespace) -> int:
    if options.roll:
        return calc.attempt(options, _read, partial(_roll, options))
    return calc.report(options, _read, stress_text)


def _roll(options: Namespace, ret: Return, rulebook: Rulebook) -> calc.Said:
    file, language = options.roll, options.language
    write_new(file, filled_workbook(stress.roll_to_year_end(ret, rulebook)))
    if options.json:
        return as_json({"file": str(file), "warnings": [each.to_data() for each in ret.warnings]}), ret.warnings
    return notice_text(_WROTE.format(file=file), ret.warnings, language), ret.warnings


def _read(path: Path, layouts: Sequence[Layout]) -> Return:
    """As a stress test whatever it holds, so that a plain life return is told what it lacks."""
    return read_with_layouts(path, [STRESS], layouts, check=stress.check)
