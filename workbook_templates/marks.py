"""What other code recognises in our workbooks, whatever their language."""

GOOD = "✓"
BAD = "✗"
DOUBT = "⚠"
UNDECIDED = "–"
WAIVED = "○"
"""These signs open every verdict and message, so that they also read without colour.

An incomplete verdict opens with `DOUBT`, and what the engineer has accepted with `WAIVED`.
"""

VERDICT_STYLE = "KW Verdict"

FORMAT_VERSION = 2
"""Stamped into each workbook's properties as `kinewall_format`."""

MARGIN = 3
"""A number within so many rows of an input must be an input itself."""

INPUTS_MARK, SHEET_MARK = "Kinewall inputs", "Kinewall sheet"
"""In the cell `mark` of a sheet that only feeds others, and of any other of ours that is not a mechanism's."""
MECHANISM_MARK = "Kinewall mechanism"
MECHANISM_CELLS = {
    "mark": "A1",
    "problem": "B1",
    "doubt": "C1",
    "description": "E1",
    "z": "F1",
    "alpha0": "G1",
    "a0": "H1",
    "demand": "I1",
    "ratio": "J1",
    "ag_capacity": "K1",
    "ratio_225": "L1",
    "ratio_95": "M1",
    "verdict": "N1",
    "reading_flips": "O1",
    "nonlinear_ratio": "P1",
}
"""Where any mechanism's sheet keeps its results for the summary, in its hidden first row.

The verdict is always that of the linear check of the wall as it stands, without any proposed tie.
"""


def opens_with_digit(typed: object) -> bool:
    """Whether a constant looks like a value and not like a note: a number, or text such as `0,45` or `-25 kN`."""
    return str(typed).strip(" ").replace("-", "")[:1] in tuple("0123456789")
