"""EN 1990: combinations of a permanent and one variable action, in any one unit. Both act unfavourably."""

from engine.checks.terms import Term
from engine.codes.clauses import COMPARED, Standard

EN = Standard("EN 1990")
GAMMA_G, GAMMA_Q = 1.35, 1.5
"""Recommended in table A1.2(B)."""


@EN.rule("(6.10)", COMPARED)
def ultimate(gamma_g: Term, permanent: Term, gamma_q: Term, variable: Term) -> Term:
    return gamma_g * permanent + gamma_q * variable


@EN.rule("(6.14b)", COMPARED)
def characteristic(permanent: Term, variable: Term) -> Term:
    return permanent + variable


@EN.rule("(6.16b)", COMPARED)
def quasi_permanent(permanent: Term, lasting: Term) -> Term:
    """`lasting` is ψ2 times the variable action."""
    return permanent + lasting
