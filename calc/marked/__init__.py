"""The user's own workbook, with the cells of its findings marked and explained."""
