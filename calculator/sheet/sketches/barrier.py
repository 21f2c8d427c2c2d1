"""A barrier's post in section, and the barrier in elevation."""

from calculator.engine import exact
from calculator.sheet.boxes import Box
from calculator.sheet.drawing import canvas as look
from calculator.sheet.sketches.given import Given
from calculator.sheet.sketches.view import FAINT_MEMBER, MEMBER, PANEL, View

_FAR = 600
"""mm. An edge or a face beyond this is out of view, so that it does not dwarf the post."""


def sketch(given: Given) -> str:
    height = given.values.get("height") or 1000
    section = _on_face if given.values.get("mounting") == "face" else _on_top
    return section(given, height) + _elevation(given, height)


def _on_top(given: Given, height: float) -> str:
    """Outward is to the left. The origin is on the concrete, under the plate's centre."""
    edge = _near(given.of_plate("edges", "bottom"))
    half = _half_plate(given)
    thickness = given.fixing.get("member_thickness")
    below = min(thickness or 200, _FAR)
    slab = (-(edge or half + 250), half + 350)
    view = View("Section", xs=slab, ys=(-below, height), margins=Box(112, 40, 64, 26))
    view.concrete(slab, (-below, 0))
    view.line((slab[0], 0), (slab[1], 0), look.FREE_EDGE)
    if thickness == below:
        with view.showing("member_thickness"):
            view.line((slab[0], -below), (slab[1], -below), look.FREE_EDGE)
            view.text((view.x(slab[1]) + 6, view.y(-below / 2) + 4), f"{exact(below)} thick", anchor="start")
    rows = _anchor_rows(given)
    if edge is not None:
        with view.showing("anchor_to_bottom edge_bottom"):
            view.line((-edge, 0), (-edge, -below), look.FREE_EDGE)
            if rows:
                label = f"{exact(round(edge + rows[0], 3))} to the edge"
                bottom = view.y(-below)
                view.dimension_across(view.x(-edge), view.x(rows[0]), y=bottom + 6, from_y=bottom, label=label)
    for y in rows:
        view.anchor((y, 25), (y, -min(given.fixing.get("depth") or 0, below)), given.fixing.get("diameter") or 12)
    view.out_of_view({"edge": _far_edge(given, "bottom"), "slab": None if thickness == below else thickness})
    view.line((-half, 8), (half, 8), MEMBER)
    post = given.of_plate("column", "y") or 0
    _post(view, given, x=post, foot=0, datum=0, height=height)
    return view.svg(_description(given, "on top of a slab"))


def _on_face(given: Given, height: float) -> str:
    """Outward is to the left. The origin is on the concrete's face, behind the plate's centre."""
    half = _half_plate(given)
    edges = {side: _near(given.of_plate("edges", side)) for side in ("top", "bottom")}
    face = (-(edges["bottom"] or half + 150), edges["top"] or half + 150)
    offset = given.values.get("offset") or 60
    datum = given.of_plate("column", "y") or 0
    back = min(given.fixing.get("member_thickness") or 400, 400)
    ys = (face[0], max(datum + height, face[1]))
    view = View("Section", xs=(-offset, back), ys=ys, margins=Box(118, 40, 84, 24))
    view.concrete((0, back), face)
    view.line((0, face[0]), (0, face[1]), look.FREE_EDGE)
    rows = _anchor_rows(given)
    for side, y, nearest in (("bottom", face[0], rows[:1]), ("top", face[1], rows[-1:])):
        if edges[side] is not None:
            with view.showing(f"anchor_to_{side} edge_{side}"):
                view.line((0, y), (back, y), look.FREE_EDGE)
                for row in nearest:
                    label = f"{exact(round(abs(y - row), 3))} to anchor"
                    view.text((view.x(back) + 5, view.y(y) + 4), label, anchor="start")
    for y in rows:
        view.anchor((-25, y), (min(given.fixing.get("depth") or 0, back), y), given.fixing.get("diameter") or 12)
    view.out_of_view({"edge above": _far_edge(given, "top"), "edge below": _far_edge(given, "bottom")})
    view.line((-8, -half), (-8, half), MEMBER)
    view.line((-offset, datum), (0, datum), MEMBER)
    with view.showing("barrier_offset"):
        bottom = view.y(face[0])
        label = given.label("e", "offset")
        view.dimension_across(view.x(-offset), view.x(0), y=bottom + 7, from_y=view.y(datum - 60), label=label)
    _post(view, given, x=-offset, foot=datum - 50, datum=datum, height=height)
    return view.svg(_description(given, "on a wall or slab edge"))


def _post(view: View, given: Given, *, x: float, foot: float, datum: float, height: float) -> None:
    values = given.values
    left, top = view.at(x, datum + height)
    view.line((x, foot), (x, datum + height), MEMBER)
    view.circle((left, top), 3.6, look.STEEL)
    with view.showing("barrier_height"):
        view.dimension_up(top, view.y(datum), x=left + 44, from_x=left + 31, label=given.label("H", "height"))
    with view.showing("barrier_line_load"):
        view.both_ways((left, top), 27)
        view.load_label((left - 32, top + 2), given.label("q", "line_load", "kN/m"), "end")
    if values.get("point_load"):
        with view.showing("barrier_point_load"):
            view.load_label((left - 32, top + 15), given.label("or P", "point_load", "kN"), "end")
    if values.get("vertical_load"):
        with view.showing("barrier_vertical_load"):
            view.arrow((left, top - 28), (left, top - 5))
            view.load_label((left + 6, top - 19), given.label("Down", "vertical_load", "kN/m"), "start")
    pressures = [(symbol, key) for symbol, key in (("p", "infill_pressure"), ("w", "wind_pressure")) if values.get(key)]
    if pressures:
        depth = _infill_height(given, height) * view.scale
        middle = max(top + depth / 2, top + 34)
        for share in (0.25, 0.5, 0.75):
            view.both_ways((left, top + share * depth), 15)
        for index, (symbol, key) in enumerate(pressures):
            with view.showing(f"barrier_{key}"):
                view.load_label((left - 20, middle + 4 + 13 * index), given.label(symbol, key, "kPa"), "end")
    view.text((6, view.y(datum) - 8), "← Outward", anchor="start", colour=look.MUTED, size=10)


def _elevation(given: Given, height: float) -> str:
    spacing = given.values.get("spacing") or 1200
    reach = 1.12 * spacing
    view = View("Elevation", xs=(-reach, reach), ys=(0, height), margins=Box(10, 42, 30, 44))
    infill = _infill_height(given, height)
    view.block((-spacing / 2, spacing / 2), (height - infill, height), PANEL)
    view.line((-reach, 0), (reach, 0), look.CONTINUES)
    for x in (-spacing, spacing):
        view.line((x, 0), (x, height), FAINT_MEMBER)
    view.line((-reach, height), (reach, height), FAINT_MEMBER)
    view.line((-spacing / 2, height), (spacing / 2, height), MEMBER)
    view.line((0, 0), (0, height), MEMBER)
    view.text((view.x(0), view.y(height) - 8), "Carried by one post", colour=look.MUTED, size=10)
    floor = view.y(0)
    with view.showing("barrier_spacing"):
        for start in (-spacing, 0):
            label = given.label("s", "spacing") if start == 0 or spacing * view.scale > 60 else ""
            view.dimension_across(view.x(start), view.x(start + spacing), y=floor + 9, from_y=floor + 2, label=label)
    if infill != height:
        with view.showing("barrier_infill_height"):
            right = view.x(reach)
            label = given.label("Infill", "infill_height")
            view.dimension_up(view.y(height), view.y(height - infill), x=right + 8, from_x=right, label=label)
    if given.values.get("weight"):
        with view.showing("barrier_weight"):
            view.load_label((view.x(0), floor + 39), given.label("Weight g", "weight", "kN/m"))
    return view.svg(f"Elevation of three posts, with {given.label('spacing', 'spacing', 'mm')}.")


def _description(given: Given, where: str) -> str:
    return f"Section of a post {where}: {given.label('H', 'height', 'mm')}, {given.label('q', 'line_load', 'kN/m')}."


def _infill_height(given: Given, height: float) -> float:
    return float(min(given.values.get("infill_height") or height, 1.2 * height))


def _near(edge: float | None) -> float | None:
    return edge if edge is not None and edge <= _FAR else None


def _far_edge(given: Given, side: str) -> float | None:
    """From the nearest anchor, where it is out of view."""
    edge = given.of_plate("edges", side)
    rows = _anchor_rows(given)
    if edge is None or edge <= _FAR or not rows:
        return None
    return edge - rows[-1] if side == "top" else edge + rows[0]


def _half_plate(given: Given) -> float:
    return (given.of_plate("plate", "length") or 200) / 2


def _anchor_rows(given: Given) -> list[float]:
    return sorted({y for _, y in given.fixing.get("positions") or ()})
