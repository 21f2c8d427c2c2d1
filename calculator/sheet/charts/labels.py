"""Finds a place for a point's label that is clear of a chart's lines, points and other labels."""

from collections.abc import Iterable, Iterator, Sequence

from calculator.sheet.boxes import Box, Point, Segment

_GAPS = (8, 16, 26)
"""From the point. A farther one is tried only if every nearer place is crossed."""
_SIDES = ((1, -1), (1, 1), (1, 0), (-1, -1), (-1, 1), (-1, 0), (0, -1), (0, 1))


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
            yield Box.around((x, y), width, height)


def _count_crossing(box: Box, lines: Iterable[Segment]) -> int:
    beside = (line for line in lines if min(line)[0] <= box.right and max(line)[0] >= box.left)
    return sum(box.clip(*line) is not None for line in beside)
