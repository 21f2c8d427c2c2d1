"""A base plate from the side, with its steel section, stand-off and the anchors' embedment."""

from itertools import pairwise

from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas
from calculator.sheet.drawing.dimensions import Chain, Span
from calculator.sheet.drawing.plate_bodies import clipped, cone_bases, cone_spread, edge_faces
from calculator.sheet.drawing.plate_scene import (
    LARGE,
    LAYOUT_INPUTS,
    SECTION_INPUTS,
    SIDES,
    WELD_INPUTS,
    Frame,
    Scene,
    Size,
    edge_inputs,
    label,
    titled,
)
from calculator.sheet.drawing.space import Vertex

GROUT = 'fill="#d9d2c3" stroke="#7d7564" stroke-width=".6"'
COLUMN = 'fill="#dde5ee"'
WALL = 'fill="none" stroke="#34495e" stroke-width="1.6"'
CALLOUT_WIDTH = 92
MAX_THICKNESS_RATIO = 1.6
"""A member that is thicker than this many embedments is drawn broken off."""


def section(scene: Scene, size: Size = LARGE) -> str:
    axis = _telling_axis(scene)
    sides = [side for side, (cuts, _) in SIDES.items() if cuts == axis]
    canvas = titled(f"SECTION, {'xy'[axis]} to the right", size)
    before, after = (scene.reach[side].distance for side in sides)
    thickness = scene.member_thickness
    is_whole = thickness is not None and thickness <= MAX_THICKNESS_RATIO * scene.depth
    shown = thickness if thickness is not None and is_whole else 1.3 * scene.depth
    crown = scene.seat + (max(3.5 * scene.diameter, 0.45 * scene.depth) if scene.column else 2 * scene.diameter)
    steel = (-scene.steel_reach(sides[0]), scene.steel_reach(sides[1]))
    extremes = (min(-before, steel[0]), -max(shown, scene.depth), max(after, steel[1]), crown)
    has_spacings = size == LARGE
    frame = _frame(extremes, steel, Box(30, 38, size[0] - 30, size[1] - (56 if has_spacings else 26)))
    concrete = frame.box(-before, -shown, after, 0)
    left, top, right, bottom = concrete

    canvas.box(*concrete, look.CONCRETE)
    canvas.box(*concrete, look.CONTINUES)
    _breakouts(canvas, scene, frame, axis=axis, low=(-before, -shown), high=(after, 0))
    canvas.paths([[(left, y), (right, y)] for y in ((top, bottom) if is_whole else (top,))], look.FREE_EDGE)
    for side, x in zip(sides, (left, right), strict=True):
        if scene.reach[side].is_free_edge:
            with canvas.showing(edge_inputs(side)):
                canvas.path([(x, top), (x, bottom)], look.FREE_EDGE)
    outer = frame.box(*extremes)
    _depths(canvas, scene, frame, axis=axis, concrete=concrete, outer=outer, is_whole=is_whole)
    _distances(canvas, scene, frame, sides=sides, outer=outer, has_spacings=has_spacings)
    _column(canvas, scene, frame, axis=axis, crown=crown)
    _plate(canvas, scene, frame, axis=axis)
    with canvas.showing("size"):
        for coordinate in scene.coordinates(axis):
            _anchor(canvas, scene, frame, coordinate)
    _callouts(canvas, scene, frame, axis=axis, steel=steel)
    return canvas.svg("Section, with the plate, any stand-off, the anchors' depth and the member's thickness")


def _frame(extremes: tuple[float, float, float, float], steel: Point, box: Box) -> Frame:
    """As large as leaves room for words each side of the steel."""
    left, bottom, right, top = extremes
    width = box.left + box.right
    frame = Frame.fitting([(left, bottom), (right, top)], box)
    for _ in range(2):
        if frame.at(steel[0], 0)[0] < CALLOUT_WIDTH:
            box = box._replace(left=CALLOUT_WIDTH)
        if frame.at(steel[1], 0)[0] > width - CALLOUT_WIDTH:
            box = box._replace(right=width - CALLOUT_WIDTH)
        frame = Frame.fitting([(left, bottom), (right, top)], box)
    return frame


def _telling_axis(scene: Scene) -> int:
    """The one that meets the nearest edge, or else the one along which the anchors spread farther."""
    if scene.edges:
        axes = {side: axis for side, (axis, _) in SIDES.items()}
        nearest = min(scene.edges, key=lambda side: scene.edges[side] - scene.half(axes[side]))
        return axes[nearest]
    return 1 if scene.half(1) > scene.half(0) else 0


def _breakouts(canvas: Canvas, scene: Scene, frame: Frame, *, axis: int, low: Point, high: Point) -> None:
    def draw(outline: list[Vertex], style: str) -> None:
        if part := clipped(outline, low, high):
            canvas.path([frame.at(*at) for at in part], style, closed=True)

    spread = cone_spread(scene)
    for first, last in sorted({(base[axis], base[axis + 2]) for base in cone_bases(scene)}):
        draw([(first - spread, 0), (first, -scene.depth), (last, -scene.depth), (last + spread, 0)], look.CONE)
    if scene.edge_breakout:
        # From the side it is a triangle, and from the front its face on the edge.
        _, flank, _, front = edge_faces(scene)
        face = flank if SIDES[scene.edge_breakout["edge"]][0] == axis else front
        draw([(vertex[axis], vertex[2]) for vertex in face], look.EDGE_BREAKOUT)


def _depths(
    canvas: Canvas, scene: Scene, frame: Frame, *, axis: int, concrete: Box, outer: Box, is_whole: bool
) -> None:
    limits = (max(concrete.top, 46), canvas.height)
    tip = frame.at(min(scene.coordinates(axis), default=0), -scene.depth)
    depth = Span((concrete.left, concrete.top), tip, f"h = {label(scene.given_depth)}", "depth")
    Chain(1, outer.left - 10, -1, limits).draw(canvas, [depth])
    ends = (concrete.right, concrete.top), (concrete.right, concrete.bottom)
    member = Span(*ends, f"b = {label(scene.member_thickness)}", "member_thickness", is_broken=not is_whole)
    Chain(1, outer.right + 10, 1, limits).draw(canvas, [member])


def _distances(canvas: Canvas, scene: Scene, frame: Frame, *, sides: list[str], outer: Box, has_spacings: bool) -> None:
    if not scene.positions:
        return
    axis = SIDES[sides[0]][0]
    spans = []
    for side in sides:
        if side in scene.edges:
            reach = scene.reach[side]
            tip = frame.at(scene.outermost(side)[axis], -scene.depth)
            end = (frame.at(SIDES[side][1] * reach.distance, 0)[0], outer.bottom)
            spans.append(Span(tip, end, label(scene.to_edge(side)), edge_inputs(side), not reach.is_free_edge))
    # Below the figures at the sides, which can be longer than a thin member is deep.
    level = max(outer.bottom, frame.origin[1] + 50, 96) + 10
    chain = Chain(0, level, 1, (outer.left - 8, outer.right + 8))
    if has_spacings:
        spacings = [
            Span(frame.at(a, -scene.depth), frame.at(b, -scene.depth), label(b - a), LAYOUT_INPUTS)
            for a, b in pairwise(scene.coordinates(axis))
        ]
        spans += chain.joined(spacings)
        chain = chain._replace(limits=(2, canvas.width - 2))
    chain.draw(canvas, spans)


def _column(canvas: Canvas, scene: Scene, frame: Frame, *, axis: int, crown: float) -> None:
    if not (column := scene.column):
        return
    centre, half = column.centre[axis], column.size[axis] / 2
    left, top, right, bottom = frame.box(centre - half, scene.seat, centre + half, crown)
    shows_web_edge_on = column.shape == "ih"[axis]
    with canvas.showing(SECTION_INPUTS):
        canvas.box(left, top, right, bottom, COLUMN)
        canvas.path([(left, top), (right, top)], look.CONTINUES)
        canvas.paths([[(x, top), (x, bottom)] for x in (left, right)], look.THIN if shows_web_edge_on else WALL)
        if shows_web_edge_on:
            canvas.path([((left + right) / 2, top), ((left + right) / 2, bottom)], WALL)
    words = ("Ø" if column.shape == "round" else "") + label(2 * half)
    Chain(0, top - 5, -1, (0, canvas.width)).draw(canvas, [Span((left, top), (right, top), words, SECTION_INPUTS)])
    if column.weld:
        leg = min(max(column.weld * frame.scale, 3), bottom - top)
        fillets = [[(x, bottom), (x + sense * leg, bottom), (x, bottom - leg)] for x, sense in ((left, -1), (right, 1))]
        with canvas.showing(WELD_INPUTS):
            canvas.paths(fillets, f'fill="{look.INK}"', closed=True)


def _plate(canvas: Canvas, scene: Scene, frame: Frame, *, axis: int) -> None:
    half = scene.half(axis)
    if scene.standoff.get("type") == "grout":
        with canvas.showing("standoff_type standoff_height"):
            canvas.box(*frame.box(-half, 0, half, scene.underside), GROUT)
    with canvas.showing("plate_thickness"):
        canvas.box(*frame.box(-half, scene.underside, half, scene.seat), look.FIXTURE)


def _callouts(canvas: Canvas, scene: Scene, frame: Frame, *, axis: int, steel: Point) -> None:
    """The plate and what is under it on the left, and the weld on the right."""
    left, seat = frame.at(steel[0], scene.seat)
    lower = max(seat - 9, 40)
    upper = lower - 14

    def point_to(level: float, words: str, y: float, field: str) -> None:
        with canvas.showing(field):
            canvas.path([(left - 16, y - 3.5), (left - 10, y - 3.5), frame.at(-scene.half(axis), level)], look.THIN)
            canvas.text((left - 18, y), words, anchor="end", size=10)

    thickness = f"Plate {label(scene.plate['thickness'])}"
    point_to(scene.seat, thickness, upper if scene.standoff else lower, "plate_thickness")
    if scene.standoff:
        kind = {"grout": "Grout", "gap": "Gap"}.get(scene.standoff["type"], "Stand-off")
        words = f"{kind} {label(scene.standoff['height'])}"
        point_to(scene.underside / 2, words, lower, "standoff_type standoff_height")
    if (column := scene.column) and column.weld:
        right = frame.at(steel[1], 0)[0]
        toe = frame.at(column.centre[axis] + column.size[axis] / 2, 0)[0]
        y = max(upper - 8, 27)
        with canvas.showing(WELD_INPUTS):
            canvas.path(
                [(toe + 1.5, seat - 1.5), (min(toe + 10, right + 10), y - 3.5), (right + 16, y - 3.5)], look.THIN
            )
            canvas.text((right + 18, y), f"{label(column.weld)} fillet {column.weld_category}", anchor="start", size=10)
            canvas.text((right + 18, y + 13), "all round", anchor="start", size=10)


def _anchor(canvas: Canvas, scene: Scene, frame: Frame, coordinate: float) -> None:
    x, top = frame.at(coordinate, 0)
    radius = max(scene.diameter * frame.scale / 2, 1.1)
    tip, above, below = (frame.at(0, level)[1] for level in (-scene.depth, scene.seat, scene.underside))
    canvas.box(x - radius - 1.1, top, x + radius + 1.1, tip, look.ADHESIVE)
    canvas.box(x - radius, above - 2 * scene.diameter * frame.scale, x + radius, tip, look.STEEL)
    canvas.box(x - 1.8 * radius, above - 1.6 * radius, x + 1.8 * radius, above, look.STEEL)
    if scene.standoff.get("type") == "gap":
        canvas.box(x - 1.8 * radius, below, x + 1.8 * radius, min(below + 1.6 * radius, top), look.STEEL)
