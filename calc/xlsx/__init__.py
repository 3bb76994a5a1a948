"""Changing a user's .xlsx or .xlsm in place. Start at `editor.Editor`."""
