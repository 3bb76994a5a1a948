"""What `rbcweb template --example` writes. Each takes the last quarter's end."""

from datetime import date

from calc.samples.group import sample_group
from calc.samples.life import sample_life
from calc.samples.policies import EXAMPLE_POINTS
from calc.samples.stress import sample_stress
from calc.tables.data import Return


def life(day: date) -> Return:
    return sample_life("Example Life", day, model_points=EXAMPLE_POINTS)


def stress(day: date) -> Return:
    """A stress test opens at the end of a year."""
    return sample_stress("Example Life", date(day.year - (day.month < 12), 12, 31))


def group(day: date) -> Return:
    return sample_group("Example Bank Group", day)
