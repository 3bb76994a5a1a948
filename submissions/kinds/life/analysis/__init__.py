"""Analyses of a stored life return. None of them changes it."""
