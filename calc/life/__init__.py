"""A life insurer's capital adequacy ratio under RBC 1 and RBC 2.

`calculate` is `check`, then `prepare`, then `assess`. A stress step or a what-if, whose return follows from one
that is already checked, calls the last two itself.
"""

from calc.life.checks import check
from calc.life.position import Position, prepare
from calc.life.ratio import assess, calculate

__all__ = ["Position", "assess", "calculate", "check", "prepare"]
