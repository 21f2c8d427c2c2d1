"""A base plate from above: close up with its anchor forces, and in its concrete with edges and breakouts."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import dist, inf

from calculator.engine import counted, kilonewtons
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Box, Canvas, Point
from calculator.sheet.drawing.plate_scene import HEIGHT, SIDES, WIDTH, Frame, Scene, label, titled

PLATE = 'fill="#dde5ee" stroke="#34495e" stroke-width="1"'
HATCH = 'fill="none" stroke="#7d8b9a" stroke-width=".6"'
IDLE_ANCHOR = 'fill="#fff" stroke="#34495e" stroke-width="1"'
LAYOUT_INPUTS = "positions pattern pattern_x pattern_y"
LEAST_FORCE = 0.005
"""kN. Anything less would read as 0.00."""


def close_up(scene: Scene) -> str:
    canvas = titled("PLATE AND ANCHOR FORCES" if scene.forces else "PLATE")
    corners = [(-scene.half(0), -scene.half(1)), (scene.half(0), scene.half(1))]
    frame = Frame.fitting([*corners, *scene.positions], Box(34, 38, WIDTH - 38, HEIGHT - 19))
    left, top, right, bottom = frame.box(*corners[0], *corners[1])
    canvas.box(left, top, right, bottom, PLATE)
    _compression(canvas, scene, frame)
    with canvas.showing("plate_width"):
        canvas.dimension_across(left, right, y=top - 7, from_y=top - 2, label=label(scene.plate["width"]))
    with canvas.showing("plate_length"):
        canvas.dimension_up(top, bottom, x=left - 8, from_x=left - 2, label=label(scene.plate["length"]))
    points = [frame.at(*at) for at in scene.positions]
    room = min((dist(*pair) for pair in combinations(points, 2)), default=inf)
    if all(dist(point, frame.origin) > 30 for point in points):
        _axes(canvas, frame.origin, 17)
    with canvas.showing(LAYOUT_INPUTS):
        _ordinates(canvas, scene, frame, right=right, bottom=bottom)
    radius = max(min(6.5, room / 2), scene.diameter * frame.scale / 2 if len(points) > 1 else 0, 3)
    with canvas.showing("loads shown_load"):
        _forces(canvas, scene, points, radius=radius, room=room)
    for index, (x, y) in enumerate(points):
        pulls = bool(scene.forces) and scene.forces[index]["tension"] > LEAST_FORCE
        size = min(8.5, 1.4 * radius)
        canvas.circle((x, y), radius, look.STEEL if pulls else IDLE_ANCHOR)
        canvas.text((x, y + 0.36 * size), str(index + 1), colour="#fff" if pulls else look.INK, size=size)
    return canvas.svg(f"The plate from above, with {counted(len(points), 'numbered anchor')}")


def _axes(canvas: Canvas, origin: Point, length: float) -> None:
    x, y = origin
    canvas.arrow(origin, (x + length, y), look.MUTED)
    canvas.arrow(origin, (x, y - length), look.MUTED)
    canvas.text((x + length + 1.5, y + 3), "x", anchor="start", size=10)
    canvas.text((x, y - length - 4), "y", size=10)


def _ordinates(canvas: Canvas, scene: Scene, frame: Frame, *, right: float, bottom: float) -> None:
    """Each x below the plate and each y to its right, less those that would print over the one before."""
    last = -inf
    for coordinate in scene.coordinates(0):
        x = frame.at(coordinate, 0)[0]
        words = label(coordinate)
        canvas.path([(x, bottom), (x, bottom + 4)], look.THIN)
        if x - 3 * len(words) > last:
            canvas.text((x, bottom + 14), words, size=9.5)
            last = x + 3 * len(words)
    last = inf
    for coordinate in scene.coordinates(1):
        # A tick or an arrow before a bare number would read as its minus sign.
        y = frame.at(0, coordinate)[1]
        canvas.path([(right, y), (right + 4, y)], look.THIN)
        if last - y > 10:
            sign = "+" if coordinate > 0 else ""
            canvas.text((right + 6, y + 3.3), sign + label(coordinate), anchor="start", size=9.5)
            last = y


def _compression(canvas: Canvas, scene: Scene, frame: Frame) -> None:
    zone = [frame.at(*at) for at in scene.compression_zone]
    if len(zone) < 3 or not scene.bearing:
        return
    canvas.paths(_hatching(zone, 6), HATCH)
    canvas.path(zone, look.THIN, closed=True)
    x, y = frame.at(*scene.bearing["at"])
    cross = [[(x - 3, y - 3), (x + 3, y + 3)], [(x - 3, y + 3), (x + 3, y - 3)]]
    canvas.paths(cross, f'fill="none" stroke="{look.INK}" stroke-width="1.5"')


def _hatching(outline: Sequence[Point], step: int) -> Iterator[list[Point]]:
    """Diagonals across a convex outline. A fill pattern would need an id, which two drawings on a page would share."""
    sums = [x + y for x, y in outline]
    for level in range(int(min(sums)) + 1, int(max(sums)) + 1, step):
        crossings = []
        for (x1, y1), (x2, y2) in pairwise([*outline, outline[0]]):
            if (x1 + y1 < level) != (x2 + y2 < level):
                share = (level - x1 - y1) / (x2 + y2 - x1 - y1)
                crossings.append((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
        if crossings:
            yield crossings


def _forces(canvas: Canvas, scene: Scene, points: Sequence[Point], *, radius: float, room: float) -> None:
    largest = max((force["shear"] for force in scene.forces), default=0)
    for (x, y), force in zip(points, scene.forces, strict=False):
        goes_down = False
        if force["shear"] > LEAST_FORCE:
            dx, dy = force["shear_x"] / force["shear"], -force["shear_y"] / force["shear"]
            end = radius + 8 + max(min(10, room - 2 * radius - 10), 0) * force["shear"] / largest
            canvas.arrow((x + radius * dx, y + radius * dy), (x + end * dx, y + end * dy))
            goes_down = dy > 0.3
        # Between close anchors a figure could be read as its neighbour's. The table of forces has them all.
        if abs(force["tension"]) > LEAST_FORCE and room > 31:
            sign = "−" if force["tension"] < 0 else ""
            figure = sign + kilonewtons(abs(force["tension"]))
            baseline = y - radius - 2.5 if goes_down else y + radius + 9.5
            half = 2.9 * len(figure)
            canvas.box(x - half, baseline - 8.2, x + half, baseline + 1.5, 'fill="#fff" fill-opacity=".85"')
            canvas.text((x, baseline), figure, colour=look.LOAD, size=9.5)


def plan(scene: Scene) -> str:
    canvas = titled("PLAN")
    reach = {side: scene.reach(side) for side in SIDES}
    concrete = (-reach["left"].distance, -reach["bottom"].distance, reach["right"].distance, reach["top"].distance)
    plate = (-scene.half(0), -scene.half(1), scene.half(0), scene.half(1))
    extremes = [concrete[:2], concrete[2:], plate[:2], plate[2:], *scene.positions]
    frame = Frame.fitting(extremes, Box(30, 27, WIDTH - 20, HEIGHT - 28))
    box = frame.box(*concrete)
    canvas.box(*box, look.CONCRETE)
    canvas.box(*box, look.CONTINUES)
    canvas.box(*frame.box(*plate), look.FIXTURE)
    if scene.tension_breakout:
        _tension_breakout(canvas, frame, scene.tension_breakout["rectangles"])
    if scene.edge_breakout:
        canvas.path([frame.at(*at) for at in scene.edge_breakout["polygon"]], look.EDGE_BREAKOUT, closed=True)
    for side, edge in scene.edges.items():
        if reach[side].is_free_edge:
            with canvas.showing(f"edge_{side}"):
                _edge(canvas, side, edge, origin=frame.origin, box=box)
    if not scene.edges:
        canvas.text(((box.left + box.right) / 2, box.bottom + 15), "No edge near", colour=look.MUTED, size=10)
    _axes(canvas, frame.origin, min(max(scene.half(0), scene.half(1)) * frame.scale + 10, 34))
    with canvas.showing(LAYOUT_INPUTS):
        for index, at in enumerate(scene.positions):
            with canvas.group(anchor=index, x=at[0], y=at[1]):
                canvas.circle(frame.at(*at), max(scene.diameter * frame.scale / 2, 2.2), look.STEEL)
                canvas.circle(frame.at(*at), 8, look.HIT_AREA)
    description = "Plan of the plate in the concrete, with its axes, free edges and breakout areas"
    return canvas.svg(description, scale=frame.scale, origin_x=frame.origin[0], origin_y=frame.origin[1])


def _tension_breakout(canvas: Canvas, frame: Frame, rectangles: Sequence[Sequence[float]]) -> None:
    """The union of the anchors' squares: the cells of their grid that any covers, and the outline round those."""
    xs = sorted({x for left, _, right, _ in rectangles for x in (left, right)})
    ys = sorted({y for _, bottom, _, top in rectangles for y in (bottom, top)})
    cells = [
        [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]
        for x1, x2 in pairwise(xs)
        for y1, y2 in pairwise(ys)
        if any(left <= x1 and x2 <= right and bottom <= y1 and y2 <= top for left, bottom, right, top in rectangles)
    ]
    sides = dict.fromkeys(side for cell in cells for side in pairwise([*cell, cell[0]]))
    # Two cells run along the side that they share in opposite directions.
    outline = [side for side in sides if side[::-1] not in sides]
    canvas.paths(([frame.at(*at) for at in cell] for cell in cells), look.CONE + ' stroke-opacity="0"', closed=True)
    canvas.paths(([frame.at(*at) for at in side] for side in outline), look.CONE)


def _edge(canvas: Canvas, side: str, edge: float, *, origin: Point, box: Box) -> None:
    left, top, right, bottom = box
    x, y = origin
    axis, sense = SIDES[side]
    if axis == 0:
        end = right if sense > 0 else left
        with canvas.group(edge=side, distance=edge):
            canvas.path([(end, top), (end, bottom)], look.FREE_EDGE)
            canvas.box(end - 6, top, end + 6, bottom, look.HIT_AREA)
        middle = x + sense * max(abs(end - x) / 2, 14)
        canvas.dimension_across(x, end, y=bottom + 8, from_y=bottom + 2, label=label(edge), label_x=middle)
    else:
        end = top if sense > 0 else bottom
        with canvas.group(edge=side, distance=edge):
            canvas.path([(left, end), (right, end)], look.FREE_EDGE)
            canvas.box(left, end - 6, right, end + 6, look.HIT_AREA)
        canvas.dimension_up(y, end, x=left - 8, from_x=left - 2, label=label(edge))
