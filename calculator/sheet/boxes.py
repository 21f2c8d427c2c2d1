"""Rectangles on a drawing or a chart."""

from typing import NamedTuple

Point = tuple[float, float]
Segment = tuple[Point, Point]


class Box(NamedTuple):
    """On the canvas, where y runs downwards."""

    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, centre: Point, width: float, height: float) -> "Box":
        x, y = centre
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.top <= other.top <= other.bottom <= self.bottom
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
