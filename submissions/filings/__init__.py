"""Uploads, and the filings and periods that they belong to."""
