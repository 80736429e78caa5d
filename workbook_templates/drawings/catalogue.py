"""Labelled sketches of the catalogue's entries, by their keys. An entry can do without one."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from workbook_templates.drawings.pen import ACCENT, FAINT, Pen, Point


def _box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _ground(pen: Pen, left: float, right: float) -> None:
    pen.support(_box(left, -0.3, right, 0))


def _across(pen: Pen, left: float, right: float, y: float, text: str, side: float = -1) -> None:
    pen.dimension((left, y), (right, y), text, ((left + right) / 2, y + 0.32 * side))


def _up(pen: Pen, x: float, bottom: float, top: float, text: str, side: float = -1) -> None:
    pen.dimension((x, bottom), (x, top), text, (x + 0.35 * side, (bottom + top) / 2))


def _line(pen: Pen, points: Sequence[Point], colour: str = ACCENT, style: str = "-.") -> None:
    pen.axes.plot(*zip(*points, strict=True), color=colour, lw=1.2, ls=style, zorder=4)


def _angle(pen: Pen, foot: Point, text_at: Point, text: str = r"\beta") -> None:
    _line(pen, [foot, (foot[0], foot[1] + 2.2)], FAINT, ":")
    pen.label(text_at, text)


def _inertia(pen: Pen, at: Point, name: str = "G") -> None:
    x, y = at
    pen.force(at, (x, y - 0.6), name, (x, y + 0.25))
    pen.force(at, (x - 1.2, y), rf"\alpha_0 {name}", (x - 1.1, y + 0.3), ACCENT)


def _top_loads(pen: Pen, x: float, y: float, face: float, load: str = "P", tie: str = "T_e") -> None:
    pen.force((x, y + 0.7), (x, y), load, (x + 0.3, y + 0.6))
    pen.force((face, y - 0.05), (face + 1.0, y - 0.05), tie, (face + 0.65, y - 0.35))


def _section(pen: Pen, thrust: bool = True) -> None:
    _ground(pen, -0.2, 1.1)
    pen.block(_box(0, 0, 0.9, 2.3))
    pen.block(_box(0, 2.3, 0.6, 4.6))
    pen.hinge((0, 0))
    pen.hinge((0, 2.3))
    _inertia(pen, (0.3, 3.3))
    _top_loads(pen, 0.45, 4.6, 0.6)
    _across(pen, 0, 0.45, 5.0, "d", 1)
    if thrust:
        pen.force((1.9, 1.6), (0.9, 1.6), "H_s", (2.0, 1.25), ACCENT)
        _up(pen, 1.3, 1.6, 2.3, "e", 1)
    _across(pen, 0, 0.9, -0.5, "t")
    _up(pen, -0.5, 0, 2.3, "h")


def _elevation(pen: Pen, left: float, outline: Sequence[Point], width: float = 4.4) -> None:
    _ground(pen, left, left + width)
    pen.block(_box(left, 0, left + width, 4.6), ghost=True)
    pen.block([(left + x, y) for x, y in outline])
    _across(pen, left, left + width, -0.5, "L")


def _overturning(pen: Pen) -> None:
    _section(pen)
    _elevation(pen, 3.2, _box(0, 0, 4.4, 4.6))
    for bottom in (0.7, 3.0):
        pen.axes.fill(*zip(*_box(4.7, bottom, 6.1, bottom + 1.1), strict=True), fc="white", ec=FAINT)
    _across(pen, 4.7, 6.1, 2.05, "b_o", 1)
    _up(pen, 6.4, 0.7, 1.8, "h_o", 1)
    _up(pen, 4.4, 0, 0.7, "h_p")


def _wedges(pen: Pen) -> None:
    pen.support([(0.9, 0), (4.6, 0), (4.6, 4.6), (3.5, 4.6)])
    pen.block([(0.6, 0), (0.9, 0), (3.5, 4.6), (0.6, 4.6)])
    _section(pen, thrust=False)
    _angle(pen, (0.9, 0), (1.3, 1.7))
    pen.force((1.8, 3.3), (1.8, 2.6), "W", (1.8, 3.55))
    pen.force((2.8, 5.3), (2.8, 4.6), "p_s", (3.2, 5.2))


def _corner(pen: Pen) -> None:
    for side, name in ((-1, r"\beta"), (1, r"\beta_s")):
        pen.block([(0, 0), (3.4 * side, 1), (3.4 * side, 5), (0, 4)], ghost=True)
        pen.block([(0, 0), (0.4 * side, 0.12), (2.6 * side, 4.76), (0, 4)])
        _angle(pen, (0.4 * side, 0.12), (0.85 * side, 2.2), name)
    pen.block([(0, 4), (2.6, 4.76), (2.2, 4.9), (0, 4.26), (-2.2, 4.9), (-2.6, 4.76)])
    _line(pen, [(-1.8, 0), (1.8, 0)])
    pen.hinge((0, 0))
    pen.force((0, 5.1), (0, 4.15), "P", (0.3, 5.1))
    pen.label((-2.55, 5.15), "t", FAINT)
    pen.label((2.55, 5.15), "s", FAINT)
    _up(pen, -3.8, 1, 5, r"\Sigma h", -1.3)


def _diagonal(pen: Pen) -> None:
    _section(pen)
    _elevation(pen, 3.2, [(0, 0), (3.2, 4.6), (0, 4.6)])
    _line(pen, [(3.05, -0.22), (6.6, 4.89)])
    pen.label((3.6, 1.3), r"\beta")


def _strip(pen: Pen) -> None:
    _section(pen)
    _elevation(pen, 3.2, [(1.5, 0), (2.9, 0), (4.1, 4.6), (0.3, 4.6)])
    _across(pen, 4.7, 6.1, 0.3, "b", 1)
    _angle(pen, (6.1, 0), (6.4, 2.5))


def _bending(pen: Pen) -> None:
    _ground(pen, -0.2, 1)
    pen.block(_box(0, 0, 0.7, 4.6), ghost=True)
    pen.block([(0, 0), (0.69, 0.1), (0.26, 3.07), (-0.43, 2.97)])
    pen.block([(0.26, 3.07), (0.69, 4.61), (0.02, 4.8), (-0.41, 3.26)])
    pen.support(_box(0.75, 4.45, 1.8, 4.75))
    for at, name, text_at in (
        ((0, 0), "A", (-0.4, 0.25)),
        ((0.26, 3.07), "C", (1.0, 3.1)),
        ((0.7, 4.6), "B", (1.1, 5.05)),
    ):
        pen.hinge(at)
        pen.label(text_at, name)
    pen.force((0.3, 5.5), (0.3, 4.75), "P", (0, 5.4))
    _inertia(pen, (0.12, 1.5), "G_1")
    _inertia(pen, (0.14, 3.95), "G_2")
    _up(pen, 1.6, 0, 3.07, "h_C", 1.2)
    _up(pen, 2.7, 0, 4.6, r"\Sigma h", 1.3)
    _across(pen, 0, 0.7, -0.5, "t")


def _arching(pen: Pen, confined: bool) -> None:
    pen.support(_box(-0.7, -0.2, 0, 2.4))
    (pen.support if confined else pen.block)(_box(6.1, -0.2, 6.8, 2.4))
    pen.block([(0, 0), (2.96, -0.45), (3.05, 0.15), (0.09, 0.6)])
    pen.block([(6.1, 0), (3.14, -0.45), (3.05, 0.15), (6.01, 0.6)])
    for at in ((0, 0), (3.05, 0.15), (6.1, 0)):
        pen.hinge(at)
    for x in (1.5, 4.6):
        pen.force((x, 0.1), (x, -1.1), r"\alpha_0 G", (x + 0.6, -1.0), ACCENT)
    pen.force((7.9, 0), (6.85, 0), "R" if confined else "R + T_e", (7.6, 0.4))
    _across(pen, 0, 6.1, 1.6, "L", 1)
    _up(pen, 0.6, -0.09, 0.52, "t", 1)
    if not confined:
        _across(pen, 6.1, 6.8, 2.65, "s", 1)


def _standing(pen: Pen, outline: Sequence[Point], eaves: bool = False, flues: bool = False) -> None:
    thickness, right = 1.0 if flues else 0.6, max(x for x, _ in outline)
    _ground(pen, -0.2, thickness + 0.2)
    pen.block(_box(0, 0, thickness, 3.4))
    pen.hinge((0, 0))
    _inertia(pen, (thickness / 2, 1.4))
    _top_loads(pen, thickness / 2, 3.4, thickness)
    _across(pen, 0, thickness, -0.5, "t")
    _ground(pen, 3, right)
    pen.block(outline)
    _across(pen, 3, right, -0.5, "L")
    _up(pen, right + 0.4, 0, 3.4, "h", 1)
    if eaves:
        _line(pen, [(3, 0.8), (right, 0.8)])
        _up(pen, 2.7, 0, 0.8, "h_e")
    if flues:
        pen.block(_box(3.5, 0, right - 0.5, 3.4), ghost=True)
        pen.label(((3 + right) / 2, 2), "A_0")


def _two_leaves(pen: Pen) -> None:
    _ground(pen, -0.2, 2.3)
    pen.block(_box(0, 0, 0.6, 4.2), ghost=True)
    pen.block([(0, 0), (0.6, 0.06), (0.18, 4.24), (-0.42, 4.18)])
    pen.support(_box(0.65, 0, 1.25, 4.2))
    pen.block(_box(1.3, 0, 2.1, 4.2))
    for x in (0, 1.3):
        pen.hinge((x, 0))
    _inertia(pen, (0.1, 2.1))
    pen.force((1.0, 3.1), (0.35, 3.1), r"\alpha_0 C", (-1.0, 3.2), ACCENT)
    pen.force((-0.1, 5.0), (-0.1, 4.25), "P_1", (-0.5, 4.9))
    pen.force((1.85, 5.0), (1.85, 4.2), "P", (2.15, 4.9))
    _across(pen, 1.3, 1.85, 4.55, "d", 1)
    for left, right, name in ((0, 0.6, "t_1"), (0.6, 1.3, "t_c"), (1.3, 2.1, "t_2")):
        _across(pen, left, right, -0.5, name)
    _up(pen, 2.6, 0, 4.2, "h", 1)


def _vault(pen: Pen) -> None:
    arch = [(0.35 + 3 * n / 16, 1 + 1.0 * (1 - (n / 8 - 1) ** 2)) for n in range(17)]
    pen.block(_box(-0.15, 0, 0.35, 2.3))
    pen.block([*arch, (3.35, 2.15), (0.35, 2.15)])
    pen.force((0.35, 1), (-0.8, 1), "h", (-0.6, 1.4), ACCENT)
    pen.force((0.1, 1), (0.1, 0.15), "v", (-0.45, 0.35))
    _across(pen, 0.35, 3.35, 0.85, "l", -1.2)
    _up(pen, 1.85, 1, 2, "f", 1)


def _free_form(pen: Pen) -> None:
    _bending(pen)
    for tip, name, text_at in (
        ((-2.2, 0), "x", (-2.0, -0.3)),
        ((-3.2, 1), "z", (-3.2, 1.3)),
        ((-2.6, 0.5), "y", (-2.4, 0.7)),
    ):
        pen.force((-3.2, 0), tip, name, text_at)


def _charts(pen: Pen) -> None:
    _ground(pen, -0.2, 3.5)
    pen.block([(0.7, 0), (3.3, 4.6), (0.7, 4.6)], ghost=True)
    for bottom in (0, 2.3):
        pen.block(_box(0, bottom, 0.7, bottom + 2.3))
        _up(pen, -1.6, bottom, bottom + 2.3, "h")
    for number, bottom in enumerate((0, 2.3), start=1):
        _inertia(pen, (0.35, bottom + 1.2), "W")
        _top_loads(pen, 0.53, bottom + 2.3, 0.7, r"\ \ P_s", f"T_{number}")
    pen.hinge((0, 0))
    pen.label((-0.35, 0.2), "A")
    pen.label((1.0, 1.2), r"\beta")
    _across(pen, 0, 0.7, -0.5, "s")


SKETCHES: dict[str, Callable[[Pen], None]] = {
    "overturning": _overturning,
    "wedges": _wedges,
    "corner": _corner,
    "diagonal": _diagonal,
    "strip": _strip,
    "bending": _bending,
    "arching": partial(_arching, confined=False),
    "confined_arching": partial(_arching, confined=True),
    "gable": partial(_standing, outline=[(3, 0), (8, 0), (8, 0.8), (5.5, 3.4), (3, 0.8)], eaves=True),
    "parapet": partial(_standing, outline=_box(3, 0, 8, 3.4)),
    "chimney": partial(_standing, outline=_box(3, 0, 4.8, 3.4), flues=True),
    "two_leaves": _two_leaves,
    "vault": _vault,
    "free_form": _free_form,
    "charts": _charts,
}


@cache
def sketch(name: str) -> bytes:
    pen = Pen((1.3, 0.8) if name == "vault" else (4.6, 3.2))
    SKETCHES[name](pen)
    return pen.png()
