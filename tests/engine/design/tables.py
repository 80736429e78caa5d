"""Short calls of the functions that take the table of walls."""

from tests.support import kw


def wall(name="A", direction="x", kind="masonry", t=0.3, length=4, o=0, **optional):
    given = [optional.get(key) for key in ("area", "phi", "span", "x", "y", "footing")]
    return [name, direction, kind, t, length, o, 4, 2, *given]


def vertical(*walls, height=3, fd=2, rho=0.75):
    """Floors of 12 and 3 kN/m² and 6 m of wall; the roof has 7 and 1.2 kN/m², over 2.8 m."""
    return kw("KW_WALLS_VERTICAL", list(walls), 12, 3, 6, 10, 25, 0.4, 1.35, 1.5, fd, 16, height, rho, 7, 1.2, 2.8)


def shares(*walls, mass=(None, None), openings=True):
    moduli = (5000, 2000, 30000, 12500)
    return kw("KW_WALLS_SHARES", list(walls), 6, *moduli, 3.33, openings, 100, 80, 500, 400, 1.6, 10, 8, *mass)


def seismic(one, moment, construction="confined", net=True, as_masonry=False, fvk=None, steel=None, beside=()):
    """The row of the first wall, or an error."""
    walls = [one, *beside]
    forces = [[270, 100]] * len(walls), [[90, moment]] * len(walls)
    strengths = (4.5, 0.2, 0.65, 1.5, 500, 25, 1.5)
    found = kw("KW_WALLS_SEISMIC", walls, *forces, 0.3, construction, *strengths, 0.25, net, as_masonry, fvk, steel)
    return found[0] if isinstance(found, list) else found
