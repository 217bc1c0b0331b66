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

    with pytest.warns(UserWarning, match="layer Axes"):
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


def test_a_layer_keeps_its_accents_in_a_file_saved_as_windows_1252(drawing):
    path = drawing(lambda space: outline(space, layer="Seção"))
    path.write_bytes(path.read_text(encoding="utf-8").encode("cp1252"))
    assert area(read_outline(path, layer="SEÇÃO")) == 8e6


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
    heard = []
    assert area(read_outline(path, layer="Concrete", warn=heard.append)) == 8e6
    ducts, voids = heard
    assert "Ducts (1 CIRCLE), from (2900, 900) to (3100, 1100)" in ducts
    assert "Voids (4 LINE), from (500, 500) to (1500, 1000)" in voids
    heard = []
    region = read_outline(path, layer=["concrete", "voids", "ducts"], warn=heard.append)
    assert (area(region), heard) == (pytest.approx(7.5e6 - math.pi * 1e4, rel=1e-3), [])


def test_what_a_cad_program_hides_is_named_but_not_read(drawing):
    def draw(space):
        outline(space)
        space.add_line((0, 0), (-900, 0), dxfattribs={"layer": "Defpoints"})
        space.add_circle((900, 900), 200, dxfattribs={"invisible": 1})
        space.doc.blocks.new("duct").add_circle((0, 0), 200, dxfattribs={"layer": "Ducts"})
        space.doc.layers.add("Old").freeze()
        space.add_blockref("duct", (3000, 900), dxfattribs={"layer": "Old"})

    heard = []
    assert area(read_outline(drawing(draw), warn=heard.append)) == 8e6
    for layer, warning in zip(("0", "Defpoints", "Ducts"), heard, strict=True):
        assert f"layer {layer} (hidden)" in warning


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
    heard = []
    read_outline(drawing(lambda space: (outline(space), draw(space))), warn=heard.append)
    assert words in " ".join(heard)


WINDOW = [(1400, 500), (2400, 500), (2400, 1500), (1400, 1500)]
AT_WINDOW = "from (1400, 500) to (2400, 1500)"


def door(sill=0.0):
    return [(1400, sill), (1400, 1500), (2400, 1500), (2400, sill)]


def four_lines_with_gaps(space):
    for start, (x, y) in zip(WINDOW, WINDOW[1:] + WINDOW[:1], strict=True):
        space.add_line(start, (x + 0.01, y))


def stretched_block(space):
    space.doc.blocks.new("mask").add_wipeout([(0, 0), (1, 1)])
    space.add_blockref("mask", (1400, 500), dxfattribs={"xscale": 1000, "yscale": 500})


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (four_lines_with_gaps, f"(4 LINE), {AT_WINDOW}"),
        (lambda s: s.add_lwpolyline(door()), "from (1400, 0) to (2400, 1500)"),
        (lambda s: s.add_lwpolyline(door(-0.01), close=True), "from (1400, 0) to (2400, 1500)"),
        (lambda s: s.add_wipeout(WINDOW), f"(1 WIPEOUT), {AT_WINDOW}"),
        (lambda s: s.add_mline(WINDOW, close=True), "(1 MLINE), from (1"),
        (lambda s: s.add_hatch().paths.add_polyline_path(WINDOW), f"(1 HATCH), {AT_WINDOW}"),
        (lambda s: s.add_solid(WINDOW), f"(1 SOLID), {AT_WINDOW}"),
        (lambda s: s.add_polyface().append_face(WINDOW), f"(1 POLYLINE), {AT_WINDOW}"),
        (lambda s: s.add_point((70, 80)), "(1 POINT), at (70, 80)"),
        (lambda s: s.add_xline((-50, 700), (1, 0)), "from (0, 700) to (4000, 700)"),
        (stretched_block, "(1 WIPEOUT), from (1400, 500) to (2400, 1000)"),
        (lambda s: setattr(s.add_region(), "sat", ["400 0 1 0"]), "cannot be read (1 REGION)"),
        (lambda s: (s.doc.add_xref_def("a.dwg", "X"), s.add_blockref("X", (0, 0))), "a.dwg"),
    ],
)
def test_any_geometry_that_is_left_out_is_named_with_its_layer_and_place(drawing, draw, words):
    def both(space):
        draw(space)
        for entity in space:
            entity.dxf.layer = "Voids"
        outline(space, layer="Concrete")
        space.add_text("W1").set_placement((500, 500))
        space.add_lwpolyline(FRAME, close=True, dxfattribs={"layer": "Voids"})

    heard = []
    assert area(read_outline(drawing(both), layer="Concrete", warn=heard.append)) == 8e6
    (warning,) = heard
    assert "layer Voids" in warning
    assert words in warning


def test_an_entity_of_an_unknown_type_is_named(drawing):
    path = drawing(lambda s: (outline(s), s.add_point((9, 9), dxfattribs={"layer": "Doors"})))
    path.write_bytes(path.read_bytes().replace(b"\nPOINT", b"\nAEC_DOOR"))
    with pytest.warns(UserWarning, match="layer Doors holds .*1 AEC_DOOR"):
        read_outline(path)


def test_an_insert_whose_block_is_missing_is_named(drawing):
    with pytest.warns(UserWarning, match=r"damaged entities were left out \(1 INSERT\)"):
        read_outline(drawing(lambda space: (outline(space), space.add_blockref("lost", (9, 9)))))


@pytest.mark.parametrize("close", [False, True])
@pytest.mark.parametrize("sill", [0, -0.01, 0.3])
def test_a_door_that_touches_the_edge_becomes_a_notch(drawing, sill, close):
    region = read_outline(
        drawing(lambda s: (s.add_lwpolyline(door(sill), close=close), outline(s)))
    )
    assert region == {"unit": "mm", "outline": [*map(list, [(0, 0), *door(), *CORNERS[1:]])]}


def test_a_door_meets_a_base_that_is_shorter_than_its_own_line(drawing):
    def draw(space):
        space.add_lwpolyline(door(-0.2), close=True)
        for start, end in zip(CORNERS, CORNERS[1:] + CORNERS[:1], strict=True):
            space.add_line(start, end)

    assert area(read_outline(drawing(draw))) == 8e6 - 1000 * 1500


@pytest.mark.parametrize(
    "points",
    [
        door(-50),  # It crosses the edge.
        [(0, 900), (4000, 900)],  # A joint.
        [(0, 0), (4000, 2000)],
        [(4000, 0), (4500, 0), (4500, 400), (4000, 400)],  # A corbel drawn apart.
        [(3000, 0), (3000, 400), (4000, 400)],  # A title block.
    ],
)
def test_other_shapes_at_the_edge_are_not_taken_for_doors(drawing, points):
    with pytest.raises(InputError, match="not a hole or a door"):
        read_outline(drawing(lambda s: (outline(s), s.add_lwpolyline(points, close=True))))


def test_nested_blocks_with_a_z_scale_of_zero_are_read(drawing):
    """LibreCAD writes them so."""

    def draw(space):
        outline(space)
        space.doc.blocks.new("duct").add_lwpolyline([(0, 0), (2, 0), (2, 1), (0, 1)], close=True)
        row = space.doc.blocks.new("row")
        row.add_blockref("duct", (1, 0), dxfattribs={"zscale": 7.25}).grid((1, 2), (0, 3))
        scales = {"xscale": 100, "yscale": 200, "zscale": 7.25}
        space.add_blockref("row", (1000, 500), dxfattribs=scales | {"rotation": 90})

    path = drawing(draw)
    path.write_bytes(path.read_bytes().replace(b"7.25", b"0"))
    assert read_outline(path)["openings"] == [
        [[800, 600], [1000, 600], [1000, 800], [800, 800]],
        [[800, 900], [1000, 900], [1000, 1100], [800, 1100]],
    ]


def border(space, width, height, layer="0"):
    ring = shapely.box(-900, -900, width - 900, height - 900).exterior.coords
    space.add_lwpolyline(ring, dxfattribs={"layer": layer})


@pytest.mark.parametrize(
    "draw",
    [
        lambda s: border(s, 6000, 4000),  # The wall is a third of it.
        lambda s: border(s, 21000, 14850),  # A3 at 1:50.
        lambda s: border(s, 20000, 9000, "Title block"),
        lambda s: (border(s, 20000, 9000), s.add_linear_dim((0, -400), *CORNERS[:2]).render()),
    ],
)
def test_an_outline_that_looks_like_a_sheet_border_is_warned_of(drawing, draw):
    heard = []
    read_outline(drawing(lambda space: (outline(space), draw(space))), warn=heard.append)
    assert "may be a sheet border" in heard[0]
