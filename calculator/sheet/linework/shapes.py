"""What a view is made of. Places are true millimetres, with y upwards; lettering is in millimetres on paper."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from math import dist
from typing import NamedTuple

from calculator.engine import exact
from calculator.sheet.drawing.dimensions import spread

Point = tuple[float, float]

LETTER = 2.5
"""The height of a capital on paper."""
TITLE = 3.5
TEXT_GAP = 1.0
"""Between a dimension's line and its figure."""
TIER = 8.0
"""Between one line of dimensions and the next."""
MEASURED = "<>"
"""Stands for the length in a dimension's label, as it does in CAD."""


class Layer(StrEnum):
    ANCHORS = "ANCHORS"
    ANCHORS_IN_SECTION = "ANCHORS-SECTION"
    HOLES = "HOLES"
    CENTRE_LINES = "CENTRE-LINES"
    CONCRETE = "CONCRETE"
    BREAKS = "BREAK-LINES"
    HATCH = "HATCH"
    STEEL = "STEEL"
    GROUT = "GROUT"
    DIMENSIONS = "DIMENSIONS"
    SYMBOLS = "SYMBOLS"
    TEXT = "TEXT"
    STATUS = "STATUS"
    ZONES = "DRILL-ZONES"


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def of(cls, points: Iterable[Point]) -> "Bounds":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def overlaps(self, other: "Bounds") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]


class Line(NamedTuple):
    layer: Layer
    points: Sequence[Point]
    is_closed: bool = False


class Circle(NamedTuple):
    layer: Layer
    centre: Point
    radius: float


class Concrete(NamedTuple):
    """An area that a section cuts."""

    points: Sequence[Point]


class Label(NamedTuple):
    """One line, centred on its place."""

    at: Point
    words: str
    height: float = LETTER
    layer: Layer = Layer.TEXT


class Span(NamedTuple):
    """Two points to dimension."""

    start: Point
    end: Point
    label: str = MEASURED


class Dimension(NamedTuple):
    span: Span
    axis: int
    """0 if it measures across, and 1 if up."""
    line_at: float
    """On the other axis."""
    figure_at: float
    """The middle of its figure, on its own axis."""

    @property
    def words(self) -> str:
        return _words(self.span, self.axis)

    def on_line(self, along: float, above: float = 0) -> Point:
        """A figure stands above its line, as it is read from the bottom or the right of the sheet."""
        return (self.line_at - above, along) if self.axis else (along, self.line_at + above)


Shape = Line | Circle | Concrete | Label | Dimension


@dataclass(slots=True)
class View:
    scale: float
    """True millimetres to one on paper. It sizes the lettering and symbols, and nothing else."""
    shapes: list[Shape] = field(default_factory=list)

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def box(self, layer: Layer, corners: Iterable[Point]) -> None:
        self.add(Line(layer, Bounds.of(corners).corners, is_closed=True))

    def break_line(self, start: Point, end: Point) -> None:
        """Shows that what it bounds goes on."""
        length = dist(start, end)
        step = min(self.scale, length / 6) / length
        dx, dy = (end[0] - start[0]) * step, (end[1] - start[1]) * step
        # Off the middle, where a centre line or a section mark often crosses.
        x, y = (0.7 * first + 0.3 * last for first, last in zip(start, end, strict=True))
        zigzag = [(-1.2, 0), (-0.5, 1.6), (0.5, -1.6), (1.2, 0)]
        points = [(x + along * dx - out * dy, y + along * dy + out * dx) for along, out in zigzag]
        self.add(Line(Layer.BREAKS, [start, *points, end]))

    def arrow(self, tail: Point, tip: Point) -> None:
        step = self.scale / dist(tail, tip)
        dx, dy = (tip[0] - tail[0]) * step, (tip[1] - tail[1]) * step
        barbs = [(tip[0] - 2 * dx - side * dy, tip[1] - 2 * dy + side * dx) for side in (0.6, -0.6)]
        self.add(Line(Layer.SYMBOLS, [tail, tip]), Line(Layer.SYMBOLS, [barbs[0], tip, barbs[1]]))

    def chain(self, spans: Sequence[Span], axis: int, line_at: float) -> None:
        """Dimensions on one line. A figure with no room goes outside if it is at an end, and none overlaps another."""
        spans = [span for span in spans if abs(span.end[axis] - span.start[axis]) > 1e-6]
        # CAD puts the figure of a dimension that runs backwards under its line.
        spans = [Span(b, a, label) if b[axis] < a[axis] else Span(a, b, label) for a, b, label in spans]
        spans.sort(key=lambda span: span.start[axis])
        widths = [(text_width(_words(span, axis)) + 1.5) * self.scale for span in spans]
        wishes = []
        for index, (span, width) in enumerate(zip(spans, widths, strict=True)):
            low, high = span.start[axis], span.end[axis]
            outside = []
            if width - 2.5 * self.scale > high - low:
                if index == 0:
                    outside.append(low - width / 2 - self.scale)
                if index == len(spans) - 1:
                    outside.append(high + width / 2 + self.scale)
            clear = (place for place in outside if self._is_clear(Dimension(span, axis, line_at, place)))
            wishes.append(next(clear, (low + high) / 2))
        places = spread(wishes, widths, (float("-inf"), float("inf")))
        self.add(*(Dimension(span, axis, line_at, place) for span, place in zip(spans, places, strict=True)))

    def title(self, words: str, under: float, remark: str = "") -> None:
        """Below all that is drawn so far, and centred on ``under``."""
        y = self.bounds().bottom - 6 * self.scale
        half = text_width(words, TITLE) * self.scale / 2
        rule = y - 3 * self.scale
        self.add(Label((under, y), words, TITLE), Line(Layer.SYMBOLS, [(under - half, rule), (under + half, rule)]))
        if remark:
            self.add(Label((under, rule - 3 * self.scale), remark))

    def bounds(self) -> Bounds:
        return Bounds.of(point for shape in self.shapes for point in self._extremes(shape))

    def _is_clear(self, dimension: Dimension) -> bool:
        figure = Bounds.of(self._extremes(dimension))
        others = (Bounds.of(self._extremes(shape)) for shape in self.shapes if isinstance(shape, Dimension))
        return not any(map(figure.overlaps, others))

    def _extremes(self, shape: Shape) -> Iterator[Point]:
        match shape:
            case Line() | Concrete():
                yield from shape.points
            case Circle(centre=(x, y), radius=radius):
                yield from ((x - radius, y - radius), (x + radius, y + radius))
            case Label(at=(x, y)):
                across, up = text_width(shape.words, shape.height) * self.scale / 2, shape.height * self.scale / 2
                yield from ((x - across, y - up), (x + across, y + up))
            case Dimension():
                half = text_width(shape.words) * self.scale / 2
                yield shape.on_line(shape.figure_at - half, (LETTER + TEXT_GAP) * self.scale)
                yield shape.on_line(shape.figure_at + half, -2 * self.scale)


def text_width(words: str, height: float = LETTER) -> float:
    """On paper, in DejaVu Sans, which is wider than the Arial of a DXF."""
    return height * sum(0.45 if letter in " .,I()" else 0.95 if letter.isalpha() else 0.88 for letter in words)


def _words(span: Span, axis: int) -> str:
    return span.label.replace(MEASURED, exact(round(abs(span.end[axis] - span.start[axis]), 4)))
