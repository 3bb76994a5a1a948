"""What can be downloaded of a return: its workbook, its report, its receipt and its signed package."""
