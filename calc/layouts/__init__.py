"""Layouts: how a company's own files become rows of our tables."""

from calc.layouts.documents import InvalidLayout, Problem
from calc.layouts.library import read_layouts, shipped
from calc.layouts.vocabulary import Layout

__all__ = ["InvalidLayout", "Layout", "Problem", "read_layouts", "shipped"]
