"""Layouts: how a company's own files become rows of our tables."""

from calc.layouts.applying import Trial, trial
from calc.layouts.documents import InvalidLayout, Problem
from calc.layouts.library import read_layouts, shipped
from calc.layouts.sources import sheets
from calc.layouts.vocabulary import Layout

__all__ = ["InvalidLayout", "Layout", "Problem", "Trial", "read_layouts", "sheets", "shipped", "trial"]
