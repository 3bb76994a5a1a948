"""`rbcweb stress`: a life return's stress test, with no server or database."""

from argparse import Namespace
from pathlib import Path

from calc import stress
from calc.tables.data import Return
from calc.tables.reader import read_return
from calc.tables.stress import STRESS
from rbcweb.commands.calc import configure, report
from rbcweb.commands.printout import stress_text

__all__ = ["configure", "run"]


def run(options: Namespace) -> int:
    return report(options, _read, stress_text)


def _read(path: Path) -> Return:
    """As a stress test whatever it holds, so that a plain life return is told what it lacks."""
    return read_return(path, [STRESS], check=stress.check)
