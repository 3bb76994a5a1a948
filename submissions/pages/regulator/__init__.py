"""The pages of a regulator's staff and admin."""
