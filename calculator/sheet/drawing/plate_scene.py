"""What the views of a base plate show. Lengths are mm from the plate's centre, with y upwards."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from calculator.engine import exact
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Box, Canvas, Point

WIDTH, HEIGHT = 260, 200
SIDES = {"left": (0, -1), "right": (0, 1), "bottom": (1, -1), "top": (1, 1)}
"""The axis that each edge cuts, and on which side of the centre."""
MAX_EDGE_RATIO = 2.2
"""An edge past this many times the reach of the breakouts would shrink the plate to a speck."""


class Reach(NamedTuple):
    """How far the concrete is drawn towards one side."""

    distance: float
    is_free_edge: bool


class Scene:
    """From a report's ``picture``, or from as much of one as has been typed."""

    def __init__(self, picture: Mapping[str, Any]) -> None:
        self.plate: Mapping[str, float | None] = picture["plate"]
        self.positions: list[Point] = [(x, y) for x, y in picture["positions"]]
        self.edges: dict[str, float] = {side: at for side, at in picture["edges"].items() if at is not None}
        self.standoff: Mapping[str, Any] = picture["standoff"] or {}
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

    def coordinates(self, axis: int) -> list[float]:
        return sorted({at[axis] for at in self.positions})

    def reach(self, side: str) -> Reach:
        axis, sense = SIDES[side]
        cones = (sense * at + 1.5 * self.depth for at in self.coordinates(axis))
        # A rectangle is left, bottom, right, top, so this picks the side's own coordinate.
        squares = (box[axis + 1 + sense] * sense for box in (self.tension_breakout or {}).get("rectangles", ()))
        wedge = (sense * at[axis] for at in (self.edge_breakout or {}).get("polygon", ()))
        needed = 1.08 * max([self.half(axis), *cones, *squares, *wedge])
        edge = self.edges.get(side)
        if edge is not None and edge <= MAX_EDGE_RATIO * needed:
            return Reach(edge, is_free_edge=True)
        return Reach(needed, is_free_edge=False)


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


def titled(title: str) -> Canvas:
    canvas = Canvas(WIDTH, HEIGHT)
    canvas.text((2, 11), title, anchor="start", colour=look.MUTED, size=9.5)
    return canvas


def label(value: float | None) -> str:
    return "?" if value is None else exact(value).replace("-", "−")
