"""`rbcweb template`: a workbook to fill in."""

import sys
from argparse import ArgumentParser, Namespace
from datetime import date, timedelta
from pathlib import Path

from calc.kinds import KINDS
from calc.tables.workbook import blank_workbook, filled_workbook

EXAMPLES = {name: kind.example for name, kind in KINDS.items() if kind.example}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=KINDS, metavar="KIND", help="the kind of return: %(choices)s")
    parser.add_argument("file", type=Path, metavar="FILE", help="the .xlsx file to write")
    parser.add_argument("--example", action="store_true", help="fill it with an invented company's latest return")
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")


def run(options: Namespace) -> int:
    file: Path = options.file
    if file.suffix.lower() != ".xlsx":
        return _refuse(f"{file} must end in .xlsx.")
    if options.example and options.kind not in EXAMPLES:
        return _refuse(f"There is no example of {options.kind}. Leave out --example for a blank workbook.")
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
