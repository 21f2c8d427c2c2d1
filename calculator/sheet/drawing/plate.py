"""A base plate from above, in its concrete, with its dimensions, anchor forces and breakouts."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import dist

from calculator.engine import counted, kilonewtons
from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing import plate_dimensions
from calculator.sheet.drawing.canvas import Canvas, text_width
from calculator.sheet.drawing.plate_bodies import clipped, corners
from calculator.sheet.drawing.plate_scene import (
    LARGE,
    LAYOUT_INPUTS,
    SECTION_INPUTS,
    SIDES,
    WELD_INPUTS,
    Frame,
    Scene,
    edge_inputs,
    label,
    titled,
)

PLATE = 'fill="#f4f7fa" fill-opacity=".8" stroke="#34495e" stroke-width="1.1"'
HATCH = 'fill="none" stroke="#7d8b9a" stroke-width=".6"'
IDLE_ANCHOR = 'fill="#fff" stroke="#34495e" stroke-width="1"'
WALL = 'fill="none" stroke="#34495e" stroke-width="2" stroke-linecap="square"'
FAR_EDGE = f'{look.FREE_EDGE} stroke-dasharray="12 5"'
LEAST_FORCE = 0.005
"""kN. Anything less would read as 0.00."""
FORCE_SIZE = 9.5


def plan(scene: Scene) -> str:
    canvas = titled("PLAN", LARGE)
    reach = {side: scene.reach[side].distance for side in SIDES}
    concrete = (-reach["left"], -reach["bottom"], reach["right"], reach["top"])
    extent = {side: max(reach[side], scene.steel_reach(side)) for side in SIDES}
    extremes = (-extent["left"], -extent["bottom"], extent["right"], extent["top"])
    frame = Frame.fitting([extremes[:2], extremes[2:]], Box(54, 52, canvas.width - 48, canvas.height - 62))
    box = frame.box(*concrete)
    canvas.box(*box, look.CONCRETE)
    canvas.box(*box, look.CONTINUES)
    if scene.tension_breakout:
        _tension_breakout(canvas, frame, scene.tension_breakout["rectangles"], within=concrete)
    if scene.edge_breakout and (wedge := clipped(scene.edge_breakout["polygon"], concrete[:2], concrete[2:])):
        canvas.path([frame.at(*at) for at in wedge], look.EDGE_BREAKOUT, closed=True)
    canvas.box(*frame.box(-scene.half(0), -scene.half(1), scene.half(0), scene.half(1)), PLATE)
    _compression(canvas, scene, frame)
    _column(canvas, scene, frame)
    x, y = frame.origin
    canvas.paths([[(x - 4, y), (x + 4, y)], [(x, y - 4), (x, y + 4)]], look.THIN)
    plate_dimensions.round_plan(canvas, scene, frame, frame.box(*extremes))
    for side, edge in scene.edges.items():
        _edge(canvas, side, edge, box, look.FREE_EDGE if scene.reach[side].is_free_edge else FAR_EDGE)
    _anchors(canvas, scene, frame)
    _axes(canvas)
    _caption(canvas, scene)
    description = (
        f"Plan of the plate, with {counted(len(scene.positions), 'numbered anchor')}, "
        "its dimensions, free edges and breakout areas"
    )
    return canvas.svg(description, scale=frame.scale, origin_x=frame.origin[0], origin_y=frame.origin[1])


def _axes(canvas: Canvas) -> None:
    """In a corner that no dimension reaches."""
    x, y = 8, canvas.height - 20
    canvas.arrow((x, y), (x + 22, y), look.MUTED)
    canvas.arrow((x, y), (x, y - 22), look.MUTED)
    canvas.text((x + 24, y + 3), "x", anchor="start", size=10)
    canvas.text((x, y - 26), "y", size=10)


def _caption(canvas: Canvas, scene: Scene) -> None:
    words = "Plate " + " × ".join(label(scene.plate[key]) for key in ("width", "length", "thickness"))
    if column := scene.column:
        words += f". {column.name}"
        if any(column.centre):
            words += f" at ({label(column.centre[0])}, {label(column.centre[1])})"
        if column.weld:
            words += f", {label(column.weld)} fillet {column.weld_category}"
    if not scene.edges:
        words += ". No edge near"
    size = min(10.5, (canvas.width - 8) / text_width(words, 1))
    with canvas.showing(f"plate_thickness {SECTION_INPUTS} {WELD_INPUTS}"):
        canvas.text((canvas.width / 2, canvas.height - 3.5), words, size=round(size, 1))


def _column(canvas: Canvas, scene: Scene, frame: Frame) -> None:
    if not scene.column:
        return
    walls = [[frame.at(*at) for at in wall] for wall in scene.column.walls()]
    if scene.column.weld:
        width = 2 + min(max(2 * scene.column.weld * frame.scale, 2), 12)
        with canvas.showing(WELD_INPUTS):
            canvas.paths(walls, f'fill="none" stroke="#a9b6c4" stroke-width="{width:.1f}" stroke-linecap="square"')
    with canvas.showing(SECTION_INPUTS):
        canvas.paths(walls, WALL)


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


def _anchors(canvas: Canvas, scene: Scene, frame: Frame) -> None:
    points = [frame.at(*at) for at in scene.positions]
    room = scene.least_spacing * frame.scale
    radius = max(min(6.5, room / 2), min(scene.diameter * frame.scale / 2, 14), 3)
    marks = [Box.around(point, 2 * radius - 0.1, 2 * radius - 0.1) for point in points]
    with canvas.showing("loads shown_load"):
        arrows = _shears(canvas, scene, points, radius=radius, room=room)
        _tensions(canvas, scene, points, radius=radius, taken=[*marks, *arrows])
    numbered: list[Box] = []
    with canvas.showing(LAYOUT_INPUTS):
        for index, (at, (x, y)) in enumerate(zip(scene.positions, points, strict=True)):
            pulls = bool(scene.forces) and scene.forces[index]["tension"] > LEAST_FORCE
            size = round(min(8.5, 1.35 * radius), 1)
            number = Box.around((x, y), text_width(str(index + 1), size), 1.2 * size)
            with canvas.group(anchor=index, x=at[0], y=at[1]):
                canvas.circle((x, y), radius, look.STEEL if pulls else IDLE_ANCHOR)
                if not any(map(number.overlaps, numbered)):
                    numbered.append(number)
                    canvas.text((x, y + 0.36 * size), str(index + 1), colour="#fff" if pulls else look.INK, size=size)
                canvas.circle((x, y), max(radius, min(10, room / 2)), look.HIT_AREA)


def _shears(canvas: Canvas, scene: Scene, points: Sequence[Point], *, radius: float, room: float) -> list[Box]:
    """Draws the arrows, and returns where their heads are."""
    largest = max((force["shear"] for force in scene.forces), default=0)
    heads = []
    for (x, y), force in zip(points, scene.forces, strict=False):
        if force["shear"] > LEAST_FORCE:
            dx, dy = force["shear_x"] / force["shear"], -force["shear_y"] / force["shear"]
            end = radius + 8 + max(min(12, room - 2 * radius - 10), 0) * force["shear"] / largest
            canvas.arrow((x + radius * dx, y + radius * dy), (x + end * dx, y + end * dy))
            heads.append(Box.around((x + (end - 4) * dx, y + (end - 4) * dy), 6, 6))
    return heads


def _tensions(canvas: Canvas, scene: Scene, points: Sequence[Point], *, radius: float, taken: list[Box]) -> None:
    """Each below or above its anchor. The table of forces has them all, also those that find no place here."""
    for point, force in zip(points, scene.forces, strict=False):
        if abs(force["tension"]) <= LEAST_FORCE:
            continue
        figure = ("−" if force["tension"] < 0 else "") + kilonewtons(abs(force["tension"]))
        for sense in (1, -1):
            centre = (point[0], point[1] + sense * (radius + 7))
            box = Box.around(centre, text_width(figure, FORCE_SIZE) + 2, FORCE_SIZE + 3)
            # Between close anchors a figure could be read as its neighbour's.
            is_ambiguous = any(dist(centre, other) < radius + 13 for other in points if other is not point)
            if not is_ambiguous and not any(map(box.overlaps, taken)):
                taken.append(box)
                canvas.label(centre, figure, colour=look.LOAD, size=FORCE_SIZE)
                break


def _tension_breakout(
    canvas: Canvas, frame: Frame, rectangles: Sequence[Sequence[float]], *, within: Sequence[float]
) -> None:
    """The union of the anchors' squares: the cells of their grid that any covers, and the outline round those."""
    xs = sorted({x for left, _, right, _ in rectangles for x in (left, right)})
    ys = sorted({y for _, bottom, _, top in rectangles for y in (bottom, top)})
    cells = [
        corners(x1, y1, x2, y2)
        for x1, x2 in pairwise(xs)
        for y1, y2 in pairwise(ys)
        if any(left <= x1 and x2 <= right and bottom <= y1 and y2 <= top for left, bottom, right, top in rectangles)
    ]
    sides = dict.fromkeys(side for cell in cells for side in pairwise([*cell, cell[0]]))
    # Two cells run along the side that they share in opposite directions.
    outline = [side for side in sides if side[::-1] not in sides]

    def in_view(shapes: Sequence[Sequence[Point]]) -> list[list[Point]]:
        parts = (clipped(shape, within[:2], within[2:]) for shape in shapes)
        return [[frame.at(*at) for at in dict.fromkeys(part)] for part in parts if part]

    canvas.paths(in_view(cells), look.CONE + ' stroke-opacity="0"', closed=True)
    canvas.paths(in_view(outline), look.CONE)


def _edge(canvas: Canvas, side: str, edge: float, box: Box, style: str) -> None:
    end = getattr(box, side)
    is_across = SIDES[side][0] == 1
    line = [(box.left, end), (box.right, end)] if is_across else [(end, box.top), (end, box.bottom)]
    grip = box._replace(top=end - 6, bottom=end + 6) if is_across else box._replace(left=end - 6, right=end + 6)
    with canvas.showing(edge_inputs(side)), canvas.group(edge=side, distance=edge):
        canvas.path(line, style)
        canvas.box(*grip, look.HIT_AREA)
