"""The pages of a financial group's application for permission."""
