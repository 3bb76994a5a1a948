"""The `rbcweb` command. Its own subcommands start without Django; any other is Django's."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from calc import ENGINE_VERSION

COMMANDS = {
    "calc": "calculate a return from a workbook, zip or folder",
    "stress": "run the stress test of a life return with a plan",
    "template": "write a blank or example workbook",
    "adopt": "copy a layout that comes with rbcweb into your folder of layouts",
    "verify": "check a signed package, and calculate its figures again",
    "demo": "run the application on this machine, with demonstration data",
}
"""Each is the module of that name in `rbcweb.commands`, imported only when it is run."""


def main(argv: Sequence[str] | None = None) -> int:
    """The exit status: 0 on success, 1 for bad input, 2 for a wrong command line."""
    arguments = list(sys.argv[1:] if argv is None else argv) or ["--help"]
    name = arguments[0]
    if name not in COMMANDS and not name.startswith("-"):
        return _django(arguments)
    _print_utf8()
    gc.set_threshold(100_000)  # loading libraries and rows makes many objects, and almost no cycles to collect
    options = _parser(name).parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rbcweb",
        description="Compute, certify and file Thai capital adequacy returns.",
        epilog="Any other command, such as migrate, goes to Django. `rbcweb help` lists those.",
    )
    parser.add_argument("--version", action="version", version=f"rbcweb {ENGINE_VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if name == chosen:
            module = import_module(f"rbcweb.commands.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser


def _django(arguments: list[str]) -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rbcweb.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(["rbcweb", *arguments])
    return 0


def _print_utf8() -> None:
    """Thai must survive a pipe whose default encoding has no Thai, as on Windows."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
