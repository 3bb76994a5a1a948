"""Benchmarks. They are run by `make bench`, and are no part of the product."""
