"""Why a life insurer's ratio moved between two returns."""

from calc.analysis.movement.movers import Mover
from calc.analysis.movement.steps import CAUSES
from calc.analysis.movement.switches import SWITCHES, Switch
from calc.analysis.movement.waterfall import Level, Movement, Step, compare

__all__ = ["CAUSES", "SWITCHES", "Level", "Movement", "Mover", "Step", "Switch", "compare"]
