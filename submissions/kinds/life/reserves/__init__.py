"""Reserves valued from policies: their part of a report, and one policy's projection."""
