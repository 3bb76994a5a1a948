"""A financial group's return: its report, and what its preparer confirms."""
