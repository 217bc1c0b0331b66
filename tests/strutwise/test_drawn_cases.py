"""Cases that take their outline from a drawing."""

import json
import pickle
import re
import tomllib

import ezdxf
import jsonschema
import pytest
import shapely

import strutwise
from reliability.base.errors import InputError
from strutwise.cases import build, parse
from strutwise.io.schema import case_schema
from strutwise.kinds import starter
from tests.support.command import run

PANEL = """format = 1
kind = "panel"
code = "EN 1992-1-1:2004"
concrete = { fc = "35 MPa" }
storage = { supports = [0.1, 0.9] }
[panel]
thickness = "200 mm"
"""
DRAWN = 'dxf = "cad/wall.dxf"\nlayer = "WALL"\n'
TRUSS = re.sub(r"(?m)^outline = .*\n", DRAWN, starter("strut-and-tie"))


@pytest.fixture
def case(tmp_path):
    def write(text, *boxes, units=4, left_out=()):
        document = ezdxf.new(units=units)
        for layer, group in (("WALL", boxes), ("MEP", left_out)):
            for box in group:
                ring = shapely.box(*box).exterior.coords if len(box) == 4 else [*box, box[0]]
                document.modelspace().add_lwpolyline(ring, dxfattribs={"layer": layer})
        (tmp_path / "cad").mkdir(exist_ok=True)
        document.saveas(tmp_path / "cad" / "wall.dxf")
        (tmp_path / "case.toml").write_text(text, encoding="utf-8")
        return tmp_path / "case.toml"

    return write


@pytest.fixture
def panel(case):
    """6 m × 3 m at (100, 50), with a window of 1.2 m² and, left of it, a door of 1.89 m²."""
    boxes = (100, 50, 106, 53), (103.5, 51, 104.7, 52), (101, 49.99999, 101.9, 52.1)
    return case(PANEL + DRAWN, *boxes, units=6, left_out=[(105, 52, 105.2, 52.3)])


def test_a_drawn_panel_is_the_one_that_would_be_typed(panel):
    typed = """length = "6 m"
    height = "3 m"
    openings.opening-1 = { x = "1 m", y = "0 m", width = "0.9 m", height = "2.1 m" }
    openings.opening-2 = { x = "3.5 m", y = "1 m", width = "1.2 m", height = "1 m" }"""
    assert strutwise.load(panel).numbers() == build(parse(PANEL + typed)).numbers()


def test_a_gable_keeps_its_corners_and_an_opening_in_its_slope(case):
    gable = [(0, 0), (6000, 0), (6000, 2000), (3000, 3000), (0, 2000)]
    pocket = [(1000, 2333.3), (1000, 2000), (1300, 2000), (1600, 2000), (1600, 2533.3)]
    shape = strutwise.load(case(PANEL + DRAWN, gable, pocket)).panel
    assert list(shape.openings) == ["opening-1"]
    assert (shape.gross.area, shape.net.area) == pytest.approx((15e6, 15e6 - 260e3), rel=1e-5)


def test_the_terminal_the_json_and_the_report_say_what_was_read(panel):
    report = panel.with_suffix(".html")
    shown = run("check", panel, "--code-only", "--report", report)
    data = json.loads(run("check", panel, "--code-only", "--json").stdout)
    for text in (shown.stdout, report.read_text(encoding="utf-8")):
        assert "6000 mm × 3000 mm, net area 14.91 m², openings: 2" in " ".join(text.split())
    for text in (shown.stderr, report.read_text(encoding="utf-8"), data["warnings"][0]):
        assert "layer MEP (1 LWPOLYLINE), from (105, 52) to (105.2, 52.3)" in text
    read = [data["drawing"][key] for key in ("width", "height", "area", "openings")]
    assert read == pytest.approx([6, 3, 14.91, 2])


def test_the_record_goes_with_the_model_and_needs_no_drawing(panel):
    model = strutwise.load(panel)
    (panel.parent / "cad" / "wall.dxf").unlink()
    panel.write_text(strutwise.case_text(model), encoding="utf-8")
    assert strutwise.load(panel) == model
    changed = pickle.loads(pickle.dumps(model.replace({"panel.length": "7 m"}))).assess_code()
    assert "layer MEP" in changed.warnings[0]
    assert "net area 14.91 m²" in changed.assumptions[0]
    assert "net area is now 17.91 m²" in changed.assumptions[1]
    with pytest.raises(InputError, match=r"panel\.dxf: a drawing is read only when"):
        model.replace({"panel.dxf": "other.dxf"})


def test_a_study_resumes_only_while_the_drawing_is_the_same(case, tmp_path):
    def study(**more):
        model = strutwise.load(case(PANEL + DRAWN, (0, 0, 4000, 2000), **more))
        return strutwise.study(model, {"concrete.fc": "40 MPa"}, checkpoint=tmp_path / "rows")

    assert [study().resumed, study().resumed] == [0, 1]
    changed = study(left_out=[(500, 500, 900, 900)])
    assert changed.resumed == 0
    assert "layer MEP" in changed.rows[0].warnings


def test_a_truss_in_a_drawing_is_checked_as_in_the_typed_outline(case):
    model = strutwise.load(case(TRUSS, (0, 0, 4200, 2000), left_out=[(50, 900, 150, 1000)]))
    assert model.numbers() == build(parse(starter("strut-and-tie"))).numbers()
    assert any("layer MEP" in warning for warning in model.check().warnings)
    assert "4200 mm × 2000 mm, net area 8.4 m², openings: 0" in model.check().assumptions[0]


@pytest.mark.parametrize("load", [strutwise.load, strutwise.load_layout])
def test_a_border_around_the_nodes_concrete_is_refused(case, load):
    text = TRUSS if load is strutwise.load else TRUSS.partition("[struts]")[0]
    with pytest.raises(InputError, match="30000 mm × 9000 mm seems to be a sheet border"):
        load(case(text, (0, 0, 4200, 2000), (-1000, -1000, 29000, 8000)))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (DRAWN + 'length = "4 m"', "case.toml.*panel.length: give length or dxf"),
        (DRAWN + 'unit = "m"', 'case.toml.*panel.unit: wall.dxf says that it is in "mm"'),
        (DRAWN, "wall.dxf: its outline is 6 mm × 3 mm.*Check the drawing's unit"),
        ("dxf = 3", "panel.dxf: give a name"),
        ('dxf = "lost.dxf"', "lost.dxf: cannot be read"),
        ('layer = "WALL"', "panel.layer: .*Name it there with dxf"),
    ],
)
def test_a_fault_names_the_file_the_key_and_the_fix(case, keys, words):
    result = run("check", case(PANEL + keys, (0, 0, 6, 3)))
    assert result.exit_code == 2
    assert re.search(words, result.stderr)


def test_the_schema_takes_a_drawing_in_place_of_the_outline():
    schema = jsonschema.Draft202012Validator(case_schema())
    for text in (TRUSS, PANEL + 'dxf = "a.dxf"\nlayer = ["A", "B"]\nunit = "m"'):
        schema.validate(tomllib.loads(text))
    assert not schema.is_valid(tomllib.loads(TRUSS.replace(DRAWN, "")))
