"""The capacity curve of a chain, by finite rotations (Demšić and Sruk 2021; Circolare 2019, C8.7.1.2.1.2 and 3)."""

from dataclasses import dataclass

import numpy as np

from engine.guards import Floats, require
from engine.kinematics.activation import Activation, activate, force_headings, resting, stabilising_travel
from engine.kinematics.chain import Chain, LoadKind, PointForce, heading
from engine.kinematics.path import between, follow
from engine.kinematics.solver import Linkage
from engine.kinematics.virtual_work import Force, activation_acceleration
from engine.rules import check_fields

_SAMPLES = 1200
_STALLED = 0.1
"""The path ends where the control point, or the weights, advance at this share of their first rate."""
_JUST = 1e-9

RULES = {
    "tie_length": ">0; optional; usual 1..40",
    "yield_strain_pct": ">0; usual 0.05..0.5",
    "break_strain_pct": ">0; usual 0.1..10",
    "slip": ">0; optional; usual 0.01..0.4",
    "bearing": ">0; optional; usual 0.02..0.5",
}


@dataclass(frozen=True)
class Restraints:
    """How the forces change as the wall moves. Lengths in m.

    A tie starts slack, stretches to its full force at the yield strain, and breaks. Friction fades linearly, to nothing
    when its point has moved by `slip`. Without `tie_length` or `slip`, those forces are left out of the curve, as a
    restraint always is. A floor loses its seat when its point has moved by `bearing`.
    """

    tie_length: float | None = None
    yield_strain_pct: float = 0.11
    break_strain_pct: float = 1.0
    slip: float | None = None
    bearing: float | None = None

    def __post_init__(self) -> None:
        check_fields(self, RULES)
        require(self.break_strain_pct >= self.yield_strain_pct, "tie_strain_breaking_must_not")

    def stretch(self, strain_pct: float) -> float:
        return (self.tie_length or np.inf) * strain_pct / 100

    def share(self, kind: Force, travel: Floats) -> Floats:
        """Of a force's full value, after its point has moved by `travel`, if it does not break."""
        if kind is Force.TIE:
            return np.clip(travel / self.stretch(self.yield_strain_pct), 0, 1)
        if kind is Force.FRICTION and self.slip:
            return np.clip(1 - np.abs(travel) / self.slip, 0, 1)
        return np.full_like(travel, kind is Force.THRUST)


@dataclass(frozen=True)
class CapacityCurve:
    """a* in m/s² against d* in m. d* = `scale`·dk, where dk is the displacement of the control point,
    whose virtual displacement at rest is `control_dx`.

    `d0` is where a* vanishes under the forces that last until then, and `a0` and `bare_d0` are the
    curve's ends without ties or friction.
    `tie_failure` is where a tie breaks and takes more than half of the greatest a* with it, and `unseating` where a
    floor loses its seat; either is infinite if it does not happen. `corners` are the d* of the kinks and jumps.
    """

    d: Floats
    a: Floats
    scale: float
    control_dx: float
    d0: float
    a0: float
    bare_d0: float
    tie_failure: float
    unseating: float
    corners: Floats

    def at(self, d: float) -> float:
        return float(np.interp(d, self.d, self.a))

    def outline(self, points: int) -> tuple[Floats, Floats]:
        """So many points that keep the corners, for a chart."""
        end = max(self.d0, float(self.d[self.a > 0].max(initial=0)))
        corners = self.corners[self.corners < end][: points // 2]
        d = np.sort(np.concatenate([np.linspace(0, end, points - len(corners)), corners]))
        return d, np.maximum(np.interp(d, self.d, self.a), 0)


@dataclass(frozen=True)
class _Track:
    """Against dk, in columns: ΣP·x, ΣP·z, each load's x and each force's travel; and their slopes."""

    dk: Floats
    values: Floats
    slopes: Floats

    def reaching(self, column: int, travel: float) -> float:
        """The dk at which a column first moves by `travel`."""
        dk = np.linspace(0, self.dk[-1], _SAMPLES)
        moved = np.abs(between(self.dk, self.values[:, [column]], self.slopes[:, [column]], dk)[0][:, 0])
        return float(np.interp(travel, np.maximum.accumulate(moved), dk, right=np.inf))


def _control(chain: Chain, solved: Activation) -> int:
    marked = [n for n, load in enumerate(chain.loads) if load.kind is LoadKind.CONTROL]
    # Round-off must not decide between weights that move alike: the highest is taken.
    farthest = np.flatnonzero(solved.dx >= solved.dx.max() * (1 - 1e-9)).tolist()
    control = marked[0] if marked else int(max(farthest, key=lambda load: chain.loads[load].at[2]))
    require(len(marked) <= 1 and solved.dx[control] > 0, "most_one_control_point_one")
    return control


def _track(chain: Chain, solved: Activation, control: int) -> _Track:
    count, outward, headings = len(chain.loads), np.array(heading(chain.azimuth)), force_headings(chain)
    lifted, holding = solved.p * resting(chain), np.array([f.f * (f.kind is not Force.THRUST) for f in chain.forces])

    def columns(vectors: Floats) -> Floats:
        x, travel = vectors[:count] @ outward, (vectors[count:] * headings).sum(axis=1)
        return np.concatenate([[solved.p @ x, lifted @ vectors[:count, 2]], x, travel])

    blocks = np.array([load.block for load in chain.loads] + [force.block for force in chain.forces])
    points = np.array([load.at for load in chain.loads] + [force.at for force in chain.forces], dtype=np.float64)
    values, slopes, first = [], [], None
    for moved, moving in follow(Linkage(chain.joints), solved.motion, blocks, points):
        rate = columns(moving)
        pace = rate[[0, 2 + control]] / np.linalg.norm(moving[:count])
        first = pace if first is None else first
        if (pace < _STALLED * first).any():
            break
        values.append(columns(moved))
        slopes.append(rate / rate[2 + control])
        thrusts = sum(f.f * abs(d) for f, d in zip(chain.forces, rate[2 + count :], strict=True) if d < 0)
        if len(values) > 1 and rate[1] + holding @ np.abs(rate[2 + count :]) + thrusts < 0:
            break
    require(len(values) > 1, "chain_locks_as_it_moves")
    return _Track(np.array(values)[:, 2 + control], np.array(values), np.array(slopes))


def _first_zero(dk: Floats, alpha: Floats) -> float:
    """Where α, having been positive, first vanishes; the end of the path if it does not."""
    falls = np.flatnonzero((alpha[:-1] > 0) & (alpha[1:] <= 0))
    if not len(falls):
        return float(dk[-1]) if alpha[-1] > 0 else 0.0
    n = falls[0]
    return float(dk[n] + (dk[n + 1] - dk[n]) * alpha[n] / (alpha[n] - alpha[n + 1]))


def _events(force: PointForce, column: int, track: _Track, restraints: Restraints) -> tuple[float, float]:
    """The dk at which a force yields or has faded, and that at which it breaks."""
    if force.kind is Force.TIE and force.f > 0 and track.slopes[0, column] > 0:
        strains = (restraints.yield_strain_pct, restraints.break_strain_pct)
        yields, breaks = (track.reaching(column, restraints.stretch(strain)) for strain in strains)
        return yields, breaks
    fades = force.kind is Force.FRICTION
    return track.reaching(column, restraints.slip) if fades and restraints.slip else np.inf, np.inf


def _work_of_forces(chain: Chain, restraints: Restraints, travels: Floats, rates: Floats) -> Floats:
    """A column for each force: its stabilising work for a unit of dk, if it does not break."""
    work = np.zeros_like(travels)
    for n, force in enumerate(chain.forces):
        reached = force.f * restraints.share(force.kind, travels[:, n])
        work[:, n] = reached * stabilising_travel(force.kind, rates[:, n])
    return work


def _tie_failure(dk: Floats, alpha: Floats, breaks: Floats) -> float:
    """The first dk at which a tie breaks and leaves less than half of the greatest α so far."""
    for breaking in np.sort(breaks[breaks < dk[-1]]):
        left, greatest = np.interp(breaking * (1 + _JUST), dk, alpha), alpha[dk <= breaking].max()
        if left < greatest / 2:
            return float(breaking)
    return np.inf


def _unseating(chain: Chain, track: _Track, bearing: float | None) -> float:
    """The first dk at which a floor has moved by its bearing length."""
    if not bearing:
        return np.inf
    floors = [n for n, load in enumerate(chain.loads) if load.kind is LoadKind.FLOOR and load.p > 0]
    return min((track.reaching(2 + n, bearing) for n in floors), default=np.inf)


def spectral_displacement(control: float, control_dx: float, p_dx: float, p_dx2: float) -> float:
    """d* in m for a displacement of the `control` point, Circolare 2019 (C8.7.1.4). The sums are ΣP·δx and ΣP·δx²."""
    return control * p_dx2 / (control_dx * p_dx)


def friction_slip(overlap: float) -> float:
    """How far toothed walls slip before their friction has faded, in m, if each course fades over the `overlap`."""
    return 2 * overlap / 3


def capacity_curve(
    chain: Chain, restraints: Restraints | None = None, confidence_factor: float = 1.35, moving_only: bool = False
) -> CapacityCurve:
    """Push a chain until it falls. One that is already unstable under gravity is refused."""
    solved, restraints = activate(chain), restraints or Restraints()
    solved.require_stable()
    control, start = _control(chain, solved), 2 + len(chain.loads)
    track = _track(chain, solved, control)
    events = np.array([_events(f, start + n, track, restraints) for n, f in enumerate(chain.forces)]).reshape(-1, 2)
    breaks = events[:, 1]
    corners = np.unique(np.concatenate([events.ravel(), breaks * (1 + _JUST)]))
    corners = corners[corners < track.dk[-1]]
    dk = np.union1d(np.linspace(0, track.dk[-1], _SAMPLES), corners)
    values, slopes = between(track.dk, track.values, track.slopes, dk)

    advance, lift = slopes[:, 0], slopes[:, 1]
    work = _work_of_forces(chain, restraints, values[:, start:], slopes[:, start:]) * (dk[:, None] <= breaks)
    alpha = (lift + work.sum(axis=1)) / advance
    broken = breaks <= _first_zero(dk, alpha)
    lasting = (lift + work[:, ~broken].sum(axis=1)) / advance

    sums = solved.sums
    scale = spectral_displacement(1.0, float(solved.dx[control]), float(sums.p_dx), float(sums.p_dx2))
    to_a = float(activation_acceleration(1, sums.mass_fraction(moving_only), confidence_factor))
    thrusts = np.array([force.kind is Force.THRUST for force in chain.forces], dtype=bool)
    return CapacityCurve(
        d=scale * dk,
        a=to_a * alpha,
        scale=scale,
        control_dx=float(solved.dx[control]),
        d0=scale * _first_zero(dk, lasting),
        a0=to_a * max(float(sums.alpha0(solved.work[thrusts].sum())), 0),
        bare_d0=scale * _first_zero(dk, lift + work[:, thrusts].sum(axis=1)),
        tie_failure=scale * _tie_failure(dk, alpha, breaks),
        unseating=scale * _unseating(chain, track, restraints.bearing),
        corners=scale * corners,
    )
