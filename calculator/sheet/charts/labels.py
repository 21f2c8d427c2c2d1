"""Finds a place for a point's label that is clear of a chart's lines, points and other labels."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

Point = tuple[float, float]
Segment = tuple[Point, Point]

_GAPS = (8, 16, 26)
"""From the point. A farther one is tried only if every nearer place is crossed."""
_SIDES = ((1, -1), (1, 1), (1, 0), (-1, -1), (-1, 1), (-1, 0), (0, -1), (0, 1))


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, point: Point, reach: float) -> "Box":
        x, y = point
        return cls(x - reach, y - reach, x + reach, y + reach)

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.top <= other.top <= other.bottom <= self.bottom
        )

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def clip(self, start: Point, end: Point) -> Segment | None:
        """The part of a segment that is within it (Liang and Barsky)."""
        enter, leave = 0.0, 1.0
        bounds = ((self.left, self.right), (self.top, self.bottom))
        for (least, most), first, last in zip(bounds, start, end, strict=True):
            if first != last:
                near, far = sorted((limit - first) / (last - first) for limit in (least, most))
                enter, leave = max(enter, near), min(leave, far)
            elif not least <= first <= most:
                return None

        def at(share: float) -> Point:
            return start[0] * (1 - share) + end[0] * share, start[1] * (1 - share) + end[1] * share

        return (at(enter), at(leave)) if enter <= leave else None


def clear_place(point: Point, size: Point, *, frame: Box, lines: Sequence[Segment], taken: Sequence[Box]) -> Box:
    """The nearest place in the frame that nothing crosses, or else the one that least does."""
    places = list(_places(point, size))
    crossings = {}
    for place in [place for place in places if frame.holds(place)] or places:
        crossings[place] = 100 * sum(map(place.overlaps, taken)) + _count_crossing(place, lines)
        if not crossings[place]:
            break
    return min(crossings, key=crossings.__getitem__)


def _places(point: Point, size: Point) -> Iterator[Box]:
    width, height = size
    for gap in _GAPS:
        for across, down in _SIDES:
            x = point[0] + across * (gap + width / 2)
            y = point[1] + down * (gap - 3 * abs(across) + height / 2)
            yield Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def _count_crossing(box: Box, lines: Iterable[Segment]) -> int:
    beside = (line for line in lines if min(line)[0] <= box.right and max(line)[0] >= box.left)
    return sum(box.clip(*line) is not None for line in beside)
