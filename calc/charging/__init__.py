"""How any kind of return writes a charge: its rates, its lines and their reasons."""
