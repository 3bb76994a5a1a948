"""`rbcweb adopt`: a shipped layout, as a file of one's own to use and extend."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from calc.layouts import shipped


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("name", choices=[each.name for each in shipped()], metavar="NAME", help="one of: %(choices)s")
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="the folder that --layouts will name")


def run(options: Namespace) -> int:
    layout = next(each for each in shipped() if each.name == options.name)
    file: Path = options.folder / f"{layout.name}.yaml"
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("x", encoding="utf-8") as written:  # one that is there may hold the company's own codes
            written.write(layout.to_yaml())
    except OSError as problem:
        print(f"Cannot write {file}: {problem.strerror}.", file=sys.stderr)
        return 1
    print(f"Wrote {file}\n{layout.description}")
    return 0
