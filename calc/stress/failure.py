"""Stress to failure: how far the curve can fall at once before the ratio reaches the action level (reading S7)."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil

import numpy as np

from calc.figures import Figure, settled
from calc.life.position import Position
from calc.rulebooks.book import Rules
from calc.text import Text

STEP_BPS = 5
"""The ratio need not fall steadily, so the first crossing is looked for in steps no longer than this."""

_TICKS_A_BP = 100
_GUESSES = 4


@dataclass(frozen=True)
class Failure:
    """Falls are positive, in basis points. `points` pairs each fall that was tried with its ratio, in order."""

    shift_bps: float
    reached: bool
    floor_bps: float
    points: list[tuple[float, float]]


def floor_bps(opening: Position) -> float:
    """The fall that takes the shortest rate to 0."""
    years = np.array([opening.rules["stress_failure_floor_months"].value / 12])
    return max(settled(float(opening.spot.rate(years)[0]) * 10_000), 0.0)


def search(car_pct: Callable[[float], float], level_pct: float, floor: float) -> Failure:
    """The smallest fall up to `floor`, to a hundredth of a basis point, at which `car_pct` is at most the level."""
    ratios: dict[int, float] = {}
    last = ceil(settled(floor * _TICKS_A_BP))

    def bps(tick: int) -> float:
        return min(tick / _TICKS_A_BP, floor)

    def margin(tick: int) -> float:
        if tick not in ratios:
            ratios[tick] = car_pct(bps(tick))
        return settled(ratios[tick]) - level_pct

    safe = fall = 0
    while margin(fall) > 0 and fall < last:
        safe, fall = fall, min(fall + STEP_BPS * _TICKS_A_BP, last)
    reached = margin(fall) <= 0
    if reached:
        fall = _crossing(margin, safe, fall)
    return Failure(bps(fall), reached, floor, [(bps(tick), ratio) for tick, ratio in sorted(ratios.items())])


def failure_figures(failure: Failure, rules: Rules) -> list[Figure]:
    level, within = rules["stress_action_level"], rules["stress_failure_action_bps"]
    terms = {"level": level.value, "within": within.value}
    shift = Text(
        "The smallest immediate parallel fall at which the ratio is {level}% or less, or else the fall that takes the shortest rate to 0.",
        "อัตราผลตอบแทนที่ลดลงทันทีแบบขนานน้อยที่สุดซึ่งทำให้อัตราส่วนไม่เกินร้อยละ {level} หากไม่ถึง ให้ใช้จุดที่อัตราระยะสั้นที่สุดเป็น 0",
    )
    action = Text(
        "Required when a fall of {within} basis points or less takes the ratio to {level}%.",
        "ต้องมีเมื่ออัตราผลตอบแทนลดลงไม่เกิน {within} bps แล้วทำให้อัตราส่วนลดลงถึงร้อยละ {level}",
    )
    reached = Text("The ratio reaches {level}%", "อัตราส่วนลดลงถึงร้อยละ {level}")
    fall = Text("Fall in the yield curve", "อัตราผลตอบแทนที่ลดลง")
    required = failure.reached and failure.shift_bps <= within.value
    return [
        Figure("shift_bps", fall, failure.shift_bps, level.clause, shift.format(**terms), unit="bps"),
        Figure("reached", reached.format(**terms), float(failure.reached), level.clause, unit="flag"),
        action_required(required, within.clause, action.format(**terms)),
    ]


def action_required(required: bool, clause: str, method: Text) -> Figure:
    label = Text("Management action required", "ต้องมีมาตรการของฝ่ายบริหาร")
    return Figure("action_required", label, float(required), clause, method, unit="flag")


def _crossing(margin: Callable[[int], float], safe: int, failed: int) -> int:
    """The ratio is nearly straight over one step, so a few interpolations usually do; halving is the fallback."""
    tries = 0
    while failed - safe > 1:
        share = margin(safe) / (margin(safe) - margin(failed)) if tries < _GUESSES else 0.5
        tick = min(ceil(safe + share * (failed - safe)), failed - 1)
        safe, failed = (tick, failed) if margin(tick) > 0 else (safe, tick)
        tries += 1
    return failed
