"""No edit to the user's model may bring back an old answer."""

import importlib
import json
import math
import os
import runpy
import sqlite3
import subprocess
import sys

import pytest

from reliability.outside import Function, OutsideModel, Program, cache
from reliability.outside.cache import fingerprint
from reliability.outside.contents import OpaqueError

RANDOM = {
    "f": {"distribution": "normal", "mean": 200, "std": 20},
    "M": {"distribution": "normal", "mean": 100, "std": 15},
}
SCRIPT = """
class Section:
    @property
    def modulus(self):
        return VALUE

def margin(f, M):
    return f * Section().modulus - M
"""
NOTEBOOK = """
import dataclasses, enum, functools, logging, threading, types
import numpy as np, pint
from scipy import interpolate, stats
"""
CELLS = [
    "class C:\n @property\n def k(self): return VALUE\ndef f(): return C().k",
    "class C:\n @staticmethod\n def k(): return VALUE\ndef f(): return C.k()",
    "class C:\n @classmethod\n def k(cls): return VALUE\ndef f(): return C.k()",
    "class C:\n @functools.cached_property\n def k(self): return VALUE\ndef f(): return C().k",
    "class B:\n k = {'a': np.array([VALUE])}\nclass C(B): pass\ndef f(): return C.k",
    "class C:\n __slots__ = ['k']\nc = C(); c.k = VALUE\ndef f(): return c.k",
    "@dataclasses.dataclass\nclass C:\n k: float = VALUE\ndef f(): return C().k",
    "class C(enum.Enum):\n k = VALUE\ndef f(): return C.k.value",
    "class C(dict):\n def k(self): return VALUE\nc = C()\ndef f(): return c.k()",
    "@functools.cache\ndef h(): return VALUE\ndef f(): return h()",
    "h = np.vectorize(lambda x: VALUE)\ndef f(): return h(1)",
    "n = types.SimpleNamespace(h=lambda: VALUE, lock=threading.Lock())\ndef f(): return n.h()",
    "def f(): return f.k\nf.k = VALUE",
    "h = interpolate.CubicSpline([0, 1], [0, VALUE])\ndef f(): return h(1)",
    "law = stats.norm(VALUE)\nlog = logging.getLogger('a')\ndef f(): return log, law.mean()",
    "u = pint.get_application_registry()\nk = VALUE * u.kN\ndef f(): return k / u.m",
]


def beta(modulus):
    return (200 * modulus - 100) / math.hypot(20 * modulus, 15)


def analysed(source):
    return OutsideModel(margins={"g": source}, random=RANDOM).analyse()


def counts(result):
    return result.supplements[0].data["g"]


def cell(source):
    scope = {"__name__": "notebook"}
    exec(NOTEBOOK + source, scope)
    return scope["f"]


def test_an_edit_to_a_class_in_the_script_is_seen(tmp_path):
    for modulus, is_new in ((1.0, True), (1.0, False), (0.7, True)):
        (tmp_path / "script.py").write_text(SCRIPT.replace("VALUE", str(modulus)))
        margin = runpy.run_path(tmp_path / "script.py")["margin"]
        result = analysed(Function(margin=margin, cache=tmp_path / "runs"))
        assert result.beta == pytest.approx(beta(modulus), abs=1e-3)
        assert counts(result)["reused" if is_new else "runs"] == 0


@pytest.mark.parametrize("source", CELLS)
def test_an_edit_in_a_notebook_is_seen(source):
    first, again, edited = (fingerprint(cell(source.replace("VALUE", v))) for v in "112")
    assert first == again != edited


def test_the_key_is_the_same_in_another_process(tmp_path):
    cells = [source.replace("VALUE", "1") for source in CELLS[:13]]
    script = (
        "from reliability.outside.cache import fingerprint\n"
        f"for source in {cells!r}:\n scope = {{'__name__': 'notebook'}}\n"
        f" exec({NOTEBOOK.split(', pint')[0]!r} + '\\n' + source, scope)\n"
        " print(fingerprint(scope['f']))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7", "PYTHONPATH": os.pathsep.join(sys.path)}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert printed.split() == [fingerprint(cell(source)) for source in cells]


@pytest.mark.parametrize(
    "source",
    [
        "import my_helper\ndef f(): return my_helper.h()",
        "from my_helper import h\ndef f(): return h()",
        "def f():\n from my_helper import h\n return h()",
    ],
)
def test_an_edit_to_a_helper_of_a_helper_is_seen(source, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "my_helper.py").write_text("def h():\n import my_data\n return my_data.K")
    (tmp_path / "my_data.py").write_text("K = 1")
    importlib.invalidate_caches()
    try:
        f = cell(source)
        keys = [fingerprint(f)]
        (tmp_path / "my_data.py").write_text("K = 2")
        keys.append(fingerprint(f))
        f()
        keys.append(fingerprint(f))
        sys.modules["my_data"].K = 3
        assert len({*keys[:2], fingerprint(f)}) == 3
        assert fingerprint(f) != keys[2]
    finally:
        for name in ("my_helper", "my_data"):
            sys.modules.pop(name, None)


def test_a_file_or_a_setting_that_the_function_names_is_seen(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    f, keys = cell("import os\ndef f(): return open('k.txt').read(), os.environ['GRADE']"), set()
    for text, grade in ("1a", "2a", "2b"):
        (tmp_path / "k.txt").write_text(text)
        monkeypatch.setenv("GRADE", grade)
        keys.add(fingerprint(f))
    assert len(keys) == 3


def test_what_cannot_be_inspected_is_never_reused(tmp_path):
    with pytest.raises(OpaqueError, match="globals"):
        fingerprint(cell("def f(): return globals()['k']"))
    database = sqlite3.connect(":memory:")

    def margin(f, M):
        return f * database.execute("pragma user_version").fetchone()[0] - M

    for modulus in (1, 2):
        database.execute(f"pragma user_version = {modulus}")
        result = analysed(Function(margin=margin, cache=tmp_path))
        assert result.beta == pytest.approx(beta(modulus), abs=1e-3)
        assert "uses Connection" in result.warnings[0]
    database.close()


def test_the_runs_of_another_release_are_made_again(tmp_path, monkeypatch):
    function = Function(margin=cell("def f(f, M): return f - M"), cache=tmp_path)
    with monkeypatch.context() as earlier:
        earlier.setattr(cache, "_release", lambda: "0.0")
        analysed(function)
    for file in tmp_path.iterdir():
        file.write_text(json.dumps({file.stem: 1e6}))
    assert analysed(function).beta == pytest.approx(beta(1), abs=1e-3)


def test_a_template_and_the_modules_of_a_solver_are_read_for_each_analysis(tmp_path):
    template, helper = tmp_path / "job.tpl", tmp_path / "section.py"
    template.write_text("1.0 {{f}}")
    helper.write_text("FACTOR = 1")
    (tmp_path / "solver.py").write_text(
        "from section import FACTOR\nk, f = map(float, input().split())\nprint(FACTOR * k * f)"
    )
    program = Program(
        command=[sys.executable, "-SB", tmp_path / "solver.py"],
        template=template,
        parse=lambda text, M: float(text) - M,
        cache=tmp_path / "runs",
    )
    assert analysed(program).beta == pytest.approx(beta(1), abs=1e-3)
    template.write_text("0.7 {{f}}")
    assert analysed(program).beta == pytest.approx(beta(0.7), abs=1e-3)
    helper.write_text("FACTOR = 2")
    assert analysed(program).beta == pytest.approx(beta(1.4), abs=1e-3)
