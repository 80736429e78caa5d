"""The `pier` template: one pier's strengths, stiffness and drift limits, after Kožul et al. §4.1."""

from collections.abc import Mapping
from dataclasses import replace

from engine.pushover.pier import BENDING_DRIFT, SHEAR_DRIFT, STRESS_BLOCK
from engine.text import Language, labels
from workbook_templates.kit import Book, Chart, Column, Quantity, Ref, Series, Sheet
from workbook_templates.templates import Template

L = labels("pier")
_CHART_STEPS = 40

_PIER = {
    "length": (Quantity(L["length"], "l", "m"), ">0; usual 0.3..20"),
    "thickness": (Quantity(L["thickness"], "t", "m"), ">0; usual 0.1..1.5"),
    "height": (Quantity(L["height"], "h", "m"), ">0; usual 0.5..8"),
    "fixity": (Quantity(L["fixity"], "k_0", "", L["fixity_shown"]), ">=0.5; usual 0.5..3"),
    "axial": (Quantity(L["axial"], "N", "kN"), ">=0; usual 1..10000"),
    "demand": (Quantity(L["demand"], "V_{Ed}", "kN"), ">=0; optional"),
}
_MASONRY = {
    "fm": (Quantity(L["fm"], "f_m", "MPa"), ">0; usual 0.5..25"),
    "tau0": (Quantity(L["tau0"], "τ_0", "MPa"), ">0; usual 0.01..0.5"),
    "fv0": (Quantity(L["fv0"], "f_{v0}", "MPa"), ">=0; usual 0..0.8"),
    "friction": (Quantity(L["friction"], "μ"), ">=0; usual 0.3..0.9"),
    "fv_limit": (Quantity(L["fv_limit"], "f_{v,lim}", "MPa"), ">0; optional; usual 0.05..3"),
    "e_mod": (Quantity(L["e_mod"], "E", "MPa"), ">0; usual 200..15000"),
    "g_mod": (Quantity(L["g_mod"], "G", "MPa"), ">0; usual 50..6000"),
    "confidence": (Quantity(L["confidence"], "CF", clause="EN 1998-3 3.3.1"), ">=1; usual 1..1.35"),
    "cracked": (Quantity(L["cracked"], "k_{cr}", clause="EN 1998-1 9.4(3)"), ">0; <=1"),
}
_DEFAULTS = {"fixity": 0.5, "friction": 0.4, "confidence": 1.35, "cracked": 0.5}
_EXAMPLES = {
    "brick": {"length": 2.0, "thickness": 0.5, "height": 2.4, "axial": 300, "demand": 110}
    | {"fm": 3.0, "tau0": 0.167, "fv0": 0.25, "e_mod": 1440, "g_mod": 360}
}


def _strengths(given: Mapping[str, Ref], span: Ref, axial: str | Ref) -> tuple[str, str, str]:
    """The formulas of Mu, of cracking and of sliding at an axial force."""
    size, factor = f"{given['length']},{given['thickness']}", given["confidence"].number
    fm, tau0, fv0, friction, limit = (
        f"{given[key].number}/{factor}" for key in ("fm", "tau0", "fv0", "friction", "fv_limit")
    )
    return (
        f"KW_PIER_MU({size},{axial},{fm})",
        f"KW_PIER_VU({size},{given['height']},{axial},{tau0})",
        f'KW_PIER_SLIDING({size},{span},{axial},{fv0},{friction},IF(TRIM({given["fv_limit"]})="","",{limit}))',
    )


def _deformation(sheet: Sheet, given: Mapping[str, Ref], span: Ref, strength: Ref, in_bending: str) -> None:
    sheet.heading(L["deformation"])
    moduli = ",".join(f"{given['cracked'].number}*{given[key].number}" for key in ("e_mod", "g_mod"))
    stiffness = sheet.result(
        Quantity(L["stiffness"], "K", "kN/m", "1000·k_{cr}·l·t/(2·h²·(3·H_0 − h)/(E·l²) + 1.2·h/G)", digits=0),
        f"KW_PIER_STIFFNESS({given['length']},{given['thickness']},{given['height']},{span},{moduli})",
    )
    sheet.result(Quantity(L["yielding"], "d_y", "mm", "1000·V_R/K", digits=2), f"1000*{strength}/{stiffness}")
    drift = sheet.result(
        Quantity(L["drift"], "δ_{SD}", "", L["drift_shown"], "Kožul (1)", 4),
        f"IF({in_bending},{BENDING_DRIFT}*{span}/{given['length'].number},{SHEAR_DRIFT})",
    )
    last = sheet.result(Quantity(L["collapse_drift"], "δ_{NC}", "", "4·δ_{SD}/3", "EN 1998-3 C.4", 4), f"4*{drift}/3")
    for state, limit in (("SD", drift), ("NC", last)):
        sheet.result(
            Quantity(L[f"at_{state.lower()}"], f"d_{{{state}}}", "mm", f"1000·δ_{{{state}}}·h", digits=1),
            f"1000*{limit}*{given['height'].number}",
        )


def _chart(sheet: Sheet, given: Mapping[str, Ref], span: Ref, crushing: Ref, point: tuple[Ref, Ref]) -> None:
    moment, cracking, sliding = _strengths(given, span, "[axial]")
    formulas = {"bending": f"{moment}/{span}", "cracking": cracking, "sliding": sliding}
    table = sheet.table(
        [
            Column("axial", "N", "kN", formula=f"{crushing}*([n]-1)/{_CHART_STEPS}", digits=1),
            *(Column(key, L[f"in_{key}"], "kN", formula=formula, digits=1) for key, formula in formulas.items()),
        ],
        spare=_CHART_STEPS + 1,
        side=True,
    )
    series = [Series(L[f"in_{key}"], table["axial"], table[key]) for key in formulas]
    series[1] = replace(series[1], look="dashed")
    series[2] = replace(series[2], look="points", marker="diamond", size=4)
    series.append(Series(L["this_pier"], *point, "points", "000000", size=9))
    sheet.chart(Chart(L["chart"], "N [kN]", "V [kN]", series, x_range=(0, None), y_range=(0, None)), sheet.space(16))


def pier_book(lang: Language, example: str | None) -> Book:
    book, values = Book("pier", lang), _DEFAULTS | (_EXAMPLES[example] if example else {})
    sheet = book.sheet(L["sheet"], L["title"], widths=(35, 7, 9, 6.5, 11, 15, 8, 7, 8))
    if example:
        book.describe(L["project"], L["site"])
    given: dict[str, Ref] = {}
    for heading, rows in (("geometry", _PIER), ("masonry", _MASONRY)):
        sheet.heading(L[heading])
        given |= {key: sheet.input(row, values.get(key), rule) for key, (row, rule) in rows.items()}
    number = {key: cell.number for key, cell in given.items()}
    area = f"(1000*{number['length']}*{number['thickness']})"

    sheet.heading(L["strength"])
    span = sheet.result(Quantity(L["span"], "H_0", "m", "k_0·h", digits=2), f"{number['fixity']}*{number['height']}")
    sheet.result(Quantity(L["stress"], "σ_0", "MPa", "N/(1000·l·t)", digits=3), f"{number['axial']}/{area}")
    crushing = sheet.result(
        Quantity(L["crushing"], "N_u", "kN", "850·f_m·l·t/CF", "Kožul (2)", 1),
        f"{STRESS_BLOCK}*{area}*{number['fm']}/{number['confidence']}",
    )
    formulas = _strengths(given, span, given["axial"])
    moment = sheet.result(Quantity(L["moment"], "M_u", "kNm", "N·l/2·(1 − N/N_u)", "Kožul (2)", 1), formulas[0])
    bending = sheet.result(Quantity(L["bending"], "V_f", "kN", "M_u/H_0", digits=1), f"{moment}/{span}")
    sheet.result(
        Quantity(L["factor"], "b", "", "min(max(h/l; 1); 1.5)", "Kožul (3)", 2),
        f"MIN(MAX({number['height']}/{number['length']},1),1.5)",
    )
    cracking = sheet.result(
        Quantity(L["cracking"], "V_u", "kN", "1500·l·t·τ_0/(CF·b)·√(1 + CF·σ_0/(1.5·τ_0))", "Kožul (3)", 1), formulas[1]
    )
    sliding = sheet.result(Quantity(L["sliding"], "V_s", "kN", clause="EN 1998-3 C.4.3", digits=1), formulas[2])
    sheet.note(L["sliding_note"])
    strength = sheet.result(
        Quantity(L["resistance"], "V_R", "kN", "min(V_f; V_u; V_s)", digits=1), f"MIN({bending},{cracking},{sliding})"
    )
    in_bending = f"{bending}<=MIN({cracking},{sliding})"
    modes = [sheet.canvas.literal(L[f"in_{key}"]) for key in ("bending", "cracking", "sliding")]
    sheet.result(
        Quantity(L["mode"], text=True), f"IF({in_bending},{modes[0]},IF({cracking}<={sliding},{modes[1]},{modes[2]}))"
    )
    index = sheet.target_input().cell.number
    holds, no_demand = f"{index}*{number['demand']}<={strength}", f'TRIM({given["demand"]})=""'
    sheet.verdict(Quantity(L["condition"], shown="ζ_T·V_{Ed} ≤ V_R"), holds, no_demand)
    _deformation(sheet, given, span, strength, in_bending)
    _chart(sheet, given, span, crushing, (given["axial"], strength))
    return book


TEMPLATE = Template("pier", "One masonry pier: strengths, stiffness and drift limits", pier_book, tuple(_EXAMPLES))
