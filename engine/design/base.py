"""The whole base under overturning: Gotovac (2016) §7.4. Two cases are x and y. The soil's compression is positive."""

from engine.checks.terms import call, maximum, minimum, own_or, where
from engine.codes import en1997
from engine.constants import GRAVITY
from engine.design import building, earthquake, footings
from engine.design.sheet import DesignSheet, L, column
from engine.foundations import base
from engine.text import YesNo

BASE = sheet = DesignSheet("base", [footings.FOOTINGS, earthquake.EARTHQUAKE], member=True)
_MARGIN = 4
"""m, by which the outline may be longer and wider than the plan."""

axial = sheet.step("axial", "N", "kN", earthquake.storeys_weight + footings.weight, digits=1)
depth = sheet.step("depth", "h_{tem}", "m", footings.depth + footings.stem_height)
is_raft = sheet.given("raft", "", "", YesNo, YesNo.NO)
# The foundations move with the ground, and their inertia acts at half their depth.
at_their_top = earthquake.shear + footings.weight * earthquake.ag * earthquake.soil_factor / GRAVITY / 2
m_computed = sheet.step("m_computed", "M_0", "kNm", earthquake.moment + at_their_top * depth, digits=0)
own_m = sheet.given("own_m", "", "kNm", ">=0; optional", [None, None])
m_ed = sheet.step("m_ed", "M_{Ed}", "kNm", own_or(own_m, m_computed), digits=0)
sheet.assumption("moment_is_less", m_ed < 0.999 * m_computed)

corners = sheet.table(
    "corners",
    column("name", L["corner"], "", "text; optional"),
    column("x", "x", "m", "number", 2),
    column("y", "y", "m", "number", 2),
)
area, *_ = sheet.listed(
    call(base.shape_values, corners.span()),
    *(("area", "A", "m²", 1), ("centroid_x", "x_c", "m", 2), ("centroid_y", "y_c", "m", 2)),
    *(("ix", "I_x", "m⁴", 0), ("iy", "I_y", "m⁴", 0), ("ixy", "I_{xy}", "m⁴", 0)),
)
contact = sheet.step("contact", "A_k", "m²", where(is_raft, area, minimum(footings.area, area)), digits=1)

stresses = sheet.fill(
    sheet.table("stresses"),
    call(base.corner_stresses, corners.span(), axial, *m_ed.cases, contact, building.mass_x, building.mass_y),
    *(("still", "σ_N", "kPa", 1), ("x", "±σ_x", "kPa", 1), ("y", "±σ_y", "kPa", 1)),
    *(("least", "σ_{min}", "kPa", 1), ("most", "σ_{max}", "kPa", 1)),
)
mean = sheet.step("mean", "σ_0", "kPa", axial / contact, digits=1)
most = sheet.step("most", "σ_{max}", "kPa", maximum(stresses["most"]), digits=1)
least = sheet.step("least", "σ_{min}", "kPa", minimum(stresses["least"]), digits=1)
sheet.used("soil_used", en1997.bearing_ratio(most, footings.bearing), "EN 1998-5 5.4.1.1")
sheet.used("uplift_used", (mean - least) / mean)
sheet.assumption("outline_too_large", area > (building.plan_x + _MARGIN) * (building.plan_y + _MARGIN))
sheet.assumption("raft_caution", is_raft)
sheet.conclude()
