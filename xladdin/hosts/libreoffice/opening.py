"""Having Calc call us when it has loaded a document.

Calc loads an array formula as still to be computed, but trusts the stored values of the cells that read it. An edit
that reaches the array before it is first shown goes no further, and those cells stay stale for good, verdicts included.
So the add-in computes every array as soon as a workbook is loaded. Calc has one such hook for the whole program.
"""

from pathlib import Path

from lxml import etree

SETTINGS = Path("user/registrymodifications.xcu")
MACRO = "vnd.sun.star.script:Standard.Kinewall.KinewallLoaded?language=Basic&location=application"

_OOR = "{http://openoffice.org/2001/registry}"
_BINDINGS = "/org.openoffice.Office.Events/ApplicationEvents/Bindings"
_EVENT = "OnLoadFinished"


def blank_settings() -> etree._Element:
    return etree.Element(f"{_OOR}items", nsmap={"oor": _OOR.strip("{}")})


def _items(settings: etree._Element) -> list[etree._Element]:
    """Those about our event. Calc writes either the whole node, or a change to its one property."""
    items = (item for item in settings if item.get(f"{_OOR}path", "").startswith(_BINDINGS))
    return [item for item in items if _EVENT in item.get(f"{_OOR}path", "") or item[0].get(f"{_OOR}name") == _EVENT]


def bound_macro(settings: etree._Element) -> str:
    """The macro that Calc runs after loading; empty if there is none."""
    return next((item.findtext(".//value") or "" for item in reversed(_items(settings))), "")


def bind(settings: etree._Element, macro: str) -> None:
    """Set the macro, or with empty text remove it."""
    for item in _items(settings):
        settings.remove(item)
    if macro:
        item = etree.SubElement(settings, "item", {f"{_OOR}path": _BINDINGS})
        node = etree.SubElement(item, "node", {f"{_OOR}name": _EVENT, f"{_OOR}op": "replace"})
        setting = etree.SubElement(node, "prop", {f"{_OOR}name": "BindingURL", f"{_OOR}op": "fuse"})
        etree.SubElement(setting, "value").text = macro
