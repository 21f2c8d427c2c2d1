"""The concrete that a plate's anchors would break out, as faces. Lengths are mm, with z up from the surface."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from calculator.sheet.boxes import Point
from calculator.sheet.drawing.plate_scene import SIDES, Scene
from calculator.sheet.drawing.space import Vertex

Face = list[Vertex]


def clipped(face: Sequence[Vertex], low: Sequence[float], high: Sequence[float]) -> Face:
    """The part of a convex outline that lies within a box, in two dimensions or three."""
    kept = list(face)
    for axis, limits in enumerate(zip(low, high, strict=True)):
        for limit, sense in zip(limits, (-1, 1), strict=True):
            if any(sense * (vertex[axis] - limit) > 0 for vertex in kept):
                kept = list(_cut(kept, axis, limit, sense))
    return kept


def _cut(face: Face, axis: int, limit: float, sense: int) -> Iterator[Vertex]:
    for start, end in pairwise([*face, face[0]]):
        start_is_in, end_is_in = (sense * (vertex[axis] - limit) <= 0 for vertex in (start, end))
        if start_is_in:
            yield start
        if start_is_in != end_is_in:
            share = (limit - start[axis]) / (end[axis] - start[axis])
            yield tuple(a + share * (b - a) for a, b in zip(start, end, strict=True))


def corners(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def cone_spread(scene: Scene) -> float:
    """How far from an anchor its cone meets the surface. An edge may cut some sides of the squares short."""
    if not scene.tension_breakout:
        return 0
    points = (scene.positions[index] for index in scene.tension_breakout["anchors"])
    boxes = scene.tension_breakout["rectangles"]
    return float(max(abs(box[side] - at[side % 2]) for at, box in zip(points, boxes, strict=True) for side in range(4)))


def cone_bases(scene: Scene) -> list[tuple[float, float, float, float]]:
    """The rectangles of anchors' tips from which cones rise: one for a close, full grid, or else each tip alone."""
    if not scene.tension_breakout:
        return []
    points = [scene.positions[index] for index in scene.tension_breakout["anchors"]]
    xs, ys = (sorted(set(coordinates)) for coordinates in zip(*points, strict=True))
    widest = max((b - a for a, b in (*pairwise(xs), *pairwise(ys))), default=0)
    if set(points) == set(product(xs, ys)) and widest <= 2 * cone_spread(scene):
        return [(xs[0], ys[0], xs[-1], ys[-1])]
    return [(x, y, x, y) for x, y in points]


def tension_faces(scene: Scene) -> Iterator[Face]:
    """The sloping sides, before any edge cuts them."""
    spread = cone_spread(scene)
    for left, bottom, right, top in cone_bases(scene):
        tips = [(x, y, -scene.depth) for x, y in corners(left, bottom, right, top)]
        rim = [(x, y, 0.0) for x, y in corners(left - spread, bottom - spread, right + spread, top + spread)]
        for index in range(4):
            yield [tips[index - 1], tips[index], rim[index], rim[index - 1]]


def edge_faces(scene: Scene) -> list[Face]:
    """Half a pyramid from the governing anchors to their edge, as deep there as it spreads to each side."""
    if not scene.edge_breakout:
        return []
    side = scene.edge_breakout["edge"]
    axis, sense = SIDES[side]
    points = [scene.positions[index] for index in scene.edge_breakout["anchors"]]
    edge = sense * scene.edges[side]
    front = sense * max(sense * at[axis] for at in points)
    first, last = min(at[1 - axis] for at in points), max(at[1 - axis] for at in points)
    # The outline in plan has the slope, which is less than 1.5 in a narrow, thin member.
    outline = scene.edge_breakout["polygon"]
    sides = [(abs(b[1 - axis] - a[1 - axis]), abs(b[axis] - a[axis])) for a, b in pairwise([*outline, outline[0]])]
    reach = abs(edge - front) * max((along / across for along, across in sides if across > 1e-6), default=1.5)

    def vertex(along: float, across: float, z: float) -> Vertex:
        return (along, across, z) if axis else (across, along, z)

    start, end = vertex(first, front, 0), vertex(last, front, 0)
    face = [vertex(along, edge, z) for along, z in corners(first - reach, -reach, last + reach, 0)]
    return [
        [start, end, face[1], face[0]],
        [start, face[0], face[3]],
        [end, face[1], face[2]],
        face,
    ]
