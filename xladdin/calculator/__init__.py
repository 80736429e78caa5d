"""A spreadsheet calculator: it reads a workbook, computes its formulas and stores their values."""
