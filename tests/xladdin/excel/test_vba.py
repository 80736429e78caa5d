"""The generated VBA: linted, held to VBA's limits, and run in pyOpenVBA's interpreter against xlwings' server."""

import re
from dataclasses import replace
from importlib.resources import files
from typing import Annotated

import pytest
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import EMPTY, VBAArray, VBAErrorValue, VBAInt, VBAObject, method
from pyvbaanalysis import analyze_workbook
from pyvbaanalysis.lexer.keyword_table import RESERVED_IDENTIFIERS

from tests.support import KUHAR
from xladdin.hosts.excel import build, vba
from xladdin.hosts.excel.names import argument_names
from xladdin.registry import Example, WorksheetFunction, functions

pytestmark = pytest.mark.slow

PYTHON = "C:\\Users\\Čović O'Neil\\~env\\Scripts\\python.exe"


def complaints(path):
    found = analyze_workbook(path)
    return [(module, d.message) for module in found for d in found[module] if d.severity.name != "INFORMATION"]


def test_the_add_in_is_built_and_passes_the_linter(run, tmp_path):
    path = tmp_path / "kinewall.xlam"
    assert run("addin", "build", "-o", path)[0] == 0
    assert complaints(path) == []
    with ExcelFile(path) as book:
        assert book.validate() == []
        sources = book.vba_modules()
    # A formula can call any public function outside a private module.
    reachable = "".join(source for source in sources.values() if "Option Private Module" not in source)
    assert re.findall(r"^(?:Public )?(?:Function|Sub) (\w+)", reachable, re.MULTILINE) == list(functions())
    assert run("addin", "build", "-o", tmp_path / "kinewall.xlsx")[0] == 2


@pytest.mark.parametrize("words", [("new", "selfcheck"), ("fill", *KUHAR)], ids=["new", "fill"])
def test_an_xlsm_carries_the_wrappers_and_its_values(run, tmp_path, words):
    path = tmp_path / "book.xlsm"
    assert run(*words, "-o", path)[0] == 0
    assert run("recalc", "--check", path)[0] == 0
    assert run("recalc", path, "-o", tmp_path / "belied.xlsx")[0] == 2
    with ExcelFile(path) as book:
        assert book.validate() == []
        assert "Function KW_ALPHA0(" in "".join(book.vba_modules().values())
        assert "Workbook_Open" in book.get_module("ThisWorkbook")


def test_nothing_is_read_from_the_open_workbook_or_its_folder():
    source = "".join(vba.modules(PYTHON).values())
    assert not re.findall(r"ActiveWorkbook|\.conf|Sheets\b|\.Path|\.FullName|prepare_sys_path|RunPython", source)


def test_the_dll_is_declared_as_xlwings_declares_it():
    theirs = (files("xlwings") / "xlwings_custom_addin.bas").read_text()
    ours = re.findall(r"Declare PtrSafe Function XLPy.*", vba.modules(PYTHON)[vba.PYTHON_MODULE])
    assert len(ours) == 2
    assert all(line in theirs for line in ours)


def with_parameters(names):
    def body(number: Annotated[float, 'δ"~𝜎' * 63]) -> float: ...

    body.__doc__ = "α" * 255
    function = WorksheetFunction("KW_AWKWARD", "A category with a very long name", Example((), 0.0, ""), body)
    vars(function)["parameters"] = tuple(replace(function.parameters[0], name=name) for name in names)
    return function


def test_reserved_words_and_clashes_are_renamed():
    names = ["type", "E", "e", "e_", "kw_awkward", "caller", "_x", "γ", "length"]
    assert argument_names(with_parameters(names)) == (
        ["type_", "E", "e_", "e__", "kw_awkward_", "caller_", "x", "x_", "length"]
    )
    assert not RESERVED_IDENTIFIERS & set(argument_names(with_parameters(["local", *RESERVED_IDENTIFIERS]))) - {
        word for word in RESERVED_IDENTIFIERS if word.startswith("vb_")
    }


def test_hundreds_of_awkward_functions_stay_within_the_limits_of_vba(tmp_path, monkeypatch):
    awkward = with_parameters(["type", "date", "E", "e", *(f"argument_{n}" for n in range(18))])
    many = [replace(awkward, name=f"KW_F{n}") for n in range(300)]
    for function in many:
        vars(function)["parameters"] = awkward.parameters
    for source in vba.modules(PYTHON, [*many, *functions().values()]).values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(?:^.* _\n){25}", source, re.MULTILINE)
        assert max(map(len, re.split(r"^End (?:Sub|Function)", source, flags=re.MULTILINE))) < 64_000
    monkeypatch.setattr(vba, "functions", lambda: {function.name: function for function in many[:2]})
    build.write_add_in(tmp_path / "awkward.xlam")
    assert complaints(tmp_path / "awkward.xlam") == []


def to_python(value):
    """What COM and pywin32 make of a VBA value."""
    if isinstance(value, VBAArray):
        items, height = tuple(map(to_python, value.items)), value.bounds[0][1] - value.bounds[0][0] + 1
        return items if len(value.bounds) == 1 else tuple(items[row::height] for row in range(height))
    if isinstance(value, VBAErrorValue):
        return 0x800A0000 - 2**32 + value.number
    return None if value is EMPTY else int(value) if isinstance(value, VBAInt) else value


def to_vba(value):
    if not isinstance(value, list):
        return VBAInt(value, "Long") if type(value) is int else value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(map(to_vba, value)))
    items = [to_vba(cell) for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


class Com(VBAObject):
    def __init__(self, server):
        self.server = server

    @method
    def CallUDF(self, module, name, arguments):
        return to_vba(self.server.CallUDF(module, name, to_python(arguments)))


STAND_IN = """
Public Link As Object, Attempts As Long
Public Sub Connect(server): Set Link = server: End Sub
Public Function AttemptsMade(): AttemptsMade = Attempts: End Function
Public Function KinewallServer() As Object
    Attempts = Attempts + 1
    If Link Is Nothing Then Err.Raise 1000
    Set KinewallServer = Link
End Function
"""


@pytest.fixture
def interpreter():
    """Our modules, but for the one that needs the DLL, over a sheet with 2, a blank, a word and an error in A1:A4."""
    application = ExcelApplication()
    application.add_workbook()
    for name, source in vba.modules(PYTHON).items():
        if name.startswith(("KinewallBridge", "KinewallFunctions")):
            application.add_module(source, name=name)
    application.add_module(STAND_IN, name="StandIn")
    for cell, value in {"A1": 2.0, "A3": "wall", "A4": "=1/0", "B1": 3.0}.items():
        application.sheet(1).set_value(cell, value)
    return application


def evaluated(application, expression):
    application.add_module(f"Function Probe()\nProbe = {expression}\nEnd Function", name="Probing")
    return to_python(application.interpreter.run("Probe"))


DIV0, VALUE, NA = -2146826281, -2146826273, -2146826246


@pytest.mark.parametrize(
    ("expression", "result"),
    [
        ("KW_A0(0.135, 1)", pytest.approx(0.981)),
        ('KW_A0(0.135, 1, Range("A2"))', pytest.approx(0.981)),
        ('KW_NUMBER(Range("A2"))', VALUE),
        ('KW_NUMBER(Range("A1:A4"))', ((2.0,), ("",), (VALUE,), (DIV0,))),
        ('KW_NUMBER(Range("A3:B3"))', (VALUE, "")),
        ('KW_SUM(Range("A1:B1"))', 5.0),
        ('KW_SUM(Range("A1,B1"))', VALUE),
        ('KW_CHECK(Range("A4"), ">0", "b")', "✗ b: the cell holds an error: correct it"),
        ('KW_WHY("en", "KW_A0", 0.1, 0)', "✗ e* must be greater than 0"),
    ],
)
def test_wrappers_pass_cells_and_return_real_errors(interpreter, server, expression, result):
    interpreter.interpreter.run("Connect", [Com(server)])
    assert evaluated(interpreter, expression) == result


def test_without_python_cells_are_errors_and_do_not_each_wait(interpreter):
    assert evaluated(interpreter, "Array(KW_NUMBER(1), KW_NUMBER(2), AttemptsMade())") == (NA, NA, 1)


def test_text_survives_its_escapes(interpreter):
    text = PYTHON + ' α0 = ΣP·δy "quoted" ✓' * 12
    assert evaluated(interpreter, f"KinewallText({vba.literal(text)})") == text


def test_the_start_command_quotes_the_interpreter(interpreter):
    source = vba.modules(PYTHON)[vba.PYTHON_MODULE]
    functions_only = source[source.index("Private Function CommandFor") :].replace("Private ", "")
    interpreter.add_module(functions_only.replace('Environ("ComSpec")', '"cmd.exe"'), name="Starting")
    start = "from xladdin.hosts.excel.server import serve; serve('$(CLSID)')"
    assert evaluated(interpreter, "CommandFor(BuiltWith())") == f'cmd.exe /C ""{PYTHON}" -E -P -c "{start}""'
