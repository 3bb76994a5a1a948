"""Telling people when it is their turn."""
