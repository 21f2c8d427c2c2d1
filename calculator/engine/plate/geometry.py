"""Plane geometry: lengths and areas that breakouts cover, and how anchors lie."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import dist, inf
from operator import attrgetter
from typing import NamedTuple

from calculator.engine.plate.inputs.values import Point

SAME = 1e-6
"""mm. Lengths closer than this differ by the rounding of floats alone."""


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def about(cls, centre: Point, width: float, length: float) -> "Box":
        x, y = centre
        return cls(x - width / 2, y - length / 2, x + width / 2, y + length / 2)

    @property
    def area(self) -> float:
        """0 for a box that is turned inside out, as is the overlap of two that do not meet."""
        return max(self.right - self.left, 0) * max(self.top - self.bottom, 0)

    def enlarged(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def within(self, other: "Box") -> "Box":
        left, bottom, right, top = other
        return Box(max(self.left, left), max(self.bottom, bottom), min(self.right, right), min(self.top, top))

    def centred_on(self, point: Point) -> "Box":
        """The largest box within it that has this centre."""
        x, y = point
        return self.within(Box(2 * x - self.right, 2 * y - self.top, 2 * x - self.left, 2 * y - self.bottom))

    def reach(self, start: Point, direction: Point) -> float:
        """How far it is from a point within it to its rim, along a unit vector."""
        (x, y), (u, v) = start, direction
        along_x = ((self.right if u > 0 else self.left) - x) / u if abs(u) > 1e-12 else inf
        along_y = ((self.top if v > 0 else self.bottom) - y) / v if abs(v) > 1e-12 else inf
        return min(along_x, along_y)

    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def ends(self, axis: int) -> tuple[float, float]:
        """Its least and greatest x (axis 0) or y (axis 1)."""
        return (self.left, self.right) if axis == 0 else (self.bottom, self.top)


def square(centre: Point, side: float, within: Box) -> Box:
    x, y = centre
    half = side / 2
    left, bottom, right, top = within
    return Box(max(x - half, left), max(y - half, bottom), min(x + half, right), min(y + half, top))


def covered_length(coordinates: Sequence[float], width: float, low: float, high: float) -> float:
    """How much of a line, from low to high, lies within half a width of any of these sorted coordinates."""
    length = min(width / 2, coordinates[0] - low) + min(width / 2, high - coordinates[-1])
    for before, after in pairwise(coordinates):
        length += min(width, after - before)
    return length


def union_area(centres: Sequence[Point], side: float, within: Box) -> float:
    """The area that squares on these centres cover, summed in upright strips."""
    cuts = sorted(
        {min(max(x + reach, within.left), within.right) for x, _ in centres for reach in (-side / 2, side / 2)}
    )
    area = 0.0
    for left, right in pairwise(cuts):
        if ys := sorted([y for x, y in centres if abs(2 * x - left - right) < side]):
            area += (right - left) * covered_length(ys, side, within.bottom, within.top)
    return area


def covered_area(boxes: Sequence[Box], within: Box) -> float:
    """The area of a box that any of these others cover, summed in upright strips."""
    parts = sorted([part for box in boxes if (part := box.within(within)).area], key=attrgetter("bottom"))
    area = 0.0
    for left, right in pairwise(sorted({x for part in parts for x in (part.left, part.right)})):
        reached = -inf
        for part in parts:
            if part.left <= left and right <= part.right and part.top > reached:
                area += (right - left) * (part.top - max(part.bottom, reached))
                reached = part.top
    return area


def clipped(polygon: list[Point], a: float, b: float, c: float) -> list[Point]:
    """The part of a convex polygon in which a + b x + c y is below 0."""
    kept: list[Point] = []
    if not polygon:
        return kept
    x_0, y_0 = polygon[-1]
    before = a + b * x_0 + c * y_0
    for x, y in polygon:
        here = a + b * x + c * y
        if (here < 0) != (before < 0):
            share = before / (before - here)
            kept.append((x_0 + share * (x - x_0), y_0 + share * (y - y_0)))
        if here < 0:
            kept.append((x, y))
        x_0, y_0 = x, y
        before = here
    return kept


def nearest_area(centre: Point, others: Sequence[Point], box: Box) -> float:
    """The area of the part of a box that is nearer to the centre than to any other point."""
    x, y = centre
    cell = Box(box.left - x, box.bottom - y, box.right - x, box.top - y).corners()
    for other_x, other_y in others:
        u, v = other_x - x, other_y - y
        if u or v:
            cell = clipped(cell, -(u * u + v * v) / 2, u, v)
    return sum([x_0 * y_1 - x_1 * y_0 for (x_0, y_0), (x_1, y_1) in pairwise([cell[-1], *cell])]) / 2


def distinct(values: Sequence[float]) -> list[float]:
    found: list[float] = []
    for value in sorted(values):
        if not found or value - found[-1] > SAME:
            found.append(value)
    return found


def widest_step(coordinates: Sequence[float]) -> float:
    return max([after - before for before, after in pairwise(coordinates)]) if len(coordinates) > 1 else 0.0


def in_line(points: Sequence[Point], reach: float) -> bool:
    """Whether all lie within reach of the straight line through the two farthest apart."""
    spans = [(dist(one, other), one, other) for one, other in combinations(points, 2)]
    longest = max((span for span, _, _ in spans), default=0)
    if longest < SAME:
        return True
    # Where pairs tie, any may serve, so that the answer does not hang on the anchors' order.
    for span, (x_0, y_0), (x_1, y_1) in spans:
        if span > longest - SAME:
            # Each is a point's distance from the line, times the span.
            offsets = [abs((x_1 - x_0) * (y - y_0) - (y_1 - y_0) * (x - x_0)) for x, y in points]
            if max(offsets) <= (reach + SAME) * span:
                return True
    return False
