"""A small workbook of each template that passes, so that an edit has a pass to spoil."""

import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import kinewall

from engine.kinematics import catalogue
from engine.kinematics.virtual_work import Force
from engine.seismic.building import Building
from engine.solids.body import box
from tests.engine.solids.shapes import obj_text
from tests.support import Computed
from workbook_templates.examples.catalogue import EXAMPLES
from workbook_templates.examples.zagreb import ZAGREB
from workbook_templates.project import HorizontalForce, Project
from workbook_templates.templates.catalogue import EntryInput, catalogue_book
from workbook_templates.templates.mechanisms import mechanisms_book

QUIET = Building(ag=0.5, soil="A", height=24, storeys=6, period=1.0)


def _mechanisms():
    forces = [HorizontalForce("Tie", Force.TIE, 20, 3), HorizontalForce("Vault", Force.THRUST, 5, 2)]
    walls = [ZAGREB.mechanisms[2], replace(ZAGREB.mechanisms[4], forces=forces)]
    return Computed(mechanisms_book(replace(ZAGREB, building=QUIET, mechanisms=walls), "en").to_bytes())


def _catalogue():
    storeys = [catalogue.Storey(3, 0.6, floor=30), catalogue.Storey(3, 0.45, floor=20, tie=15)]
    sheets = [
        EntryInput("Gable", catalogue.Gable(level=7, length=11, height=3.9, thickness=0.3, top_load=5)),
        EntryInput("Wall", catalogue.Overturning(level=0, length=5, storeys=storeys)),
        EXAMPLES["zagreb"].mechanisms[0],
    ]
    return Computed(catalogue_book(Project(QUIET), sheets, "en", EXAMPLES["house"].beam).to_bytes())


def _outline():
    book = Computed.template("outline", "gable").edited("Building", "agR", 0.5)
    return book.edited("M1", "t", 0.6)


def _model():
    picked = '[[mechanisms]]\nname = "M1"\nsolids = "wall"\ntowards = [-1, 0]\nlevel = 0\n'
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "wall.obj").write_text(obj_text({"wall": box((0, 0, 0), (0.6, 6, 4))}))
        (folder / "site.toml").write_text(
            f'ag=0.5\nsoil="A"\nheight=4\nstoreys=1\nperiod=0.2\n[model]\nunit="m"\n{picked}'
        )
        kinewall.cut(folder / "wall.obj", folder / "site.toml", folder / "book.xlsx")
        return Computed((folder / "book.xlsx").read_bytes())


BOOKS = {
    "model": _model,
    "mechanisms": _mechanisms,
    "catalogue": _catalogue,
    "outline": _outline,
    "charts": lambda: Computed.template("charts"),
    "pier": lambda: Computed.template("pier", "brick").edited("Pier", "VEd", 60),
    "n2": lambda: Computed.template("n2", "three_storeys").edited("Action", "agR", 0.8),
    "pushover": lambda: Computed.template("pushover", "herzegovina").edited("Action", "agR", 0.6),
    "design": lambda: Computed.template("design", "house"),
}


@cache
def passing(name):
    return BOOKS[name]()
