"""Reading, storing and calculating a version, and reading the result back."""
