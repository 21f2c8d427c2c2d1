"""A ledger angle in section, and along its wall."""

from calculator.engine import exact, kilonewtons
from calculator.sheet.boxes import Box
from calculator.sheet.drawing import canvas as look
from calculator.sheet.sketches.given import Given
from calculator.sheet.sketches.view import View

MAX_ANCHORS_DRAWN = 6
_ANGLE = 'fill="none" stroke="#34495e" stroke-width="4"'
_ABOVE_ANCHORS = 45
"""mm of the leg above the anchors. It is no input, and only completes the picture."""


def sketch(given: Given) -> str:
    heel = given.values.get("heel") or 100
    return _section(given, heel) + _elevation(given, heel)


def _section(given: Given, heel: float) -> str:
    """The origin is where the anchor enters the wall, which is on the left."""
    fixing = given.fixing
    eccentricity = given.values.get("eccentricity") or 0
    seat = max(1.3 * eccentricity, 50)
    depth = fixing.get("depth") or 0
    thickness = fixing.get("member_thickness")
    back = thickness if thickness and thickness <= 2 * depth + 150 else depth + 80
    far = 2.5 * heel + 100
    top_edge, edge = (
        each if each and each <= far else None for each in (given.values.get("top_edge"), fixing.get("edge"))
    )
    wall = (-(edge or heel + 50), top_edge or _ABOVE_ANCHORS + 70)
    ys = (min(wall[0], -heel), max(wall[1], _ABOVE_ANCHORS))
    view = View("Section", xs=(-back, seat), ys=ys, margins=Box(34, 30, 112, 26))
    view.concrete((-back, 0), wall)
    view.line((0, wall[0]), (0, wall[1]), look.FREE_EDGE)
    left = view.x(-back)
    if back == thickness:
        with view.showing("member_thickness"):
            view.line((-back, wall[0]), (-back, wall[1]), look.FREE_EDGE)
            floor = view.y(ys[0])
            view.dimension_across(left, view.x(0), y=floor + 8, from_y=floor + 2, label=exact(back))
    for name, distance, y in (("ledger_top_edge", top_edge, wall[1]), ("edge", edge, wall[0])):
        if distance:
            with view.showing(name):
                view.line((-back, y), (0, y), look.FREE_EDGE)
                upper, lower = sorted((view.y(0), view.y(y)))
                view.dimension_up(upper, lower, x=left - 9, from_x=left - 2, label=exact(distance))
    view.out_of_view(
        {
            "above": None if top_edge else given.values.get("top_edge"),
            "below": None if edge else fixing.get("edge"),
            "wall": None if back == thickness else thickness,
        }
    )
    face = view.x(0)
    top = view.y(_ABOVE_ANCHORS)
    view.anchor((-depth, 0), (22, 0), fixing.get("diameter") or 12)
    view.path([(face + 3, view.y(-heel)), (face + 3, top), (view.x(seat), top)], _ANGLE)
    with view.showing("ledger_heel"):
        x = view.x(22) + 10
        view.dimension_up(view.y(0), view.y(-heel), x=x, from_x=face + 7, label=given.label("z", "heel"))
    load = view.x(eccentricity)
    with view.showing("ledger_eccentricity"):
        view.dimension_across(face, load, y=top - 14, from_y=top - 4, label="")
        view.text((load + 8, top - 9), given.label("Eccentricity", "eccentricity"), anchor="start")
    view.arrow((load, top - 46), (load, top - 3))
    for index, (symbol, key) in enumerate((("G", "permanent"), ("Q", "imposed"))):
        with view.showing(f"ledger_{key}"):
            view.load_label((load + 8, top - 39 + 13 * index), given.label(symbol, key, "kN/m"), "start")
    return view.svg(f"Section of the angle: {given.label('heel', 'heel')}, {given.label('e', 'eccentricity', 'mm')}.")


def _elevation(given: Given, heel: float) -> str:
    anchors = given.fixing.get("anchors") or 2
    drawn = min(anchors, MAX_ANCHORS_DRAWN)
    spacing = given.fixing.get("spacing")
    step = spacing or 400
    ends = (-step / 2, (drawn - 0.5) * step)
    view = View("Elevation", xs=ends, ys=(-heel, _ABOVE_ANCHORS), margins=Box(12, 66, 12, 66))
    view.block(ends, (-heel, _ABOVE_ANCHORS), look.FIXTURE)
    top, bottom = view.y(_ABOVE_ANCHORS), view.y(-heel)
    for index in range(9):
        x = view.x(ends[0] + (ends[1] - ends[0]) * index / 8)
        view.arrow((x, top - 22), (x, top - 2))
    middle = view.x(sum(ends) / 2)
    if (design_load := given.worked("w_star")) is not None:
        view.load_label((middle, top - 29), f"w* = {kilonewtons(design_load)} kN/m")
    with view.showing("anchors"):
        for index in range(drawn):
            view.circle(view.at(index * step, 0), 2.6, look.STEEL)
        count = f"{anchors} anchors" if drawn == anchors else f"{drawn} of {anchors} anchors"
        view.text((middle, bottom + 42), count)
    with view.showing("spacing"):
        label = f"a = {exact(spacing) if spacing else '?'}"
        view.dimension_across(view.x(0), view.x(step), y=bottom + 10, from_y=view.y(0) + 4, label=label)
    shear, tension = given.worked("V_star"), given.worked("N_star")
    if shear is not None and tension is not None:
        view.load_label((middle, bottom + 57), f"On one: V* = {kilonewtons(shear)} kN, N* = {kilonewtons(tension)} kN")
    return view.svg(f"Elevation of the angle, with {anchors} anchors.")
