"""One location in plan: where its anchors were designed to be, and where they are."""

from math import dist

from django.utils.safestring import SafeString, mark_safe

from calculator.engine import FACING, Differences, SiteLayout, edge_distances, exact
from calculator.sheet.boxes import Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas
from calculator.sheet.linework.shapes import Bounds

_WIDTH, _HEIGHT = 440, 340
_MARGIN = 30
_NEIGHBOURS = 2
_LEAST_SHOWN = 6
"""Of a long row, only the anchors about those that changed are drawn."""
_DESIGNED = f'fill="#fff" stroke="{look.MUTED}" stroke-width="1" stroke-dasharray="2.5 2"'
_CHANGED = f'fill="{look.LOAD}"'
_LEFT_OUT = f'fill="none" stroke="{look.LOAD}" stroke-width="2"'
_SECTION = 'fill="none" stroke="#34495e" stroke-width="1.2"'
_PLATE = 'fill="#cfd8e2" stroke="#34495e" stroke-width=".7"'


class _Frame:
    """From millimetres, with y up, to the canvas."""

    def __init__(self, bounds: Bounds) -> None:
        self.centre = bounds.centre
        self.scale = min((_WIDTH - 2 * _MARGIN) / bounds.width, (_HEIGHT - 2 * _MARGIN) / bounds.height)

    def place(self, point: Point) -> Point:
        x, y = point[0] - self.centre[0], point[1] - self.centre[1]
        return _WIDTH / 2 + x * self.scale, _HEIGHT / 2 - y * self.scale

    def corners(self, bounds: Bounds) -> list[Point]:
        return [self.place(corner) for corner in bounds.corners]


def as_built_plan(layout: SiteLayout, differences: Differences, diameter: float) -> SafeString:
    """Each anchor that is built is a group with ``data-anchor``, which a script may let someone drag."""
    shown = _shown(layout, differences)
    built = layout.built(differences)
    edges = layout.built_edges(differences)
    points = [*(layout.points[number - 1] for number in shown), *(built[number] for number in shown if number in built)]
    steel = Bounds.of([*points, *(_about((0, 0), layout.plate).corners if layout.plate else ())])
    concrete = _concrete(steel, edges, diameter)
    frame = _Frame(concrete)
    canvas = Canvas(_WIDTH, _HEIGHT)
    canvas.path(frame.corners(concrete), look.CONCRETE, closed=True)
    if layout.plate:
        canvas.path(frame.corners(_about((0, 0), layout.plate)), _PLATE, closed=True)
    if layout.section:
        canvas.path(frame.corners(_about(*layout.section)), _SECTION, closed=True)
    for side, distance in edge_distances(built.values(), edges).items():
        is_to_scale = abs(getattr(concrete, side) - edges[side]) < 1e-6
        _draw_edge(canvas, frame.corners(concrete), side, distance, is_to_scale=is_to_scale)
    radius = max(diameter / 2 * frame.scale, 4.5)
    for number in shown:
        designed = frame.place(layout.points[number - 1])
        _draw_anchor(canvas, number, designed, frame.place(built[number]) if number in built else None, radius)
    if len(shown) < len(layout.points):
        canvas.text((_WIDTH / 2, 12), f"Anchors {shown[0]} to {shown[-1]} of {len(layout.points):,}", colour=look.MUTED)
    svg = canvas.svg("The anchors as designed and as built", scale=frame.scale)
    return mark_safe(svg.replace('class="drawing"', 'class="as-built-plan"', 1))


def _shown(layout: SiteLayout, differences: Differences) -> range:
    count = len(layout.points)
    if layout.plate:
        return range(1, count + 1)
    changed = {*differences.moves, *differences.left_out} or {1}
    first = max(min(min(changed) - _NEIGHBOURS, count - _LEAST_SHOWN + 1), 1)
    return range(first, min(max(max(changed) + _NEIGHBOURS, first + _LEAST_SHOWN - 1), count) + 1)


def _about(centre: Point, size: Point) -> Bounds:
    (x, y), (width, height) = centre, size
    return Bounds(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def _concrete(steel: Bounds, edges: dict[str, float], diameter: float) -> Bounds:
    """Out to each edge that is near enough to draw. A farther one is drawn nearer."""
    size = max(steel.width, steel.height, 12 * diameter)
    margin = max(0.15 * size, 4 * diameter)
    limits = {}
    for side, (_, sense) in FACING.items():
        at = getattr(steel, side)
        is_near = side in edges and sense * (edges[side] - at) <= size
        limits[side] = edges[side] if is_near else at + sense * margin
    # An edge may have been typed on the wrong side of the anchors, or of another edge.
    found = Bounds(**limits)
    return found if min(found.width, found.height) > 0 else _about(steel.centre, (2 * size, 2 * size))


def _draw_edge(canvas: Canvas, corners: list[Point], side: str, distance: float, *, is_to_scale: bool) -> None:
    index = ("bottom", "right", "top", "left").index(side)
    start, end = corners[index], corners[(index + 1) % 4]
    canvas.path([start, end], look.FREE_EDGE)
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    words = f"Edge: {exact(distance)} from the nearest anchor{'' if is_to_scale else ' (NTS)'}"
    if side in ("left", "right"):
        canvas.upright_text((x + (16 if side == "right" else -8), y), words, size=12)
    else:
        canvas.text((x, y + (17 if side == "bottom" else -7)), words, size=12)


def _draw_anchor(canvas: Canvas, number: int, designed: Point, built: Point | None, radius: float) -> None:
    if built != designed:
        canvas.circle(designed, radius, _DESIGNED)
    if built is None:
        x, y = designed
        arm = radius + 3
        canvas.paths([[(x - arm, y - arm * way), (x + arm, y + arm * way)] for way in (1, -1)], _LEFT_OUT)
        canvas.text((x + arm + 2, y - arm), str(number), anchor="start", colour=look.LOAD, size=13)
        return
    if dist(designed, built) > radius:
        canvas.path([designed, built], f'stroke="{look.LOAD}" stroke-width="1.2"')
    with canvas.group(anchor=number):
        canvas.circle(built, max(radius, 22), look.HIT_AREA)
        canvas.circle(built, radius, look.STEEL if built == designed else _CHANGED)
        # On the side away from where it came from.
        side = -1 if built[0] < designed[0] else 1
        at = (built[0] + side * (radius + 2), built[1] + (radius + 11 if built[1] > designed[1] else -radius - 1))
        canvas.text(at, str(number), anchor="start" if side > 0 else "end", size=13)
