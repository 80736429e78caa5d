"""A flat arch loses rise as its tie stretches, and may snap through before the tie reaches its force."""

import math
from dataclasses import replace

from engine.kinematics.chain import Case
from engine.kinematics.virtual_work import Force

STEEL_MODULUS = 210_000.0
"""MPa"""


def stretched(arch: Case, fy: float) -> Case:
    """The arch with its holding forces lowered to the greatest H·f on the way, for a tie as long as the span L.

    At the share x of its force T the tie is x·L·fy/E longer, so the rise f0 falls to f = √(f0² − k·x), with
    k = L²·fy/(2·E). With the abutment's R, (R + x·T)·f is greatest at x = (2·T·f0² − k·R)/(3·k·T).
    """
    chain = arch.chain
    start, crown, end = (joint.at for joint in chain.joints)
    rise, loss = crown[0] - start[0], (end[1] - start[1]) ** 2 * fy / (2 * STEEL_MODULUS)
    tie, abutment = (sum(f.f for f in chain.forces if f.kind is kind) for kind in (Force.TIE, Force.RESTRAINT))
    if not tie:
        return arch
    share = min(max((2 * tie * rise**2 - loss * abutment) / (3 * loss * tie), 0), 1)
    kept = (abutment + share * tie) * math.sqrt(rise**2 - loss * share) / ((abutment + tie) * rise)
    forces = [force if force.kind is Force.THRUST else replace(force, f=kept * force.f) for force in chain.forces]
    return replace(arch, chain=replace(chain, forces=forces))
