"""Invented returns, for examples, the demo and tests."""
