"""One Croatian term for each thing, after Kuhar (2024) and Gotovac (2016), while earlier workbooks stay readable."""

import re
from collections import defaultdict

import pytest

from engine.locales import LISTS, subjects, wording
from engine.text import fold
from workbook_templates.kit.styles import Style, plain
from xladdin.audit.first_format import _families
from xladdin.audit.placing import words
from xladdin.upgrading.former import as_today

PHRASES = {
    f"{subject}.{key}": (english, wording("hr", subject).get(key, english))
    for subject in subjects()
    if subject not in LISTS
    for key, english in wording("en", subject).items()
}

SETTLED = {
    "faktor razine znanja": r"faktor\w* (povjerenja|pouzdanosti)",
    "koeficijent aktivacije": r"faktor\w* aktivacije",
    "specifična težina": r"zapreminsk|obujamsk",
    "faktor ponašanja": r"koeficijent\w* konstrukcije",
    "materijal": r"gradiv",
    "površina": r"ploštin",
    "ekscentricitet": r"ekscentričnost",
    "korekcijski faktor": r"popravn",
    "koeficijent izloženosti": r"faktor\w* izloženosti",
    "vršno ubrzanje tla": r"vršn\w+ vrijednost",
    "proračunski": r"računsk(?!e ćelije)",
    "stalno opterećenje": r"(stalno|promjenjivo) djelovanje",
    "osnovni period": r"prv\w+ period",
    "pomak plastifikacije": r"pomak\w* pri popuštanju",
    "horizontalno": r"vodorav",
    "vertikalno": r"usprav",
    "ručni unos": r"vlastit\w+ vrijednost",
    "etaža": r"katov",
}
"""Each term, with the renderings that it replaces."""

OTHER_SENSE = {
    "catalogue.block": "a rigid body of a chain, not a piece of masonry",
    "model.solid": "a body of a model",
    "choices.stress_block": "the shape of a stress",
    "catalogue.beam": "any girder, not the concrete beam",
    "design.in_span": "mid-span, not a floor's direction",
    "design.generous_shear_name": "the stress, not the force",
    "design.wall_count": "their number",
    "pushover.sill": "the wall under a window",
    "pier.strength": "a force, not a stress",
}
OTHER_FORM = {
    # The names of released sheets
    *("design.summary_sheet", "design.base_sheet", "pier.sheet"),
    # Shortened for a column or a legend, or part of a sentence
    *("n2.shear", "design.own_shear", "n2.line_target", "design.simple_answer", "design.vrdc_across", "outline.block"),
    # The title of Kuhar's table 2
    "mechanisms.building_inputs",
    # Two English wordings of one thing
    *("choices.assumption_long_side", "design.shear_again", "design.spacing_used", "mechanisms.q"),
}


@pytest.mark.parametrize(("term", "others"), SETTLED.items())
def test_a_settled_term_has_no_rival(term, others):
    assert [key for key, (_, hr) in PHRASES.items() if re.search(rf"\b(?:{others})", hr.lower())] == []


@pytest.mark.parametrize("source", [0, 1], ids=["english", "croatian"])
def test_a_phrase_has_one_rendering(source):
    renderings = defaultdict(dict)
    for key, pair in PHRASES.items():
        if key not in OTHER_SENSE and key not in OTHER_FORM:
            without_endings = re.sub(r"[aeio]\b", "", fold(pair[1 - source]))
            renderings[pair[source].lower()][without_endings] = key
    assert {phrase: found for phrase, found in renderings.items() if len(found) > 1} == {}


def telling_cells(layout):
    """Where `upgrade` has only words to go by: the title, the heads of inputs, and labels without a symbol."""
    yield 2, 1
    for (row, column), role in layout.roles.items():
        if role is Style.INPUT and row > 5 and column < layout.side_column:
            head = next((first - 1 for first, last in layout.tables if first <= row <= last), None)
            if head or (row, 2) not in layout.labels:
                yield (head, column) if head else (row, 1)


def test_what_tells_the_first_formats_croatian_inputs_is_still_known():
    croatian = defaultdict(set)
    for en, hr in PHRASES.values():
        croatian[words(plain(en))].add(words(plain(hr)))
    lost, families = set(), _families()
    for english, translated in zip(families[::2], families[1::2], strict=True):
        for en, hr in zip(english, translated, strict=True):
            for at in set(telling_cells(en)) & en.labels.keys():
                now = croatian.get(words(en.labels[at]))
                if now and words(as_today(hr.labels[at])) not in now:
                    lost.add((en.labels[at], hr.labels[at]))
    assert lost == set()
