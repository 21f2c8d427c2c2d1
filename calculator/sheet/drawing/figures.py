"""The drawings of a report, each with its key."""

from collections.abc import Callable, Iterator
from functools import partial
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Json, Report, kilonewtons
from calculator.sheet.drawing import plate, row, starter_bar
from calculator.sheet.drawing.plate_directions import directions
from calculator.sheet.drawing.plate_scene import Scene
from calculator.sheet.drawing.plate_section import section
from calculator.sheet.drawing.plate_solid import solid


def report_drawing(report: Report) -> SafeString:
    """Plan and section. A refused case has none, unless it is a plate whose layout could be read."""
    draw = DRAWINGS.get(report["drawing"])
    return draw(report) if draw else mark_safe("")


def _of_fixing(report: Report, *, has_breakout: bool) -> SafeString:
    fixing = report["fixing"]
    return row_drawing(row.Row.from_values(fixing, has_breakout=has_breakout)) if fixing else mark_safe("")


def _of_starter_bar(report: Report) -> SafeString:
    if not report["fixing"]:
        return mark_safe("")
    geometry = row.Row.from_values(report["fixing"], has_breakout=False)
    section = starter_bar.lap_section(geometry, report["fixing"]["size"], report["development_length"] or 0)
    return figure(section + row.plan(geometry), "To scale, in mm. The cast-in bar is only indicated.")


def _of_picture(report: Report) -> SafeString:
    return plate_sheet_drawing(report["picture"]) if report["picture"] else mark_safe("")


DRAWINGS: dict[str, Callable[[Report], SafeString]] = {
    "row": partial(_of_fixing, has_breakout=True),
    "bar": partial(_of_fixing, has_breakout=False),
    "starter_bar": _of_starter_bar,
    "plate": _of_picture,
}
"""By the name that a report gives."""


def row_drawing(geometry: row.Row) -> SafeString:
    key = "Dashed: the tension cone. Dotted: the edge breakout. " if geometry.has_breakout else ""
    return figure(row.plan(geometry) + row.section(geometry), f"{key}To scale, in mm.")


def plate_drawing(picture: Json) -> SafeString:
    """For the editor, whose tabs show one view at a time with its part of the key."""
    scene = Scene(picture)
    views = {"plan": plate.plan(scene), "section": section(scene), "solid": solid(scene), "loads": directions(scene)}
    drawn = "".join(f'<div id="view-{name}" data-view="{name}">{svg}</div>' for name, svg in views.items())
    return figure(drawn, _plate_key(scene), classes="plate-drawings plate-views")


def plate_sheet_drawing(picture: Json) -> SafeString:
    """All the views at once: the plan, and the others smaller beside it."""
    scene = Scene(picture)
    beside = section(scene, (440, 200)) + solid(scene, (200, 200)) + directions(scene)
    views = f'<div class="plan">{plate.plan(scene)}</div><div class="beside">{beside}</div>'
    return figure(views, _plate_key(scene), classes="plate-drawings plate-sheet")


def _plate_key(scene: Scene) -> str:
    return " ".join(f'<span data-view="{names}">{words}</span>' for names, words in _key_sentences(scene))


def _key_sentences(scene: Scene) -> Iterator[tuple[str, str]]:
    """Each sentence, after the views that it is about."""
    to_scale = "plan section solid"
    if scene.load:
        yield f"{to_scale} loads", f"Under “{escape(scene.load['name'][:80])}”."
        yield "plan", "Solid anchors are in tension, in kN; arrows on them are shear."
    if scene.bearing:
        yield "plan", f"Hatched: compression, {kilonewtons(scene.bearing['force'])} kN at ×."
    if scene.tension_breakout:
        yield to_scale, f"Dashed: the {scene.tension_breakout['mode']} area."
    if scene.edge_breakout:
        yield to_scale, "Dotted: the edge breakout."
    if any(scene.breakout_reach(side) > reach.distance + 0.01 for side, reach in scene.reach.items()):
        yield "plan section", "A breakout runs out of the plan."
    if scene.load and any(scene.load[name] for name in ("Mx", "My", "T")):
        yield "solid", "Double arrows are moments, by the right-hand rule."
    for side in scene.edges:
        if not scene.reach[side].is_free_edge:
            yield "plan section", f"The {side} edge is farther than drawn."
    yield to_scale, "Heavy lines are free edges. To scale, in mm, except across a break."


def figure(views: str, key: str, classes: str = "drawings") -> SafeString:
    return mark_safe(f'<div class="{classes}">{views}</div><p class="drawing-key">{key}</p>')
