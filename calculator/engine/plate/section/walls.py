"""A section's walls, which are lines with no thickness, and where the anchors lie among them."""

from collections.abc import Sequence
from itertools import combinations
from math import dist

from calculator.engine.plate.geometry import SAME, Box
from calculator.engine.plate.inputs.values import Column, Point

ROUND_AS_BOX = 0.8
"""The side of the box that stands for a round section, as a share of its diameter."""


def outline(column: Column) -> Box:
    """Its overall rectangle."""
    return Box.about(column.centre, *column.size)


def footprint(column: Column) -> Box:
    """The rectangle through which it bears."""
    if column.shape == "round":
        return Box.about(column.centre, ROUND_AS_BOX * column.width, ROUND_AS_BOX * column.width)
    return outline(column)


def straight_walls(column: Column) -> list[Box]:
    """Each as a box with no thickness. Those of a round section are its footprint's."""
    left, bottom, right, top = footprint(column)
    x, y = column.centre
    along_x = [Box(left, bottom, right, bottom), Box(left, top, right, top)]
    along_y = [Box(left, bottom, left, top), Box(right, bottom, right, top)]
    if column.shape == "i":
        return [*along_x, Box(x, bottom, x, top)]
    if column.shape == "h":
        return [*along_y, Box(left, y, right, y)]
    return along_x + along_y


def nearest_points(column: Column, anchor: Point) -> list[Point]:
    """The point of the walls that is nearest to an anchor outside the section, or each of those that tie."""
    x, y = anchor
    if column.shape == "round":
        x_0, y_0 = column.centre
        share = column.width / 2 / dist(anchor, column.centre)
        return [(x_0 + share * (x - x_0), y_0 + share * (y - y_0))]
    walls = [outline(column)] if column.shape == "box" else straight_walls(column)
    points = {(min(max(x, left), right), min(max(y, bottom), top)) for left, bottom, right, top in walls}
    least = min([dist(anchor, point) for point in points])
    return sorted([point for point in points if dist(anchor, point) < least + SAME])


def encloses(column: Column, anchor: Point) -> bool:
    if column.shape == "round":
        return dist(anchor, column.centre) < column.width / 2
    left, bottom, right, top = outline(column)
    return column.shape == "box" and left < anchor[0] < right and bottom < anchor[1] < top


def is_inner(column: Column, anchor: Point) -> bool:
    """Whether it lies between or on the lines of an I-section's flanges, however far to the side."""
    if column.shape not in ("i", "h"):
        return False
    axis = 1 if column.shape == "i" else 0
    return abs(anchor[axis] - column.centre[axis]) < column.size[axis] / 2 + SAME


def is_cleat(column: Column, anchors: Sequence[Point]) -> bool:
    """Whether the anchors' convex hull is clear of the section. It is if some straight line parts the two."""
    box = footprint(column)
    x_c, y_c = (sum(values) / len(anchors) for values in zip(*anchors, strict=True))
    if box.left <= x_c <= box.right and box.bottom <= y_c <= box.top:
        return False
    directions = [(1.0, 0.0), (0.0, 1.0)]
    for one, other in combinations(anchors, 2):
        if span := dist(one, other):
            directions.append(((one[1] - other[1]) / span, (other[0] - one[0]) / span))
    return any(_are_apart(anchors, box.corners(), direction) for direction in directions)


def is_one_line_beside(column: Column, anchors: Sequence[Point]) -> bool:
    """Whether the anchors all have one x, or all one y, that is clear of the section."""
    for axis, values in enumerate(zip(*anchors, strict=True)):
        low, high = footprint(column).ends(axis)
        if max(values) - min(values) < SAME and not low - SAME <= values[0] <= high + SAME:
            return True
    return False


def _are_apart(some: Sequence[Point], others: Sequence[Point], direction: Point) -> bool:
    u, v = direction
    first, second = ([u * x + v * y for x, y in points] for points in (some, others))
    return min(first) > max(second) + SAME or min(second) > max(first) + SAME
