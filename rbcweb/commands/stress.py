"""`rbcweb stress`: a life return's stress test, with no server or database."""

import json
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from calc import stress
from calc.findings import InvalidReturn
from calc.rulebooks.book import Rulebook
from calc.tables.data import Return
from calc.tables.reader import read_return
from calc.tables.stress import STRESS
from calc.tables.workbook import filled_workbook
from rbcweb.commands import calc
from rbcweb.commands.marking import UNWRITABLE
from rbcweb.commands.printout import stress_text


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
    file: Path = options.roll
    if file.suffix.lower() != ".xlsx":
        raise InvalidReturn([UNWRITABLE.saying(path=file, reason="it does not end in .xlsx").at()])
    content = filled_workbook(stress.roll_to_year_end(ret, rulebook))
    try:
        with file.open("xb") as new:
            new.write(content)
    except OSError as problem:
        raise InvalidReturn([UNWRITABLE.saying(path=file, reason=problem.strerror).at()]) from problem
    return json.dumps({"file": str(file)}, ensure_ascii=False) if options.json else f"Wrote {file}", ret.warnings


def _read(path: Path) -> Return:
    """As a stress test whatever it holds, so that a plain life return is told what it lacks."""
    return read_return(path, [STRESS], check=stress.check)
