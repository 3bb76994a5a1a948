"""`rbcweb template`: a workbook to fill in."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from datetime import date, timedelta
from pathlib import Path

from calc.kinds import KINDS
from calc.samples.group import sample_group
from calc.samples.life import sample_life
from calc.samples.policies import EXAMPLE_POINTS
from calc.samples.stress import sample_stress
from calc.tables.data import Return
from calc.tables.workbook import blank_workbook, filled_workbook

EXAMPLES: Mapping[str, Callable[[date], Return]] = {
    "life": lambda day: sample_life("Example Life", day, model_points=EXAMPLE_POINTS),
    "stress": lambda day: sample_stress("Example Life", date(day.year - (day.month < 12), 12, 31)),
    "bank_group": lambda day: sample_group("Example Bank Group", day),
}
"""Each takes the last quarter's end. A stress test opens at the end of a year."""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=KINDS, metavar="KIND", help="the kind of return: %(choices)s")
    parser.add_argument("file", type=Path, metavar="FILE", help="the .xlsx file to write")
    parser.add_argument("--example", action="store_true", help="fill it with an invented company's latest return")
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")


def run(options: Namespace) -> int:
    file: Path = options.file
    if file.suffix.lower() != ".xlsx":
        return _refuse(f"{file} must end in .xlsx.")
    try:
        if file.is_file() and file.stat().st_size and not options.force:
            return _refuse(f"{file} already exists. Choose another name, or replace it with --force.")
        file.write_bytes(_workbook(options.kind, options.example))
    except OSError as problem:
        return _refuse(f"Cannot write {file}: {problem.strerror}.")
    print(f"Wrote {file}")
    return 0


def _workbook(kind: str, example: bool) -> bytes:
    if not example:
        return blank_workbook(KINDS[kind].schema)
    today = date.today()
    last_quarter_end = date(today.year, today.month - (today.month - 1) % 3, 1) - timedelta(days=1)
    return filled_workbook(EXAMPLES[kind](last_quarter_end))


def _refuse(reason: str) -> int:
    print(reason, file=sys.stderr)
    return 1
