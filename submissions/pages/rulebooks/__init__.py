"""The Rules pages."""
