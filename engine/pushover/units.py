"""What a slip of unit leaves behind in a capacity curve. The bounds are ours, and each takes numbers or terms.

T*² goes as mass times displacement over force, and Fy*/m* as force over mass, so a slip in any of the three moves one
of them. For storeys of 3 m, EN 1998-1 (4.6) gives T1 = 0.114·n^0.75; T* may be a third of that, or three times it.
"""

from typing import Any

from engine.model import Masonry

SHORTEST, LONGEST = 0.04, 0.35
"""T*/n^0.75 in s."""
WEAKEST, STRONGEST = 0.5, 15
"""Fy*/m* in m/s²."""
NEAREST, FARTHEST, FARTHEST_EACH_STOREY = 0.004, 0.4, 0.06
"""The ultimate displacement in m: from a drift of 0.4% in a pier 1 m high, to 2% in every storey."""
LIGHTEST_FLOOR = 1
"""kN/m². A floor that people use weighs more; in t/m² it weighs less."""
HIGHEST_STRESS, MOST_OF_CRUSHING = 1, 0.4
"""σ0 in MPa, and N over the crushing force. Up to half of that force, more load makes a pier stronger in every mode."""
MOST_CRACKING, MOST_BOND = 0.08, 0.15
"""τ0/fm and fv0/fm."""
LEAST_MODULUS, MOST_SHEAR_MODULUS = 150, 0.5
"""E/fm and G/E."""


def odd_system(period: Any, strength: Any, storeys: Any) -> Any:
    """Whether T* in s, or Fy*/m* in m/s², is implausible for a masonry building of so many storeys."""
    odd_period = (period < SHORTEST * storeys**0.75) | (period > LONGEST * storeys**0.75)
    return odd_period | (strength < WEAKEST) | (strength > STRONGEST)


def odd_displacement(ultimate: Any, storeys: Any) -> Any:
    """The same for the ultimate displacement, in m, of a curve that was typed."""
    return (ultimate < NEAREST) | (ultimate > FARTHEST) | (ultimate > FARTHEST_EACH_STOREY * storeys)


def light_floors(heaviest: Any, storeys: Any) -> Any:
    """Whether the heaviest floor load, in kN/m², is too light for a building that has more than a roof."""
    return (storeys > 1) & (heaviest < LIGHTEST_FLOOR)


def heavy_load(stress: Any, axial: Any, crushing: Any) -> Any:
    """Whether σ0 in MPa, or N beside the crushing force, is unusually high for a pier."""
    return (stress > HIGHEST_STRESS) | (axial > MOST_OF_CRUSHING * crushing)


def strong_in_shear(fm: Any, tau0: Any, fv0: Any) -> Any:
    """Whether a shear strength is too high for the compressive strength."""
    return (tau0 > MOST_CRACKING * fm) | (fv0 > MOST_BOND * fm)


def odd_moduli(fm: Any, e_mod: Any, g_mod: Any) -> Any:
    """Whether fm is too high for E, or G is."""
    return (e_mod < LEAST_MODULUS * fm) | (g_mod > MOST_SHEAR_MODULUS * e_mod)


def odd_masonry(masonry: Masonry) -> bool:
    """Whether its strengths and moduli do not fit each other."""
    fm = masonry.fm
    return bool(strong_in_shear(fm, masonry.tau0, masonry.fv0 or 0) or odd_moduli(fm, masonry.e_mod, masonry.g_mod))
