"""The append-only, hash-chained log of every action and download."""
