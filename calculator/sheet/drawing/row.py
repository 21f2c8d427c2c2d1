"""The plan and section of one anchor or a row."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculator.engine import cos, exact, figures, plural, sin
from calculator.sheet.boxes import Box
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas

WIDTH, HEIGHT = 320, 230
MAX_ANCHORS_DRAWN = 12


@dataclass(slots=True)
class Row:
    diameter: float
    hole_diameter: float
    depth: float
    member_thickness: float | None
    fixture_thickness: float
    anchors: int
    spacing: float | None
    edge: float | None
    side_edge: float | None
    top_edge: float | None
    tension: float
    shear: float
    shear_angle: float
    is_bar: bool
    has_breakout: bool

    @classmethod
    def from_values(cls, values: Mapping[str, Any], *, has_breakout: bool = True) -> "Row":
        """From a report's ``fixing``, or from as much of a case as has been typed."""
        diameter = values.get("diameter") or 16
        return cls(
            diameter=diameter,
            hole_diameter=values.get("hole_diameter") or diameter + 2,
            depth=max(values.get("depth") or 8 * diameter, 1),
            member_thickness=values.get("member_thickness"),
            fixture_thickness=values.get("fixture_thickness") or 0,
            anchors=values.get("anchors") or 1,
            spacing=values.get("spacing"),
            edge=values.get("edge"),
            side_edge=values.get("side_edge"),
            top_edge=values.get("top_edge"),
            tension=values.get("tension") or 0,
            shear=values.get("shear") or 0,
            shear_angle=values.get("shear_angle") or 0,
            is_bar=str(values.get("size", "")).startswith("N"),
            has_breakout=has_breakout,
        )

    @property
    def reach(self) -> float:
        """Of the tension cone at the surface. A developed bar has no cone, and just gets some concrete round it."""
        return 1.5 * self.depth if self.has_breakout else 8 * self.diameter


def plan(row: Row) -> str:
    """The row runs across the page, with its edge below and the side edge to the right."""
    canvas = Canvas(WIDTH, HEIGHT)
    reach = row.reach
    count = min(row.anchors, MAX_ANCHORS_DRAWN)
    spacing = row.spacing or reach
    length = (count - 1) * spacing
    spread = 1.5 * row.edge if row.edge is not None and row.shear and row.has_breakout else 0
    margin = 1.12 * max(reach, min(spread, 2.5 * reach))
    before = length + margin
    after = margin if row.side_edge is None else row.side_edge
    above = 1.12 * reach if row.top_edge is None else row.top_edge
    below = 1.12 * reach if row.edge is None else row.edge
    scale = min((WIDTH - 62) / (before + after), (HEIGHT - 78) / (above + below))
    end_x, y = (WIDTH + 8 + (before - after) * scale) / 2, (HEIGHT + 8 + (above - below) * scale) / 2
    left, right = end_x - before * scale, end_x + after * scale
    top, bottom = y - above * scale, y + below * scale
    concrete = Box(left, top, right, bottom)
    xs = [end_x - index * spacing * scale for index in range(count)]

    title = "PLAN" if count == row.anchors else f"PLAN (the last {count} of {row.anchors} anchors)"
    canvas.text((2, 12), title, anchor="start", colour=look.MUTED, size=9.5)
    canvas.box(left, top, right, bottom, look.CONCRETE)
    canvas.box(left, top, right, bottom, look.CONTINUES)
    if row.has_breakout:
        r = reach * scale
        for first, last in _overlapping(xs, spacing, reach):
            canvas.box(first - r, max(y - r, top), min(last + r, right), min(y + r, bottom), look.CONE)
    if spread:
        for first, last in _overlapping(xs, spacing, spread):
            _edge_breakout(canvas, concrete, first=first, last=last, y=y)
    _plan_edges(canvas, row, concrete, xs=xs, y=y)
    if count > 1:
        with canvas.showing("spacing"):
            label = f"a = {exact(row.spacing)}" if row.spacing else "a = ?"
            # Short dimensions side by side would print their labels over each other.
            crowded = row.side_edge is not None and (right - xs[1]) / 2 < 58
            label_x = (xs[1] + right) / 2 - 30 if crowded else None
            canvas.dimension_across(xs[1], xs[0], y=top - 9, from_y=y, label=label, label_x=label_x)
    with canvas.showing("anchors"):
        for x in xs:
            canvas.circle((x, y), max(row.diameter * scale / 2, 2.6), look.STEEL)
    _shear(canvas, row, xs, y, label_y=min(bottom + 32, HEIGHT - 4))
    return canvas.svg(f"Plan of {row.anchors} {plural('anchor', row.anchors)}, with edges and shear direction")


def _overlapping(xs: list[float], spacing: float, reach: float) -> list[tuple[float, float]]:
    """The first and last anchor of each breakout: one for the row, or one each if they are too far apart to meet."""
    return [(xs[-1], xs[0])] if spacing < 2 * reach else [(x, x) for x in xs]


def _edge_breakout(canvas: Canvas, concrete: Box, *, first: float, last: float, y: float) -> None:
    left, _, right, bottom = concrete
    start, end = max(first - 1.5 * (bottom - y), left), min(last + 1.5 * (bottom - y), right)
    outline = [
        (first, y),
        (last, y),
        (end, y + (end - last) / 1.5),
        (end, bottom),
        (start, bottom),
        (start, y + (first - start) / 1.5),
    ]
    canvas.path(outline, look.EDGE_BREAKOUT, closed=True)


def _plan_edges(canvas: Canvas, row: Row, concrete: Box, *, xs: list[float], y: float) -> None:
    left, top, right, bottom = concrete
    if row.top_edge is not None:
        with canvas.showing("top_edge"):
            canvas.path([(left, top), (right, top)], look.FREE_EDGE)
            canvas.text((left + 2, top - 5), "Top edge", anchor="start", colour=look.MUTED, size=10)
            # On the right, as the edge distance has the left, and clear of a side edge's name.
            x = right + (11 if row.side_edge is None else 24)
            canvas.dimension_up(top, y, x=x, from_x=xs[0], label=exact(row.top_edge))
    if row.edge is None:
        lack = "No edge near" if row.top_edge is None else "No edge below"
        # Shear arrows and their label reach below a thin strip of concrete.
        below = max(bottom + 15, y + 62) if row.shear and row.anchors > 1 else bottom + 15
        canvas.text(((left + right) / 2, below), lack, colour=look.MUTED, size=10)
    else:
        with canvas.showing("edge"):
            canvas.path([(left, bottom), (right, bottom)], look.FREE_EDGE)
            canvas.text((left + 2, bottom + 13), "Edge", anchor="start", colour=look.MUTED, size=10)
            canvas.dimension_up(y, bottom, x=left - 10, from_x=xs[-1], label=f"e = {exact(row.edge)}")
    if row.side_edge is not None:
        with canvas.showing("side_edge"):
            canvas.path([(right, top), (right, bottom)], look.FREE_EDGE)
            canvas.upright_text((right + 13, (top + bottom) / 2), "Side edge", colour=look.MUTED, size=10)
            crowded = len(xs) > 1 and (right - xs[1]) / 2 < 58
            label_x = (xs[1] + right) / 2 + 28 if crowded else None
            canvas.dimension_across(
                xs[0], right, y=top - 9, from_y=y, label=f"s = {exact(row.side_edge)}", label_x=label_x
            )


def _shear(canvas: Canvas, row: Row, xs: list[float], y: float, *, label_y: float) -> None:
    if not row.shear:
        return
    dx, dy = sin(row.shear_angle), cos(row.shear_angle)
    with canvas.showing("shear shear_angle"):
        # Arrows along a close row would run into each other, so the end anchor's stands for all.
        has_room = len(xs) == 1 or xs[0] - xs[1] > 36 * dx + 8
        for x in xs if has_room else xs[:1]:
            canvas.arrow((x + 4 * dx, y + 4 * dy), (x + 32 * dx, y + 32 * dy))
        if row.edge is not None and row.shear_angle:
            arc = [
                (xs[0] + 17 * sin(row.shear_angle * n / 10), y + 17 * cos(row.shear_angle * n / 10)) for n in range(11)
            ]
            canvas.paths([arc, [(xs[0], y), (xs[0], y + 24)]], f'fill="none" stroke="{look.LOAD}" stroke-width=".6"')
        direction = "" if row.edge is None else f" at α = {exact(row.shear_angle)}°"
        canvas.text((WIDTH / 2, label_y), f"V* = {figures(row.shear)} kN{direction}", colour=look.LOAD)


def section(row: Row) -> str:
    """Cut across the row, with its edge to the right."""
    canvas = Canvas(WIDTH, HEIGHT)
    reach = row.reach
    thickness = row.member_thickness or 1.6 * row.depth
    before = 1.12 * reach if row.top_edge is None else row.top_edge
    after = 1.12 * reach if row.edge is None else row.edge
    projection = row.fixture_thickness + 2 * row.diameter
    height = max(thickness, row.depth)
    scale = min((WIDTH - 76) / (before + after), (HEIGHT - 72) / (height + projection))
    x, top = (WIDTH + (before - after) * scale) / 2, (HEIGHT + 16 + (projection - height) * scale) / 2
    left, right = x - before * scale, x + after * scale
    bottom = top + thickness * scale
    tip = top + row.depth * scale

    canvas.text((2, 12), "SECTION", anchor="start", colour=look.MUTED, size=9.5)
    canvas.box(left, top, right, bottom, look.CONCRETE)
    canvas.box(left, top, right, bottom, look.CONTINUES)
    if row.has_breakout:
        start, end = max(x - reach * scale, left), min(x + reach * scale, right)
        cut = [] if row.top_edge is None else [(start, tip - (x - start) / 1.5)]
        outline = [(start, top), *cut, (x, tip), (end, tip - (end - x) / 1.5), (end, top)]
        canvas.path(outline, look.CONE, closed=True)
    canvas.paths([[(left, top), (right, top)], [(left, bottom), (right, bottom)]], look.FREE_EDGE)
    if row.edge is not None:
        with canvas.showing("edge"):
            canvas.path([(right, top), (right, bottom)], look.FREE_EDGE)
            canvas.dimension_across(x, right, y=max(bottom, tip) + 9, from_y=tip + 2, label=f"e = {exact(row.edge)}")
    if row.top_edge is not None:
        with canvas.showing("top_edge"):
            canvas.path([(left, top), (left, bottom)], look.FREE_EDGE)
            label = f"{exact(row.top_edge)} to top"
            canvas.dimension_across(left, x, y=max(bottom, tip) + 24, from_y=tip + 2, label=label)
    _anchor(canvas, row, x=x, top=top, scale=scale)
    with canvas.showing("depth"):
        canvas.dimension_up(top, tip, x=left - 10, from_x=x - 4, label=f"h = {exact(row.depth)}")
    with canvas.showing("member_thickness"):
        label = f"b = {exact(row.member_thickness)}" if row.member_thickness else "b = ?"
        canvas.dimension_up(top, bottom, x=right + 11, from_x=right + 2, label=label)
    if row.tension:
        with canvas.showing("tension"):
            start = top - projection * scale - 3
            canvas.arrow((x, start), (x, start - 26))
            on_left = x > WIDTH / 2 + 40
            canvas.text(
                (x + (-9 if on_left else 9), start - 12),
                f"N* = {figures(row.tension)} kN",
                anchor="end" if on_left else "start",
                colour=look.LOAD,
            )
    return canvas.svg("Section through one anchor, with its depth, the member's thickness and the breakout cone")


def _anchor(canvas: Canvas, row: Row, *, x: float, top: float, scale: float) -> None:
    radius = max(row.diameter * scale / 2, 1.3)
    tip = top + row.depth * scale
    hole = max(row.hole_diameter * scale / 2, radius + 1.2)
    seat = top - row.fixture_thickness * scale
    canvas.box(x - hole, top, x + hole, tip, look.ADHESIVE)
    if row.fixture_thickness and not row.is_bar:
        with canvas.showing("fixture_thickness"):
            half = min(6 * radius, (row.edge or 1e9) * scale)
            canvas.box(x - half, seat, x + half, top, look.FIXTURE)
            canvas.text((x - half - 5, top - 4), f"t = {exact(row.fixture_thickness)}", anchor="end")
    with canvas.showing("size"):
        canvas.box(x - radius, seat - 2 * row.diameter * scale, x + radius, tip, look.STEEL)
        if not row.is_bar:
            canvas.box(x - 1.8 * radius, seat - 1.8 * radius, x + 1.8 * radius, seat, look.STEEL)
