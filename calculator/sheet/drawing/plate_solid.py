"""A base plate in three dimensions, in concrete that can be seen through, with its loads and breakout bodies."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import cos, dist, pi, sin

from calculator.engine import figures
from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.plate_bodies import clipped, corners, edge_faces, tension_faces
from calculator.sheet.drawing.plate_scene import LARGE, SECTION_INPUTS, SIDES, Scene, Size, edge_inputs
from calculator.sheet.drawing.space import TURN, Space, Vertex

Thing = tuple[Point, list[tuple[list[Vertex], str]]]

CONCRETE = 'fill="#aab4bf" fill-opacity=".14" stroke="#9aa5b1" stroke-width=".5"'
FREE_FACE = 'fill="#7d8b9a" fill-opacity=".16" stroke="#566372" stroke-width=".8"'
CONE = 'fill="#15599c" fill-opacity=".09" stroke="#15599c" stroke-width=".7" stroke-dasharray="4 2.5"'
PLATE_TOP = 'fill="#cfd9e4" stroke="#34495e" stroke-width=".7"'
PLATE_SIDE = 'fill="#8fa0b3" stroke="#34495e" stroke-width=".7" stroke-linejoin="round"'
GROUT = 'fill="#d9d2c3" stroke="#7d7564" stroke-width=".6" stroke-linejoin="round"'
ARROW = f'fill="{look.LOAD}" stroke="{look.LOAD}" stroke-width="1.5" stroke-linejoin="round"'
LOADS_BY_AXIS = (("Vx", "Mx"), ("Vy", "My"), ("N", "T"))
MAX_EDGE_RATIO = 1.6
"""An edge past this many times the reach of the breakouts is left out of view."""


def solid(scene: Scene, size: Size = LARGE) -> str:
    reach = {side: _reach(scene, side) for side in SIDES}
    low = (-reach["left"], -reach["bottom"], -_thickness(scene))
    high = (reach["right"], reach["top"], 0.0)
    span = max(*reach.values(), scene.half(0), scene.half(1))
    crown = scene.seat + (max(0.4 * span, 4 * scene.diameter) if scene.column else 2 * scene.diameter)
    # Each axis has room for a force and then a moment, clear of the steel.
    starts = [scene.steel_reach("right"), scene.steel_reach("top"), crown]
    step = 0.24 * span
    tips = [_on_axis(axis, start + 2.5 * step, scene.seat) for axis, start in enumerate(starts)]
    block = corners(low[0], low[1], high[0], high[1])
    steel = corners(*(SIDES[side][1] * scene.steel_reach(side) for side in ("left", "bottom", "right", "top")))
    holding: list[Vertex] = [(x, y, z) for x, y in block for z in (min(low[2], -scene.depth), 0)]
    holding += [(x, y, crown) for x, y in steel]
    holding += tips
    within = Box(5, 8, size[0] - 5, size[1] - 2)
    space = Space(*size, holding=holding, within=within, turn=_telling_turn(scene))
    space.text((2, 11), "3D", anchor="start", colour=look.MUTED, size=9.5)

    free = [side for side in SIDES if scene.edges.get(side) == reach[side]]
    _concrete(space, block, bottom=low[2], free=free)
    for face in tension_faces(scene):
        space.shape(clipped(face, low, high), CONE)
    for face in edge_faces(scene):
        space.shape(clipped(face, low, high), look.EDGE_BREAKOUT)
    with space.showing("size depth"):
        for x, y in scene.positions:
            space.shape([(x, y, -scene.depth), (x, y, 0)], _rod(space, 1.35 * scene.diameter, "#f2a93b"), closed=False)
            space.shape([(x, y, -scene.depth), (x, y, scene.underside)], _rod(space, scene.diameter), closed=False)
    _plate(space, scene)
    with space.showing(SECTION_INPUTS):
        space.standing([*_nuts(space, scene), *_walls(scene, crown)])
    with space.showing("loads shown_load"):
        _loads(space, scene, starts=starts, step=step, tips=tips)
        if size == LARGE:
            _amounts(space, scene)
    return space.view("Three-dimensional view of the concrete, plate, section, anchors, loads and breakout bodies")


def _reach(scene: Scene, side: str) -> float:
    needed = max(1.06 * scene.breakout_reach(side), scene.steel_reach(side) + 0.6 * scene.depth)
    edge = scene.edges.get(side)
    return edge if edge is not None and edge <= MAX_EDGE_RATIO * needed else needed


def _thickness(scene: Scene) -> float:
    """The member's, or as much of it as holds the anchors and what they break out."""
    needed = max([1.4 * scene.depth, *(-1.05 * vertex[2] for face in edge_faces(scene) for vertex in face)])
    return min(scene.member_thickness or needed, needed)


def _telling_turn(scene: Scene) -> float:
    """From the side of the edge that breaks out."""
    side = scene.edge_breakout["edge"] if scene.edge_breakout else "bottom"
    return {"left": -TURN, "top": 90 + TURN}.get(side, TURN)


def _concrete(space: Space, block: Sequence[Point], *, bottom: float, free: Sequence[str]) -> None:
    for side, (start, end) in zip(("bottom", "right", "top", "left"), pairwise([*block, block[0]]), strict=True):
        with space.showing(edge_inputs(side)):
            space.shape(_upright(start, end, bottom, 0), FREE_FACE if side in free else CONCRETE)
            if side in free:
                space.shape([(*start, 0), (*end, 0)], look.FREE_EDGE, closed=False)
    space.shape([(x, y, 0) for x, y in block], CONCRETE)


def _upright(start: Point, end: Point, bottom: float, top: float) -> list[Vertex]:
    return [(*start, bottom), (*end, bottom), (*end, top), (*start, top)]


def _between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _rod(space: Space, diameter: float, colour: str = "#34495e") -> str:
    return f'fill="none" stroke="{colour}" stroke-width="{max(diameter * space.scale, 1):.1f}"'


def _plate(space: Space, scene: Scene) -> None:
    outline = corners(-scene.half(0), -scene.half(1), scene.half(0), scene.half(1))
    layers = [(scene.underside, scene.seat, PLATE_SIDE)]
    if scene.standoff.get("type") == "grout":
        layers.append((0, scene.underside, GROUT))
    space.standing(
        (_between(start, end), [(_upright(start, end, bottom, top), style) for bottom, top, style in layers])
        for start, end in pairwise([*outline, outline[0]])
    )
    with space.showing("plate_width plate_length plate_thickness"):
        space.shape([(x, y, scene.seat) for x, y in outline], PLATE_TOP)


def _nuts(space: Space, scene: Scene) -> Iterator[Thing]:
    radius, top = 0.9 * scene.diameter, scene.seat + 0.8 * scene.diameter
    for x, y in scene.positions:
        hexagon = [(x + radius * cos(step * pi / 3), y + radius * sin(step * pi / 3)) for step in range(6)]
        shapes: list[tuple[list[Vertex], str]] = [
            ([(*at, scene.seat) for at in hexagon], look.STEEL),
            ([(x, y, scene.seat), (x, y, top)], _rod(space, 1.9 * radius)),
            ([(*at, top) for at in hexagon], 'fill="#7d8b9a"'),
            ([(x, y, top), (x, y, scene.seat + 2 * scene.diameter)], _rod(space, 0.9 * scene.diameter)),
        ]
        yield (x, y), shapes


def _walls(scene: Scene, crown: float) -> Iterator[Thing]:
    """In narrow strips, so that each is in front of a nut or behind it. Their shade says which way they face."""
    if not scene.column:
        return
    strips = 1 if scene.column.shape == "round" else 4
    for start, end in (side for wall in scene.column.walls() for side in pairwise(wall)):
        light = round(42 * abs(end[0] - start[0]) / (dist(start, end) or 1))
        colour = f"#{104 + light:x}{124 + light:x}{146 + light:x}"
        for a, b in pairwise(_between(start, end, index / strips) for index in range(strips + 1)):
            shapes: list[tuple[list[Vertex], str]] = [
                (_upright(a, b, scene.seat, crown), f'fill="{colour}" stroke="{colour}" stroke-width=".6"'),
                ([(*a, crown), (*b, crown)], 'stroke="#34495e" stroke-width="1.3" stroke-linecap="round"'),
            ]
            if scene.column.weld:
                weld = f'stroke="{look.INK}" stroke-width="1.8" stroke-linecap="round"'
                shapes.append(([(*a, scene.seat), (*b, scene.seat)], weld))
            yield _between(a, b), shapes


def _on_axis(axis: int, along: float, seat: float, aside: Point = (0, 0)) -> Vertex:
    """A point on or beside an axis through the middle of the plate's top."""
    u, v = aside
    return ((along, u, seat + v), (u, along, seat + v), (u, v, along))[axis]


def _loads(space: Space, scene: Scene, *, starts: Sequence[float], step: float, tips: Sequence[Vertex]) -> None:
    """Moments are double-headed, by the right-hand rule: a curved arrow in space can be read both ways."""
    for axis, names in enumerate(LOADS_BY_AXIS):
        acting = [name for name in names if scene.load and scene.load[name]]
        line = [_on_axis(axis, starts[axis] + share * step, scene.seat) for share in (0, 2.1)]
        space.shape(line, look.THIN, closed=False)
        for name in acting:
            index = names.index(name)
            ends = [starts[axis] + (index + share) * step for share in (0.15, 1.05)]
            tail, tip = ends if scene.load and scene.load[name] > 0 else ends[::-1]
            with space.group(load=name):
                _arrow(space, axis, tail, tip, seat=scene.seat, heads=index + 1)
    space.labels(zip(tips, "xyz", strict=True))


def _arrow(space: Space, axis: int, tail: float, tip: float, *, seat: float, heads: int) -> None:
    length = 0.3 * (tip - tail)
    radius = 0.36 * abs(length)
    space.shape([_on_axis(axis, tail, seat), _on_axis(axis, tip - length, seat)], ARROW, closed=False)
    for point in (tip - head * length for head in range(heads)):
        # Two triangles, crossed, show from every side.
        for u, v in ((radius, 0), (0, radius)):
            barbs = [_on_axis(axis, point - length, seat, aside) for aside in ((u, v), (-u, -v))]
            space.shape([_on_axis(axis, point, seat), *barbs], ARROW.replace("1.5", ".6"))


def _amounts(space: Space, scene: Scene) -> None:
    if not scene.load:
        return
    for x, anchor, unit, names in (
        (2, "start", "kN", ("N", "Vx", "Vy")),
        (space.width - 2, "end", "kNm", ("Mx", "My", "T")),
    ):
        for row, name in enumerate(name for name in names if scene.load[name]):
            words = f"{name} = {figures(scene.load[name]).replace('-', '−')} {unit}"
            space.text((x, 26 + 13 * row), words, anchor=anchor, colour=look.LOAD, size=10)
