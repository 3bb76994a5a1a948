"""A return as it is kept: its file, rows, result and lines, and the period and rulebook that it falls under."""
