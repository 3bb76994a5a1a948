"""From an upload to an accepted return: who may do what, and one function for each step."""
