"""A line chart as SVG.

Lines differ by dash pattern as well as by colour, so a chart reads in greyscale. Only presentation attributes are
used: the content security policy forbids inline styles, and WeasyPrint draws these too.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import pairwise
from math import ceil, floor, isfinite, log10

from calculator.sheet.boxes import Box, Segment
from calculator.sheet.boxes import Point as Point
from calculator.sheet.charts.labels import clear_place

INK = "#17232f"
MUTED = "#566372"
GRID = "#e3e8ed"
SHADE = "#e9ecef"
FONT_SIZE = 12
_LETTER = FONT_SIZE * 0.6
"""A generous mean width of a letter, for laying out text that cannot be measured here."""
_BOLD_LETTER = FONT_SIZE * 0.7
_DOT = 5
_LEFT = 54
_RIGHT = 16
_TOP = 12
_BELOW = 46
_LEGEND_ROW = 20


@dataclass(frozen=True, slots=True)
class Stroke:
    colour: str
    dashes: str = "none"
    width: float = 2


SOLID = Stroke("#15599c")
DASHED = Stroke("#a85400", "8 4")
DOTTED = Stroke(INK, "2 3")
LIMIT = Stroke(INK, "5 3", 1)
HIGHLIGHT = Stroke("#c3d3e4", width=9)
"""A broad, pale line to lay under others."""


@dataclass(frozen=True, slots=True)
class Axis:
    label: str
    least: float
    most: float

    def __post_init__(self) -> None:
        if not (isfinite(self.least) and isfinite(self.most) and self.least < self.most):
            raise ValueError(f"The axis “{self.label}” cannot run from {self.least} to {self.most}.")

    @classmethod
    def covering(cls, label: str, least: float, most: float) -> "Axis":
        """An axis that ends on round numbers at or beyond these. They may be equal."""
        if least == most:
            margin = abs(most) / 5 or 1
            least = least - margin if least else 0
            most += margin
        step = _round_step(most - least)
        return cls(label, floor(least / step + 1e-9) * step, ceil(most / step - 1e-9) * step)

    def ticks(self) -> list[float]:
        step = _round_step(self.most - self.least)
        return [count * step for count in range(ceil(self.least / step - 1e-9), floor(self.most / step + 1e-9) + 1)]

    def share(self, value: float) -> float:
        return (value - self.least) / (self.most - self.least)


@dataclass(frozen=True, slots=True)
class Line:
    label: str
    """Its name in the legend. An empty one leaves it out of the legend."""
    points: Sequence[Point | None]
    """None leaves a gap. A point with a gap on both sides is drawn as a short level stroke."""
    stroke: Stroke = SOLID


@dataclass(frozen=True, slots=True)
class Band:
    """A shaded range of x."""

    label: str
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class Marker:
    """A point to pick out. One beyond the axes is drawn hollow, at their edge."""

    label: str
    x: float
    y: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Plot:
    description: str
    """What the chart shows, for someone who cannot see it."""
    x: Axis
    y: Axis
    lines: Sequence[Line] = ()
    bands: Sequence[Band] = ()
    markers: Sequence[Marker] = ()
    width: int = 480
    height: int = 300
    """Without the legend, which is added below."""

    def place(self, x: float, y: float) -> Point:
        """Where a value lies in the SVG."""
        across, down = self.width - _LEFT - _RIGHT, self.height - _TOP - _BELOW
        return _LEFT + self.x.share(x) * across, _TOP + (1 - self.y.share(y)) * down

    def svg(self) -> str:
        """Markup in which every text is escaped."""
        legend, legend_height = _legend(self)
        height = self.height + legend_height
        return "".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" class="plot" viewBox="0 0 {self.width} {height}" '
                f'role="img" aria-label="{escape(self.description)}" '
                f'font-family="Inter, DejaVu Sans, sans-serif" font-size="{FONT_SIZE}">',
                *(_band(self, band) for band in self.bands),
                *_axes(self),
                *(_line(self, line) for line in self.lines),
                *_markers(self),
                legend,
                "</svg>",
            ]
        )


def _round_step(span: float) -> float:
    """1, 2 or 5 times a power of ten, for at most eight steps."""
    power = 10.0 ** floor(log10(span / 8))
    return next(power * times for times in (1, 2, 5, 10) if span / (power * times) <= 8 + 1e-9)


def _text(text: str, x: float, y: float, *, anchor: str = "middle", colour: str = MUTED, more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}"{more}>{escape(text)}</text>'


def _path(commands: str, stroke: Stroke) -> str:
    dashes = "" if stroke.dashes == "none" else f' stroke-dasharray="{escape(stroke.dashes)}"'
    return f'<path d="{commands}" fill="none" stroke="{escape(stroke.colour)}" stroke-width="{stroke.width}"{dashes}/>'


def _axes(plot: Plot) -> Iterator[str]:
    left, bottom = plot.place(plot.x.least, plot.y.least)
    right, top = plot.place(plot.x.most, plot.y.most)
    grid = []
    for tick in plot.x.ticks():
        x = plot.place(tick, 0)[0]
        grid.append(f"M{x:.1f} {top:.1f}V{bottom:.1f}")
        yield _text(f"{tick:.6g}", x, bottom + 17)
    for tick in plot.y.ticks():
        y = plot.place(0, tick)[1]
        grid.append(f"M{left:.1f} {y:.1f}H{right:.1f}")
        yield _text(f"{tick:.6g}", left - 7, y + 4, anchor="end")
    yield _path("".join(grid), Stroke(GRID, width=1))
    yield _path(f"M{left:.1f} {top:.1f}V{bottom:.1f}H{right:.1f}", Stroke(MUTED, width=1))
    yield _text(plot.x.label, (left + right) / 2, bottom + 37, colour=INK)
    yield _text(plot.y.label, -(top + bottom) / 2, 14, colour=INK, more=' transform="rotate(-90)"')


def _band(plot: Plot, band: Band) -> str:
    start, end = max(band.start, plot.x.least), min(band.end, plot.x.most)
    if start >= end:
        return ""
    left, top = plot.place(start, plot.y.most)
    right, bottom = plot.place(end, plot.y.least)
    return _shade(left, top, right - left, bottom - top)


def _shade(x: float, y: float, width: float, height: float) -> str:
    box = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'
    return f'<rect {box} fill="{SHADE}" stroke="#aab4bf" stroke-width="0.75"/>'


def _line(plot: Plot, line: Line) -> str:
    points = [point if point and all(map(isfinite, point)) else None for point in (None, *line.points, None)]
    commands = []
    pen = None
    for start, end in pairwise(points):
        if start and end and (seen := _clipped(plot, start, end)):
            first, last = seen
            if first != pen:
                commands.append("M{:.1f} {:.1f}".format(*plot.place(*first)))
            commands.append("L{:.1f} {:.1f}".format(*plot.place(*last)))
            pen = last
    for before, point, after in zip(points, points[1:], points[2:], strict=False):
        if point and not before and not after and _clipped(plot, point, point):
            x, y = plot.place(*point)
            commands.append(f"M{x - 14:.1f} {y:.1f}h28")
    return _path("".join(commands), line.stroke) if commands else ""


def _clipped(plot: Plot, start: Point, end: Point) -> Segment | None:
    """The part of a segment within the axes. A clip path would need an id unique in the page."""
    return Box(plot.x.least, plot.y.least, plot.x.most, plot.y.most).clip(start, end)


def _within_axes(plot: Plot, marker: Marker) -> Point:
    return min(max(marker.x, plot.x.least), plot.x.most), min(max(marker.y, plot.y.least), plot.y.most)


def _markers(plot: Plot) -> Iterator[str]:
    if not plot.markers:
        return
    points = [plot.place(*_within_axes(plot, marker)) for marker in plot.markers]
    taken = [Box.around(point, 2 * _DOT, 2 * _DOT) for point in points]
    frame = Box(_LEFT + 1, 0, plot.width, plot.height - _BELOW - 1)
    lines = [
        (plot.place(*start), plot.place(*end))
        for line in plot.lines
        for start, end in pairwise(line.points)
        if start and end and all(map(isfinite, (*start, *end)))
    ]
    for marker, (x, y) in zip(plot.markers, points, strict=True):
        fill, outline = (INK, "#fff") if _within_axes(plot, marker) == (marker.x, marker.y) else ("#fff", INK)
        yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{_DOT}" fill="{fill}" stroke="{outline}" stroke-width="1.5"/>'
        size = len(marker.label) * _BOLD_LETTER, FONT_SIZE + 2
        box = clear_place((x, y), size, frame=frame, lines=lines, taken=taken)
        taken.append(box)
        yield _text(marker.label, (box.left + box.right) / 2, box.bottom - 3, colour=INK, more=' font-weight="bold"')


def _legend(plot: Plot) -> tuple[str, int]:
    keys: dict[str, Stroke | None] = {line.label: line.stroke for line in plot.lines if line.label}
    keys |= {band.label: None for band in plot.bands if band.label}
    drawn = []
    x = float(_LEFT)
    row = 0
    for label, stroke in keys.items():
        width = 34 + len(label) * _LETTER
        if x > _LEFT and x + width > plot.width:
            x = _LEFT
            row = row + 1
        y = plot.height + 10 + row * _LEGEND_ROW
        drawn.append(_path(f"M{x:.1f} {y}h28", stroke) if stroke else _shade(x, y - 6, 28, 12))
        drawn.append(_text(label, x + 34, y + 4, anchor="start", colour=INK))
        x += width + 12
    return "".join(drawn), (row + 1) * _LEGEND_ROW if keys else 0
