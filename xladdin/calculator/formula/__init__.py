"""Parsing formulas and evaluating them with Excel's rules for references, arrays and errors."""
