"""The drawings of a report, each with its key."""

from collections.abc import Callable
from functools import partial
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Json, Report, exact, kilonewtons
from calculator.sheet.drawing import plate, row
from calculator.sheet.drawing.plate_directions import directions
from calculator.sheet.drawing.plate_scene import Scene
from calculator.sheet.drawing.plate_section import section


def report_drawing(report: Report) -> SafeString:
    """Plan and section. A refused case has none, unless it is a plate whose layout could be read."""
    draw = DRAWINGS.get(report["drawing"])
    return draw(report) if draw else mark_safe("")


def _of_fixing(report: Report, *, has_breakout: bool) -> SafeString:
    fixing = report["fixing"]
    return row_drawing(row.Row.from_values(fixing, has_breakout=has_breakout)) if fixing else mark_safe("")


def _of_picture(report: Report) -> SafeString:
    return plate_drawing(report["picture"]) if report["picture"] else mark_safe("")


DRAWINGS: dict[str, Callable[[Report], SafeString]] = {
    "row": partial(_of_fixing, has_breakout=True),
    "bar": partial(_of_fixing, has_breakout=False),
    "plate": _of_picture,
}
"""By the name that a report gives."""


def row_drawing(geometry: row.Row) -> SafeString:
    key = "Dashed: the tension cone. Dotted: the edge breakout. " if geometry.has_breakout else ""
    return figure(row.plan(geometry) + row.section(geometry), f"{key}To scale, in mm.")


def plate_drawing(picture: Json) -> SafeString:
    scene = Scene(picture)
    key = []
    if scene.load:
        key.append(f"Under “{escape(scene.load['name'][:80])}”. Solid anchors are in tension, in kN; arrows are shear.")
    if scene.bearing:
        key.append(f"Hatched: compression, {kilonewtons(scene.bearing['force'])} kN at ×.")
    if scene.tension_breakout:
        key.append(f"Dashed: the {scene.tension_breakout['mode']} area.")
    if scene.edge_breakout:
        key.append("Dotted: the edge breakout.")
    far = {side: edge for side, edge in scene.edges.items() if not scene.reach(side).is_free_edge}
    key += [f"The {side} edge, at {exact(edge)}, is out of view." for side, edge in far.items()]
    key.append("Heavy lines are free edges. To scale, in mm.")
    views = plate.close_up(scene) + plate.plan(scene) + directions(scene) + section(scene)
    return figure(views, " ".join(key), classes="drawings plate-drawings")


def figure(views: str, key: str, classes: str = "drawings") -> SafeString:
    return mark_safe(f'<div class="{classes}">{views}</div><p class="drawing-key">{key}</p>')
