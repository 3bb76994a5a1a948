"""The stress test's own pages."""
