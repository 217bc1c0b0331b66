import math
import sys

import ezdxf
import pytest
import shapely

from reliability.base.errors import InputError
from strutwise.io.dxf import read_outline

CORNERS = [(0, 0), (4000, 0), (4000, 2000), (0, 2000)]


@pytest.fixture
def drawing(tmp_path):
    def save(draw, units=4, version="R2010", **options):
        document = ezdxf.new(version, units=units) if version != "R12" else ezdxf.new(version)
        draw(document.modelspace())
        document.saveas(tmp_path / "wall.dxf", **options)
        return tmp_path / "wall.dxf"

    return save


def outline(space, **attributes):
    space.add_polyline2d(CORNERS, close=True, dxfattribs=attributes)


def area(region):
    return shapely.Polygon(region["outline"], region.get("openings")).area


@pytest.mark.parametrize("fmt", ["asc", "bin"])
def test_a_polyline_with_a_bulge_and_a_circle_give_an_arch_with_a_duct(drawing, fmt):
    def draw(space):
        points = [(0, 0, 0), (4000, 0, 0), (4000, 2000, 1), (0, 2000, 0)]
        space.add_lwpolyline(points, format="xyb", close=True)
        space.add_circle((1000, 1000), 300)
        space.add_text("Wall W1")

    region = read_outline(drawing(draw, fmt=fmt))
    assert region["unit"] == "mm"
    assert area(region) == pytest.approx(8e6 + math.pi * (2000**2 / 2 - 300**2), rel=1e-3)


def test_loose_lines_close_across_small_gaps_and_a_mirrored_block_is_an_opening(drawing):
    def draw(space):
        for start, end in [(0, 1), (2, 1), (3, 0), (0, 1)]:
            space.add_line(CORNERS[start], CORNERS[end])
        space.add_line((4000, 2000.2), (0.2, 2000))
        window = space.doc.blocks.new("window")
        window.add_lwpolyline([(0, 0), (500, 0), (500, 400), (0, 400)], close=True)
        space.add_blockref("window", (1500, 600), dxfattribs={"xscale": -1})

    region = read_outline(drawing(draw))
    assert region["outline"] == [[0, 0], [4000, 0], [4000, 2000], [0, 2000]]
    assert region["openings"] == [[[1000, 600], [1500, 600], [1500, 1000], [1000, 1000]]]


def test_the_unit_is_the_drawings_or_the_users_and_is_never_guessed(drawing):
    assert read_outline(drawing(outline, units=1))["unit"] == "in"
    with pytest.raises(InputError, match='is in "in", not "mm"'):
        read_outline(drawing(outline, units=1), unit="mm")
    for unitless in ({"units": 0}, {"version": "R12"}):
        with pytest.raises(InputError, match="states no usable unit"):
            read_outline(drawing(outline, **unitless))
        assert read_outline(drawing(outline, **unitless), unit="cm")["unit"] == "cm"


def test_a_layer_picks_the_outline_out_of_a_busy_drawing(drawing):
    def draw(space):
        outline(space, layer="Concrete")
        space.add_line((-500, 1000), (4500, 1000), dxfattribs={"layer": "Axes"})

    assert area(read_outline(drawing(draw), layer="CONCRETE")) == 8e6
    with pytest.raises(InputError, match=r"region\.layer"):
        read_outline(drawing(draw))
    with pytest.raises(InputError, match='Did you mean "Concrete"'):
        read_outline(drawing(draw), layer="concret")


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda s: None, "no lines"),
        (lambda s: s.add_lwpolyline(CORNERS), "closes nothing"),
        (lambda s: (outline(s), s.add_circle((9000, 0), 100)), "not a hole"),
        (lambda s: (outline(s), s.add_circle((0, 0), 100)), "not a hole"),
        (lambda s: (outline(s), [s.add_circle((900, 900), r) for r in (99, 300)]), "not a hole"),
        (lambda s: s.add_polyline3d([(0, 0, 0), (9, 0, 0), (9, 0, 9)], close=True), "x-y plane"),
    ],
)
def test_lines_that_are_not_one_region_are_refused(drawing, draw, words):
    with pytest.raises(InputError, match=words):
        read_outline(drawing(draw))


def test_a_file_that_went_through_a_text_editor_reads_the_same(drawing):
    path = drawing(outline)
    expected, text = read_outline(path), path.read_text(encoding="utf-8")
    path.write_bytes(text.replace("\n", "  \r\n").encode("utf-16"))
    assert read_outline(path) == expected


def test_a_damaged_file_is_refused_by_name(drawing):
    path = drawing(outline)
    whole = path.read_bytes()
    comma = whole.replace(b"4000.0", b"4000,5")
    for content in (comma, b"", b"AC1032\0\0", whole[: len(whole) // 2], b"hello\nEOF"):
        path.write_bytes(content)
        with pytest.raises(InputError, match=r"wall\.dxf: .*(Export it again|Save it as DXF)"):
            read_outline(path)


def test_without_the_extra_the_message_says_how_to_install_it(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    with pytest.raises(InputError, match="pip install ezdxf"):
        read_outline(tmp_path / "wall.dxf")


def test_openings_on_a_layer_that_is_left_out_are_warned_of(drawing):
    def draw(space):
        outline(space, layer="Concrete")
        window = [(500, 500), (1500, 500), (1500, 1000), (500, 1000)]
        for ends in zip(window, [*window[1:], window[0]], strict=True):
            space.add_line(*ends, dxfattribs={"layer": "Voids"})
        space.add_circle((3000, 1000), 100, dxfattribs={"layer": "Ducts"})
        space.add_circle((3000, -900), 100, dxfattribs={"layer": "Axes"})

    path = drawing(draw)
    with pytest.warns(UserWarning, match=r"left out with their layers \(Ducts, Voids\)"):
        assert area(read_outline(path, layer="Concrete")) == 8e6
    heard = []
    region = read_outline(path, layer=["concrete", "voids", "ducts"], warn=heard.append)
    assert (area(region), heard) == (pytest.approx(7.5e6 - math.pi * 1e4, rel=1e-3), [])


def test_what_a_cad_program_hides_is_not_read(drawing):
    def draw(space):
        outline(space)
        space.add_line((0, 0), (-900, 0), dxfattribs={"layer": "Defpoints"})
        space.add_circle((900, 900), 200, dxfattribs={"invisible": 1})
        space.doc.blocks.new("duct").add_circle((0, 0), 200, dxfattribs={"layer": "Ducts"})
        space.doc.layers.add("Old").freeze()
        space.add_blockref("duct", (3000, 900), dxfattribs={"layer": "Old"})

    assert area(read_outline(drawing(draw))) == 8e6


FRAME = [(-900, -900), (9000, -900), (9000, 6000), (-900, 6000)]


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda s: s.add_polyline2d(FRAME, close=True, dxfattribs={"layer": "A1"}), "0, A1"),
        (lambda s: s.add_polyface().append_face(CORNERS), "POLYLINE"),
        (lambda s: (s.doc.add_xref_def("a.dwg", "X"), s.add_blockref("X", (0, 0))), "INSERT"),
    ],
)
def test_what_may_be_misread_is_warned_of(drawing, draw, words):
    with pytest.warns(UserWarning, match=words):
        read_outline(drawing(lambda space: (outline(space), draw(space))))
