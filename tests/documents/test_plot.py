from xml.etree import ElementTree

import pytest

from calculator.sheet.charts.plot import DASHED, Axis, Band, Line, Marker, Plot

SVG = "{http://www.w3.org/2000/svg}"


def drawn(**parts):
    """A plot whose axes, both from 0 to 10, span x from 54 to 154 and y from 112 up to 12."""
    plot = Plot(description="", x=Axis("x", 0, 10), y=Axis("y", 0, 10), width=170, height=158, **parts)
    return ElementTree.fromstring(plot.svg())


def path_of(points):
    paths = drawn(lines=[Line("", points, DASHED)]).findall(f"{SVG}path[@stroke-dasharray]")
    return "".join(path.get("d") for path in paths)


@pytest.mark.parametrize(
    ("points", "path"),
    [
        ([(0, 0), (5, 5), (10, 5)], "M54.0 112.0L104.0 62.0L154.0 62.0"),
        ([(0, 0), (10, 20)], "M54.0 112.0L104.0 12.0"),
        ([(0, 20), (10, 30)], ""),
        ([(0, 0), (1, 0), None, (9, 0), (10, 0)], "M54.0 112.0L64.0 112.0M144.0 112.0L154.0 112.0"),
        ([(0, 0), (1, 0), (2, float("inf"))], "M54.0 112.0L64.0 112.0"),
        ([(5, 5)], "M90.0 62.0h28"),
    ],
)
def test_a_line_is_placed_clipped_and_broken(points, path):
    assert path_of(points) == path


@pytest.mark.parametrize(
    ("least", "most", "ticks"),
    [
        (110, 320, [100, 150, 200, 250, 300, 350]),
        (0, 1.2, [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2]),
        (125, 125, [100, 110, 120, 130, 140, 150]),
        (0, 0, [0, 0.2, 0.4, 0.6, 0.8, 1]),
    ],
)
def test_an_axis_has_round_ticks(least, most, ticks):
    assert Axis.covering("", least, most).ticks() == pytest.approx(ticks)


def test_a_band_and_a_marker_stay_within_the_axes():
    svg = drawn(bands=[Band("", -5, 2), Band("", 11, 12)], markers=[Marker("In", 5, 5), Marker("Out", 5, 40)])
    assert [(band.get("x"), band.get("width")) for band in svg.iter(f"{SVG}rect")] == [("54.0", "20.0")]
    circles = [(circle.get("cy"), circle.get("fill") == "#fff") for circle in svg.iter(f"{SVG}circle")]
    assert circles == [("62.0", False), ("12.0", True)]


def test_text_stays_text():
    text = """<b a="1">&'Ōtaki</b>"""
    parts = {"lines": [Line(text, [(0, 0)])], "bands": [Band(f"{text}!", 0, 1)], "markers": [Marker(text, 0, 0)]}
    svg = ElementTree.fromstring(Plot(description=text, x=Axis(text, 0, 1), y=Axis(text, 0, 1), **parts).svg())
    assert svg.get("aria-label") == text
    assert sum(label.text.startswith(text) for label in svg.iter(f"{SVG}text")) == 5
    assert not any("style" in element.attrib for element in svg.iter())


def test_a_label_goes_to_the_side_of_its_point_that_no_line_crosses():
    """The point is at y = 62. Level lines run 10 above it and through it."""
    lines = [Line("", [(0, y), (10, y)]) for y in (5, 6)]
    label = drawn(lines=lines, markers=[Marker("Load", 3, 5)]).find(f"{SVG}text[@font-weight]")
    assert float(label.get("y")) - 11 > 62


def test_the_labels_of_two_points_in_one_place_stay_apart():
    labels = drawn(markers=[Marker("A", 5, 5), Marker("B", 5, 5)]).findall(f"{SVG}text[@font-weight]")
    (x1, y1), (x2, y2) = [(float(label.get("x")), float(label.get("y"))) for label in labels]
    assert abs(x1 - x2) > 9 or abs(y1 - y2) > 12
