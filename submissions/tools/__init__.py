"""What an operator runs on a whole installation."""
