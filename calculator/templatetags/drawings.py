"""Drawings of a stored report."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from calculator.engine.core.display import exact, kilonewtons
from calculator.engine.core.lines import Json
from calculator.sheet.drawing import plate, row
from calculator.sheet.drawing.plate_directions import directions
from calculator.sheet.drawing.plate_scene import Scene
from calculator.sheet.drawing.plate_section import section

register = template.Library()


@register.simple_tag
def report_drawing(report: Json) -> SafeString:
    """Plan and section. A refused case has none, unless it is a plate whose layout could be read."""
    if report.get("picture"):
        return plate_drawing(report["picture"])
    if not report.get("fixing"):
        return mark_safe("")
    return row_drawing(row.Row.from_values(report["fixing"], has_breakout="development_length" not in report))


def row_drawing(geometry: row.Row) -> SafeString:
    key = "Dashed: the tension cone. Dotted: the edge breakout. " if geometry.has_breakout else ""
    return figure(row.plan(geometry) + row.section(geometry), f"{key}To scale, in mm.")


def plate_drawing(picture: Json) -> SafeString:
    scene, key = Scene(picture), []
    if scene.load:
        key.append(f"Under “{escape(scene.load['name'][:80])}”. Solid anchors are in tension, in kN; arrows are shear.")
    if scene.bearing:
        key.append(f"Hatched: compression, {kilonewtons(scene.bearing['force'])} kN at ×.")
    if scene.tension_breakout:
        key.append(f"Dashed: the {scene.tension_breakout['mode']} area.")
    if scene.edge_breakout:
        key.append("Dotted: the edge breakout.")
    far = {side: edge for side, edge in scene.edges.items() if not scene.reach(side)[1]}
    key += [f"The {side} edge, at {exact(edge)}, is out of view." for side, edge in far.items()]
    key.append("Heavy lines are free edges. To scale, in mm.")
    views = plate.close_up(scene) + plate.plan(scene) + directions(scene) + section(scene)
    return figure(views, " ".join(key), "drawings plate-drawings")


def figure(views: str, key: str, classes: str = "drawings") -> SafeString:
    return mark_safe(f'<div class="{classes}">{views}</div><p class="drawing-key">{key}</p>')
