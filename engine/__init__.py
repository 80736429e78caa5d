"""Mechanics of masonry buildings. Units: kN, m, s, t; strengths in MPa."""

__version__ = "0.2.0"
