"""Regulatory parameters as dated, cited data."""
