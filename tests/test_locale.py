"""The locale files hold all wording: every key that the source uses, in every language, and no other."""

import ast
import importlib
import re
import string
from collections import Counter
from dataclasses import fields
from functools import cache
from pathlib import Path

import pytest

from engine.kinematics.capacity_curve import Restraints
from engine.kinematics.catalogue import ENTRIES
from engine.locales import LISTS, subjects, wording
from engine.text import Text, fold
from tests.support import kw
from xladdin.kinewall import Building
from xladdin.registry import functions

ROOT = Path(__file__).parents[1]
RECORDS = (Building, Restraints, *ENTRIES.values())
NAMING = {"finite", "positive", "at_least", "within", "whole", "one_of", "InputError.about", "Text.name", "Field"}
NAMING |= {"to_rows", "in_row"}
"""Calls whose first argument a message names."""
SYMBOLS = {"arg", "cot", "cos", "ecm", "fcd", "fck", "fctm", "fvk", "fyd", "fyk", "lim", "max", "min"}
AUTHORS = r"Demšić|Škreblin|Šćulac|Kožul|Kopilaš|Ivanković|Turnšek|Čačovič|Tomaževič"


@cache
def sources():
    files = (file for package in ("engine", "workbook_templates", "xladdin") for file in (ROOT / package).rglob("*.py"))
    return {file.relative_to(ROOT): ast.parse(file.read_text(encoding="utf-8")) for file in files}


@cache
def calls():
    nodes = (node for tree in sources().values() for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [(ast.unparse(node.func), node) for node in nodes if isinstance(node.func, ast.Name | ast.Attribute)]


def literal(call, position):
    argument = call.args[position] if position < len(call.args) else None
    return argument.value if isinstance(argument, ast.Constant) and isinstance(argument.value, str) else None


def strings(tree):
    return {node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and isinstance(node.value, str)}


def fields_of(phrase):
    """Braces after an underscore hold a subscript."""
    return set(re.findall(r"(?<![_{])\{(\w+)(?::[^{}]*)?\}", phrase))


def keyed_calls():
    """Each call that gives a phrase's key, with that key."""
    positions = {"Text": 0, "require": 1}
    return [(key, call) for name, call in calls() if name in positions and (key := literal(call, positions[name]))]


def subject_of(node):
    is_labels = isinstance(node, ast.Call) and ast.unparse(node.func) == "labels"
    return literal(node, 0) if is_labels else None


def looked_up():
    """The keys in `labels("kit")["key"]`, and in `L["key"]` where the module sets `L = labels("kit")`."""
    for tree in sources().values():
        assigned = [node for node in tree.body if isinstance(node, ast.Assign)]
        short = {ast.unparse(node.targets[0]): subject_of(node.value) for node in assigned}
        for node in ast.walk(tree):
            if isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Constant):
                subject = short.get(node.value.id) if isinstance(node.value, ast.Name) else subject_of(node.value)
                if subject:
                    yield f"{subject}.{node.slice.value}"


def test_every_key_in_the_source_is_in_english():
    known = {f"{subject}.{key}" for subject in subjects() for key in wording("en", subject)}
    used = {key if "." in key else f"messages.{key}" for key, _ in keyed_calls()} | set(looked_up())
    assert len(used) > 500 and used - known == set()


def test_a_guard_gives_every_field_of_its_message():
    for key, call in keyed_calls():
        given = {keyword.arg for keyword in call.keywords}
        if ast.unparse(call.func) == "require" and None not in given:
            assert {field for _, field, _, _ in string.Formatter().parse(Text(key).en) if field} <= given, key


@pytest.mark.parametrize("subject", subjects())
def test_croatian_has_the_same_keys_and_fields(subject):
    english, croatian = (
        {key: fields_of(text) for key, text in wording(lang, subject).items()} for lang in ("en", "hr")
    )
    assert croatian == english


def test_no_message_is_unused():
    used = {text.removeprefix("messages.") for tree in sources().values() for text in strings(tree)}
    assert wording("en", "messages").keys() - used == set()


def rule_keys():
    for file, tree in sources().items():
        targets = (node.targets[0] for node in tree.body if isinstance(node, ast.Assign))
        for name in (target.id for target in targets if isinstance(target, ast.Name) and "RULES" in target.id):
            table = getattr(importlib.import_module(".".join(file.with_suffix("").parts)), name)
            yield from (key for key in table if isinstance(key, str))


def names_in_messages():
    parameters = [parameter for function in functions().values() for parameter in function.parameters]
    names = {named.name for parameter in parameters for named in (parameter, *parameter.fields)}
    names |= {field.name for record in RECORDS for field in fields(record) if field.init} | set(rule_keys())
    names |= {literal(call, 0) for name, call in calls() if name in NAMING}
    names |= {literal(call, 1) for name, call in calls() if name == "from_record"}
    return {name for listed in names - {None} for name in listed.split(", ")}


def test_every_english_name_has_a_croatian_one():
    """Add a missing one to `names.toml` in each language."""
    english = {name for name in names_in_messages() if set(re.findall("[a-z]{3,}", name)) - SYMBOLS}
    assert sorted(english - wording("hr", "names").keys()) == []
    assert all(key == name for key, name in wording("en", "names").items())


@pytest.mark.parametrize("record", RECORDS)
def test_no_two_keys_of_a_record_share_a_name(record):
    names = Counter(name for field in fields(record) for name in set(map(fold, Text.name(field.name).spellings)))
    assert [name for name, count in names.items() if count > 1] == []


SITE = [["ag", 2], ["soil", "B"], ["height", 11]]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("KW_SITE", SITE, "S"), "zgrada: dodajte etaže"),
        (("KW_SITE", [*SITE, ["etaže", "tri"]], "S"), "etaže: 'tri' nije broj: upišite samo znamenke"),
        (("KW_SLIP", "dy", [[1, "", 1]]), "težine, dx, redak 1: ćelija je prazna: upišite vrijednost"),
        (("KW_SLIDING_ALPHA", [1], [1, 2], [1], "", "", ""), "težine, dx, dy moraju biti rasponi jednake duljine"),
        (("KW_NUMBER", 1, 2), "broj argumenata funkcije KW_NUMBER najviše je 1"),
        (("KW_SUM", [1e308, 1e308]), "rezultat nije konačan broj"),
    ],
)
def test_a_croatian_message_has_no_english_name(arguments, message):
    assert kw("KW_WHY", "hr", *arguments) == f"✗ {message}"


def test_the_engine_holds_no_croatian():
    def vocabulary(lang):
        phrases = (text for subject in subjects() if subject not in LISTS for text in wording(lang, subject).values())
        return set(re.findall(r"[^\W\d_]{5,}", " ".join(phrases).lower()))

    croatian = vocabulary("hr") - vocabulary("en")
    for file in (file for file in sources() if file.parts[0] == "engine" or "readers" in file.parts):
        text = re.sub(AUTHORS, "", (ROOT / file).read_text(encoding="utf-8")).lower()
        found = set(re.findall(r"[^\W\d_]{2,}", text))
        accented = {word for word in found if set(word) & set("čćđšž") and set(word) & set("aeiou")}
        assert (found & croatian) | accented == set(), file
