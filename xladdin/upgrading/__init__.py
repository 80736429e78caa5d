"""Carrying a workbook of any earlier format into today's template."""
