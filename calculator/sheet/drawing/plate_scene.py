"""What the views of a base plate show. Lengths are mm from the plate's centre, with y upwards."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from math import cos, dist, inf, pi, sin
from typing import Any, NamedTuple

from calculator.engine import exact
from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas

Size = tuple[int, int]
LARGE: Size = (440, 380)
SIDES = {"left": (0, -1), "right": (0, 1), "bottom": (1, -1), "top": (1, 1)}
"""The axis that each edge cuts, and on which side of the centre."""
MAX_CONCRETE_RATIO = 2.6
"""Concrete past this many times the plate's half size would shrink the plate too far."""
SPACINGS_IN_VIEW = 5
"""Each side of the centre. With more, there is no room for a force between two anchors."""
MAX_EDGE_RATIO = 1.3
"""The view is stretched by up to this to take in a free edge."""
LAYOUT_INPUTS = "positions pattern pattern_x pattern_y"
SECTION_INPUTS = "column_shape column_width column_length column_x column_y"
WELD_INPUTS = "column_weld column_weld_category"


class Reach(NamedTuple):
    """How far the concrete is drawn towards one side."""

    distance: float
    is_free_edge: bool


class Column(NamedTuple):
    """The steel section."""

    shape: str
    centre: Point
    size: Point
    weld: float | None
    weld_category: str

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> "Column | None":
        """None until its shape and size are known."""
        shape, width = given.get("shape"), given.get("width")
        length = width if shape == "round" else given.get("length")
        if not (shape and width and length):
            return None
        centre = (given.get("x") or 0, given.get("y") or 0)
        return cls(shape, centre, (width, length), given.get("weld"), given.get("weld_category") or "GP")

    @property
    def name(self) -> str:
        if self.shape == "round":
            return f"Round Ø{label(self.size[0])}"
        return f"{'Box' if self.shape == 'box' else 'I-section'} {label(self.size[0])} × {label(self.size[1])}"

    def walls(self) -> list[list[Point]]:
        """As the method takes them: lines with no thickness."""
        ring = [(cos(step * pi / 16), sin(step * pi / 16)) for step in range(33)]
        runs: dict[str, list[list[Point]]] = {
            "box": [[(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]],
            "round": [ring],
            "i": [[(-1, -1), (1, -1)], [(-1, 1), (1, 1)], [(0, -1), (0, 1)]],
            "h": [[(-1, -1), (-1, 1)], [(1, -1), (1, 1)], [(-1, 0), (1, 0)]],
        }
        (x, y), (width, length) = self.centre, self.size
        return [[(x + u * width / 2, y + v * length / 2) for u, v in run] for run in runs[self.shape]]


class Scene:
    """From a report's ``picture``, or from as much of one as has been typed."""

    def __init__(self, picture: Mapping[str, Any]) -> None:
        self.plate: Mapping[str, float | None] = picture["plate"]
        self.positions: list[Point] = [(x, y) for x, y in picture["positions"]]
        self.edges: dict[str, float] = {side: at for side, at in picture["edges"].items() if at is not None}
        self.standoff: Mapping[str, Any] = picture["standoff"] or {}
        self.column = Column.read(picture.get("column") or {})
        self.diameter: float = picture["diameter"] or 16
        self.given_depth: float | None = picture["depth"]
        self.depth: float = max(self.given_depth or 8 * self.diameter, 1)
        self.member_thickness: float | None = picture["member_thickness"]
        self.load: Mapping[str, Any] | None = picture.get("load")
        self.forces: list[Mapping[str, float]] = picture.get("anchor_forces") or []
        self.compression_zone: list[Point] = [(x, y) for x, y in picture.get("compression_zone") or ()]
        self.bearing: Mapping[str, Any] | None = picture.get("bearing")
        self.tension_breakout: Mapping[str, Any] | None = picture.get("tension_breakout")
        self.edge_breakout: Mapping[str, Any] | None = picture.get("edge_breakout")

    def half(self, axis: int) -> float:
        """Of the plate. One whose size is still to come is drawn round its anchors."""
        if given := self.plate["width" if axis == 0 else "length"]:
            return max(given / 2, 0.5)
        return max((abs(at[axis]) for at in self.positions), default=70) + 50

    @property
    def underside(self) -> float:
        """The plate's, above the concrete."""
        return self.standoff.get("height") or 0

    @property
    def seat(self) -> float:
        """The top of the plate, above the concrete."""
        return self.underside + (self.plate["thickness"] or self.diameter)

    def coordinates(self, axis: int) -> list[float]:
        return sorted({at[axis] for at in self.positions})

    def outermost(self, side: str) -> Point:
        """The anchor that is nearest to a side."""
        axis, sense = SIDES[side]
        return max(self.positions, key=lambda at: sense * at[axis])

    def to_edge(self, side: str) -> float:
        """From the nearest anchor."""
        axis, sense = SIDES[side]
        return self.edges[side] - sense * self.outermost(side)[axis]

    def steel_reach(self, side: str) -> float:
        """To the plate's rim, or to anything that has been typed past it."""
        axis, sense = SIDES[side]
        column = [sense * self.column.centre[axis] + self.column.size[axis] / 2] if self.column else []
        return max([self.half(axis), *column, *(sense * at[axis] for at in self.positions)])

    def breakout_reach(self, side: str) -> float:
        axis, sense = SIDES[side]
        # A rectangle is left, bottom, right, top, so this picks the side's own coordinate.
        squares = (box[axis + 1 + sense] * sense for box in (self.tension_breakout or {}).get("rectangles", ()))
        wedge = (sense * at[axis] for at in (self.edge_breakout or {}).get("polygon", ()))
        return float(max([0, *squares, *wedge]))

    @cached_property
    def least_spacing(self) -> float:
        return min((dist(*pair) for pair in combinations(self.positions, 2)), default=inf)

    @cached_property
    def reach(self) -> dict[str, Reach]:
        """Of plan and section. The plate stays large enough to read, so a breakout may run out of view."""
        size = max(map(self.steel_reach, SIDES))
        limit = min(max(SPACINGS_IN_VIEW * self.least_spacing, 1.3 * size), MAX_CONCRETE_RATIO * size)
        reach = {}
        for side in SIDES:
            edge = self.edges.get(side)
            shown = min(max(1.06 * self.breakout_reach(side), self.steel_reach(side) + 0.45 * size), limit)
            if edge is not None and edge <= MAX_EDGE_RATIO * limit:
                reach[side] = Reach(edge, is_free_edge=True)
            else:
                reach[side] = Reach(shown, is_free_edge=False)
        return reach


@dataclass(frozen=True, slots=True)
class Frame:
    """Places millimetres on a canvas, at one scale both ways."""

    origin: Point
    scale: float

    @classmethod
    def fitting(cls, points: Iterable[Point], box: Box) -> "Frame":
        left, top, right, bottom = box
        xs, ys = zip(*points, strict=True)
        scale = min((right - left) / max(max(xs) - min(xs), 1), (bottom - top) / max(max(ys) - min(ys), 1))
        x = (left + right - (max(xs) + min(xs)) * scale) / 2
        y = (top + bottom + (max(ys) + min(ys)) * scale) / 2
        return cls(origin=(x, y), scale=scale)

    def at(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.scale, self.origin[1] - y * self.scale

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        return Box(*self.at(left, top), *self.at(right, bottom))


def edge_inputs(side: str) -> str:
    return f"edge_{side} anchor_to_{side}"


def titled(title: str, size: Size) -> Canvas:
    canvas = Canvas(*size)
    canvas.text((2, 11), title, anchor="start", colour=look.MUTED, size=9.5)
    return canvas


def label(value: float | None) -> str:
    """To 0.1 mm, as a difference of two coordinates can have a long tail."""
    return "?" if value is None else exact(round(value, 1) + 0.0).replace("-", "−")
