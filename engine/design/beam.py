"""A continuous beam of reinforced concrete: Gotovac (2016) §7.2. Two cases are the span and the support."""

from engine.checks.tables import count
from engine.checks.terms import any_of, call, maximum, minimum, own_or, side_by_side, where
from engine.codes import en1992 as ec2
from engine.concrete import bending, continuous_beam
from engine.design import reinforcement
from engine.design.actions import ACTIONS, gamma_g, gamma_q
from engine.design.materials import MATERIALS, steel_strain
from engine.design.sheet import WELL_UNDER, DesignSheet, L, column

BEAM = sheet = DesignSheet("beam", [MATERIALS, ACTIONS], member=True)
_SLIGHT = 0.002
"""A relative moment under this is taken for a slip of unit."""

sheet.given("member", "", "", "text; optional")
b = sheet.given("b", "b", "m", reinforcement.SIZE)
h = sheet.given("h", "h", "m", reinforcement.SIZE)
d = reinforcement.effective_depth(sheet, 0.05)
flange = sheet.given("flange", "", "m", ">0; optional; usual 0.1..4", None, ec2.EN("5.3.2.1"))
flange_depth = sheet.given("flange_depth", "h_f", "m", ">0; optional; usual 0.05..0.4")

spans = sheet.table(
    "spans",
    column("name", L["beam_span"], "", "text; optional"),
    column("length", "L", "m", ">0; usual 0.5..15", 2),
    column("g", "g", "kN/m", ">=0; usual 0.5..300", 2),
    column("q", "q", "kN/m", ">=0; usual 0.2..200; or 0", 2),
    optional=True,
)
has_spans = count(spans["length"]) > 0
sagging, hogging, v_computed = sheet.listed(
    where(has_spans, call(continuous_beam.greatest_forces, spans.span("length"), gamma_g, gamma_q), None),
    ("sagging", "M_{0,f}", "kNm", 1),
    ("hogging", "M_{0,s}", "kNm", 1),
    ("v_computed", "V_0", "kN", 1),
)
m_computed = side_by_side(sagging, hogging)
own_m = sheet.given("own_m", "", "kNm", ">=0; optional; usual 1..3000; or 0", [None, None])
m_ed = sheet.step("m_ed", "M_{Ed}", "kNm", own_or(own_m, m_computed), digits=1)
own_v = sheet.given("own_v", "", "kN", ">=0; optional; usual 2..2000")
v_ed = sheet.step("v_ed", "V_{Ed}", "kN", own_or(own_v, v_computed), digits=1)

zone_width = sheet.step("zone_width", "b_c", "m", side_by_side(own_or(flange, b), b), digits=3)
reinforcement.bending(sheet, zone_width)
axis = sheet.step("axis", "x", "m", call(bending.axis_depth, sheet["mu"], steel_strain) * d, digits=3)
sheet.require("axis_in_web", (zone_width <= b) | (axis <= own_or(flange_depth, 0)))
provided = reinforcement.bars(sheet)
reinforcement.stirrups(sheet, minimum(*provided.cases))

is_less = any_of(m_ed < WELL_UNDER * m_computed, v_ed < WELL_UNDER * v_computed)
sheet.assumption("typed_is_less", where(has_spans, is_less, False))
sheet.assumption("light_beam", has_spans & (minimum(spans["g"]) < reinforcement.LIGHTEST_CONCRETE * b * h))
sheet.assumption("slight_forces", maximum(*sheet["mu"].cases) < _SLIGHT)
sheet.conclude()
