"""A unit of plant in elevation, and its feet in plan."""

from calculator.engine import exact, figures, kilonewtons
from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.sketches.given import Given
from calculator.sheet.sketches.view import View

_UNIT = 'fill="#15599c" fill-opacity=".07" stroke="#9aa5b1" stroke-width=".8" stroke-dasharray="4 2.5"'


def sketch(given: Given) -> str:
    feet = given.values.get("feet")
    if not feet:
        return ""
    xs, ys = ([foot[axis] for foot in feet] for axis in (0, 1))
    x, y = given.values.get("centre") or (sum(xs) / len(xs), sum(ys) / len(ys))
    narrower, mass = (ys, y) if max(ys) - min(ys) < max(xs) - min(xs) else (xs, x)
    return _elevation(given, feet=narrower, mass=mass) + _plan(given, xs, ys, (x, y))


def _elevation(given: Given, *, feet: list[float], mass: float) -> str:
    """Across the narrower way, where the unit tips soonest. Its outline is no input, and is only sketched in."""
    height = given.values.get("height") or 900
    span = (min(*feet, mass), max(*feet, mass))
    top = 1.6 * height
    view = View("End elevation", xs=span, ys=(0, top), margins=Box(56, 20, 124, 22))
    floor = view.y(0)
    left, right = view.x(span[0]) - 7, view.x(span[1]) + 7
    view.box(left - 22, floor, right + 22, floor + 16, look.CONCRETE)
    view.path([(left - 22, floor), (right + 22, floor)], look.FREE_EDGE)
    view.box(left, view.y(top), right, floor - 4, _UNIT)
    for foot in set(feet):
        view.box(view.x(foot) - 5, floor - 5, view.x(foot) + 5, floor, look.STEEL)
        view.path([(view.x(foot), floor), (view.x(foot), floor + 10)], 'stroke="#34495e" stroke-width="2"')
    x, y = view.at(mass, height)
    with view.showing("plant_height"):
        view.dimension_up(y, floor, x=left - 28, from_x=left - 2, label=given.label("H", "height"))
    view.both_ways((x, y), 30)
    beside = max(right, x + 30) + 6
    force, coefficient = given.worked("F"), given.worked("C_h") or given.values.get("horizontal")
    if force is not None and coefficient is not None:
        view.load_label((beside, y - 4), f"F = {kilonewtons(force)} kN", "start")
        view.load_label((beside, y + 9), f"at {figures(coefficient, 3)} g", "start")
    with view.showing("plant_weight"):
        view.arrow((x, y), (x, y + 30))
        view.load_label((beside, y + 28), given.label("W", "weight", "kN"), "start")
    if given.values.get("vertical"):
        with view.showing("plant_vertical"):
            view.load_label((beside, y + 41), f"± {exact(given.values['vertical'])} g vertical", "start")
    _mass(view, (x, y))
    return view.svg(f"Elevation: {given.label('weight', 'weight', 'kN')}, at {given.label('H', 'height', 'mm')}.")


def _plan(given: Given, xs: list[float], ys: list[float], mass: Point) -> str:
    across, up = (min(xs), max(xs)), (min(ys), max(ys))
    view = View(
        "Plan",
        xs=(min(across[0], mass[0]), max(across[1], mass[0])),
        ys=(min(up[0], mass[1]), max(up[1], mass[1])),
        margins=Box(46, 26, 26, 40),
    )
    view.block(across, up, _UNIT)
    with view.showing("plant_feet"):
        for foot in zip(xs, ys, strict=True):
            x, y = view.at(*foot)
            view.box(x - 4, y - 4, x + 4, y + 4, look.STEEL)
    left, top = view.at(across[0], up[1])
    right, bottom = view.at(across[1], up[0])
    with view.showing("plant_feet_x"):
        view.dimension_across(left, right, y=bottom + 16, from_y=bottom + 6, label=_span("x", across))
    with view.showing("plant_feet_y"):
        view.dimension_up(top, bottom, x=left - 16, from_x=left - 6, label=_span("y", up))
    with view.showing("plant_centre"):
        x, y = view.at(*mass)
        _mass(view, (x, y))
        view.text((x, y - 10), f"Mass at {figures(mass[0])}, {figures(mass[1])}")
    return view.svg(f"Plan of {len(xs)} feet, and the centre of mass.")


def _span(axis: str, ends: tuple[float, float]) -> str:
    return f"{exact(round(ends[1] - ends[0], 3))} along {axis}"


def _mass(view: View, at: Point) -> None:
    x, y = at
    view.circle(at, 5, f'fill="#fff" stroke="{look.INK}" stroke-width="1.2"')
    view.paths([[(x - 5, y), (x + 5, y)], [(x, y - 5), (x, y + 5)]], f'stroke="{look.INK}"')
