"""Chains of dimensions whose figures never print over one another."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from calculator.sheet.boxes import Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas, text_width

SIZE = 10.5
GAP = 4
"""Between one figure and the next."""
MAX_SHIFT = 16
"""How far a figure may be pushed from the middle of its dimension before all are turned to take less room."""
EXTENSION = 'fill="none" stroke="#8d99a6" stroke-width=".45"'


class Span(NamedTuple):
    """One dimension. Each end is the point on the canvas that is measured."""

    start: Point
    end: Point
    label: str
    field: str
    is_broken: bool = False
    """Drawn shorter than it is."""


class Chain(NamedTuple):
    """The line on which dimensions stand, with their figures on its outer side."""

    axis: int
    """0 for a line across the canvas, and 1 for one up it."""
    at: float
    outwards: int
    limits: tuple[float, float]
    """The stretch of the line that its figures may take."""

    def point(self, along: float, out: float = 0) -> Point:
        across = self.at + self.outwards * out
        return (across, along) if self.axis else (along, across)

    def middle(self, span: Span) -> float:
        return (span.start[self.axis] + span.end[self.axis]) / 2

    def draw(self, canvas: Canvas, spans: Sequence[Span]) -> None:
        spans = sorted(spans, key=self.middle)
        middles = [self.middle(span) for span in spans]
        places = spread(middles, [text_width(span.label, SIZE) + GAP for span in spans], self.limits)
        shift = max((abs(place - middle) for place, middle in zip(places, middles, strict=True)), default=0)
        is_turned = len(spans) > 2 and shift > MAX_SHIFT
        if is_turned:
            places = spread(middles, [SIZE + 2.5] * len(spans), self.limits)
        for span, place in zip(spans, places, strict=True):
            with canvas.showing(span.field):
                self._lines(canvas, span)
                self._figure(canvas, span, place, is_turned=is_turned)

    def joined(self, spans: Sequence[Span]) -> list[Span]:
        """Equal neighbours that are too short for their figures become one, such as 3 × 80."""
        result = []
        for (label, _), equals in groupby(spans, key=lambda span: (span.label, span.field)):
            run = list(equals)
            length = abs(run[0].end[self.axis] - run[0].start[self.axis])
            if len(run) > 2 and length < text_width(label, SIZE) + GAP:
                run = [run[0]._replace(end=run[-1].end, label=f"{len(run)} × {label}")]
            result += run
        return result

    def _lines(self, canvas: Canvas, span: Span) -> None:
        ends = [self.point(end[self.axis]) for end in (span.start, span.end)]
        canvas.paths([[end, self.point(end[self.axis], 3)] for end in (span.start, span.end)], EXTENSION)
        line = ends
        if span.is_broken:
            middle = self.middle(span)
            zigzag = [self.point(middle + along, out) for along, out in ((-4, 0), (-2, -5), (2, 2), (4, 0))]
            line = [min(ends), *zigzag, max(ends)]
        canvas.paths([line, *([(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)] for x, y in ends)], look.THIN)

    def _figure(self, canvas: Canvas, span: Span, place: float, *, is_turned: bool) -> None:
        out = 9 + text_width(span.label, SIZE) / 2 if is_turned else 9
        if is_turned:
            canvas.path([self.point(self.middle(span)), self.point(place, 7)], EXTENSION)
        canvas.label(self.point(place, out), span.label, size=SIZE, is_upright=bool(self.axis) != is_turned)


def spread(middles: Sequence[float], widths: Sequence[float], limits: tuple[float, float]) -> list[float]:
    """Centres for things in a row, in order, each as near to its own middle as its neighbours and the limits allow."""
    offsets = [sum(widths[:index]) + width / 2 for index, width in enumerate(widths)]
    # Each says where the row would have to start. Neighbours that would overlap pool their wishes.
    pools: list[list[float]] = []
    for middle, offset in zip(middles, offsets, strict=True):
        pools.append([middle - offset])
        while len(pools) > 1 and _mean(pools[-2]) > _mean(pools[-1]):
            last = pools.pop()
            pools[-1] += last
    starts = [max(min(_mean(pool), limits[1] - sum(widths)), limits[0]) for pool in pools for _ in pool]
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)
