"""From a calculated version to an accepted one: who may do what, and one function for each step."""
