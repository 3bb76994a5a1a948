"""A financial business group's capital ratios under SorNorSor 11/2562, at Solo and at Full Consolidation.

Each level takes the same steps: `perimeter`, `holdings`, `minorities`, `capital` up to Net CET1, `thresholds`,
the three risks, the rest of `capital`, and `ratios`. `calculation` puts them in that order.
"""

from calc.group.calculation import calculate
from calc.group.checks import check
from calc.group.rulebook import group_rulebook

__all__ = ["calculate", "check", "group_rulebook"]
