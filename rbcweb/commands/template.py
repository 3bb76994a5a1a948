"""`rbcweb template`: a workbook to fill in, or an example of an insurer's own files."""

import sys
from argparse import ArgumentParser, Namespace
from datetime import date, timedelta
from pathlib import Path

from calc.kinds import KINDS
from calc.samples import examples
from calc.samples.own_files.quarter import own_files, own_layouts
from calc.tables.life import LIFE
from calc.tables.workbook import blank_workbook, filled_workbook

EXAMPLES = {name: kind.example for name, kind in KINDS.items() if kind.example}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=KINDS, metavar="KIND", help="the kind of return: %(choices)s")
    parser.add_argument("file", type=Path, metavar="FILE", help="the .xlsx file to write")
    parser.add_argument("--example", action="store_true", help="fill it with an invented company's latest return")
    parser.add_argument(
        "--own-files",
        action="store_true",
        help="make FILE a folder, with the life example as other systems export it in files/, and their layouts/",
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")


def run(options: Namespace) -> int:
    file: Path = options.file
    if options.own_files:
        return _write_own_files(options.kind, file, options.force)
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
    return filled_workbook(EXAMPLES[kind](_last_quarter_end()))


def _write_own_files(kind: str, folder: Path, force: bool) -> int:
    if kind != LIFE.name:
        return _refuse(f"Only {LIFE.name} has an example of own files.")
    try:
        if folder.is_dir() and any(folder.iterdir()) and not force:
            return _refuse(f"{folder} is not empty. Choose another name, or write into it with --force.")
        folder.mkdir(parents=True, exist_ok=True)
        for part, files in _own_quarter().items():
            (folder / part).mkdir(exist_ok=True)
            for name, content in files.items():
                (folder / part / name).write_bytes(content)
    except OSError as problem:
        return _refuse(f"Cannot write {folder}: {problem.strerror}.")
    print(f"Wrote {folder / 'files'} and {folder / 'layouts'}")
    return 0


def _own_quarter() -> dict[str, dict[str, bytes]]:
    return {
        "files": own_files(examples.life(_last_quarter_end())),
        "layouts": {f"{layout.name}.yaml": layout.to_yaml().encode() for layout in own_layouts()},
    }


def _last_quarter_end() -> date:
    today = date.today()
    return date(today.year, today.month - (today.month - 1) % 3, 1) - timedelta(days=1)


def _refuse(reason: str) -> int:
    print(reason, file=sys.stderr)
    return 1
