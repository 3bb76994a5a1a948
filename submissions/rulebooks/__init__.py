"""Drafting, trying and publishing versions of the rulebooks."""
