"""The plate is 300 × 380 × 20, with M20 anchors 200 deep at (±100, ±140), and edges at x = 300 and y = 450."""

import re
from xml.etree import ElementTree

import pytest

from calculator.sheet.drawing.dimensions import spread
from calculator.sheet.drawing.figures import plate_drawing, plate_sheet_drawing
from calculator.sheet.drawing.plate_bodies import clipped, edge_faces, tension_faces
from calculator.sheet.drawing.plate_scene import Scene
from tests.plate_pictures import BOX, picture_of, varied_pictures

SVG = "{http://www.w3.org/2000/svg}"


def view(name, picture):
    return ElementTree.fromstring(f"<all>{plate_drawing(picture)}</all>").find(f".//*[@id='view-{name}']/{SVG}svg")


def words(svg, field):
    groups = [group for group in svg.iter(f"{SVG}g") if field in group.get("data-field", "").split()]
    return [text.text for group in groups for text in group.iter(f"{SVG}text")]


def drawn(path):
    return [(float(x), float(y)) for x, y in re.findall(r"[ML](-?[\d.]+) (-?[\d.]+)", path.get("d"))]


def vertices(path):
    return [tuple(map(float, point.split())) for point in path.get("data-points").split(",")]


def test_the_plan_gives_rims_spacings_sizes_and_edges_from_the_nearest_anchor():
    plan = view("plan", picture_of(positions=[[-110, -140], [100, -140], [-110, 120], [100, 120]]))
    # Left to right, then top to bottom, then the anchors' numbers.
    assert words(plan, "positions") == ["40", "210", "50", "70", "260", "50", "1", "2", "3", "4"]
    assert (words(plan, "plate_width")[-1], words(plan, "plate_length")[-1]) == ("300", "380")
    assert (words(plan, "edge_right"), words(plan, "edge_top")) == (["200"], ["330"])


def test_the_section_gives_embedment_thicknesses_the_steel_section_and_its_weld():
    section = view("section", picture_of(standoff={"type": "grout", "height": 25}) | {"column": BOX})
    fields = ("depth", "member_thickness", "plate_thickness", "standoff_height", "column_width", "column_weld")
    assert [" ".join(words(section, field)) for field in fields] == [
        *("h = 200", "b = 600", "Plate 20", "Grout 25", "100", "6 fillet GP all round")
    ]


def test_a_report_carries_its_section_to_the_drawing():
    plan = view("plan", picture_of(column=BOX | {"x": 10}))
    assert words(plan, "column_x") == ["Plate 300 × 380 × 20. Box 100 × 150 at (10, 0), 6 fillet GP"]


@pytest.mark.parametrize(("shape", "web"), [("i", [(10, -75), (10, 75)]), ("h", [(-40, 0), (60, 0)])])
def test_the_web_runs_the_way_that_its_shape_says(shape, web):
    assert Scene(picture_of() | {"column": BOX | {"shape": shape, "x": 10}}).column.walls()[-1] == web


def test_a_script_can_find_anchors_and_edges_from_the_scale_and_origin():
    plan = view("plan", picture_of())
    scale, x, y = (float(plan.get(f"data-{key}")) for key in ("scale", "origin-x", "origin-y"))
    anchor = plan.find(".//*[@data-anchor='1']")
    assert (anchor.get("data-x"), anchor.get("data-y")) == ("100", "-140")
    centre = float(anchor[0].get("cx")), float(anchor[0].get("cy"))
    assert centre == pytest.approx((x + 100 * scale, y + 140 * scale), abs=0.06)
    edge = plan.find(".//*[@data-edge='right']")
    assert [across for across, _ in drawn(edge[0])] == pytest.approx([x + 300 * scale] * 2, abs=0.06)


def test_a_far_edge_keeps_its_true_distance_and_does_not_shrink_the_plate():
    far, none = picture_of(edges={"left": 9000}), picture_of(edges={})
    plan = view("plan", far)
    assert words(plan, "edge_left") == ["8900"]
    assert plan.find(".//*[@data-edge='left']").get("data-distance") == "9000"
    assert plan.get("data-scale") == view("plan", none).get("data-scale")
    assert "The left edge is farther than drawn." in plate_drawing(far)


def test_equal_spacings_with_no_room_are_given_once():
    row = [[x, 0] for x in range(-750, 751, 100)]
    plan = view("plan", picture_of(plate={"width": 1600, "length": 200, "thickness": 20}, positions=row, edges={}))
    assert words(plan, "positions")[:3] == ["50", "15 × 100", "50"]


def test_figures_are_pushed_apart_no_farther_than_they_must_be():
    assert spread([50, 54, 100], [10, 10, 10], (0, 200)) == [47, 57, 100]
    assert spread([2, 4, 199], [10, 10, 10], (0, 200)) == [5, 15, 195]


def test_a_cone_rises_from_the_tips_at_one_and_a_half_to_one():
    picture = picture_of(edges={})
    squares = [[x - 300, y - 300, x + 300, y + 300] for x, y in picture["positions"]]
    scene = Scene(picture | {"tension_breakout": {"mode": "cone", "anchors": [0, 1, 2, 3], "rectangles": squares}})
    faces = list(tension_faces(scene))
    assert len(faces) == 4
    assert faces[2] == [(100, -140, -200), (100, 140, -200), (400, 440, 0), (400, -440, 0)]
    # An edge at x = 250 cuts that side half way up.
    assert {vertex[2] for vertex in clipped(faces[2], (-999, -999, -999), (250, 999, 0))} == {-200, -100}


def test_an_edge_breakout_is_as_deep_as_it_spreads():
    """c1 = 200, so it reaches 300 down the face, and 300 past the anchors at y = ±140."""
    face = edge_faces(Scene(picture_of(edges={"right": 300})))[-1]
    assert face == [(300, -440, -300), (300, 440, -300), (300, 440, 0), (300, -440, 0)]


def test_the_plate_is_projected_from_30_degrees_round_and_25_up():
    solid = view("solid", picture_of())
    top = solid.find(".//*[@data-field='plate_width plate_length plate_thickness']")[0]
    assert vertices(top) == [(-150, -190, 20), (150, -190, 20), (150, 190, 20), (-150, 190, 20)]
    (x1, y1), (x2, y2), (x3, y3), _ = drawn(top)
    zoom = float(solid.get("data-zoom"))
    # 300 cos 30°, 300 sin 30° sin 25°; 380 sin 30°, −380 cos 30° sin 25°.
    sides = [length / zoom for length in (x2 - x1, y2 - y1, x3 - x2, y3 - y2)]
    assert sides == pytest.approx([259.8, 63.4, 190, -139.1], abs=0.4)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("name", "axis"), [("Vx", 0), ("Vy", 1), ("N", 2), ("Mx", 0), ("My", 1), ("T", 2)])
def test_each_load_s_arrow_points_along_its_axis_by_its_sign(name, axis, sign):
    (arrow,) = view("solid", picture_of(loads=[{"name": "One", name: 3 * sign}])).iterfind(".//*[@data-load]")
    tail, tip = vertices(arrow[0])[0], vertices(arrow[1])[0]
    assert [(b > a) - (b < a) for a, b in zip(tail, tip, strict=True)] == [sign * (index == axis) for index in range(3)]


def test_any_layout_stays_within_its_views():
    for picture in varied_pictures(40):
        html = plate_drawing(picture) + plate_sheet_drawing(picture)
        for svg in ElementTree.fromstring(f"<all>{html}</all>").iter(f"{SVG}svg"):
            _, _, width, height = map(float, svg.get("viewBox").split())
            points = [point for path in svg.iter(f"{SVG}path") for point in drawn(path)]
            assert all(0 <= x <= width and 0 <= y <= height for x, y in points), (svg.get("aria-label"), picture)
