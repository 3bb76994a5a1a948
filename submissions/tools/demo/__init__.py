"""The invented companies and people of the demo."""
