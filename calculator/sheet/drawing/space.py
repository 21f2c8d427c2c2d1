"""A canvas for points in three dimensions. Each shape keeps its points, from which plate-views.js turns the view."""

from collections.abc import Iterable, Sequence
from html import escape
from math import cos, hypot, inf, radians, sin

from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing.canvas import INK, Canvas

Vertex = tuple[float, ...]
TURN, TILT = 30, 25
"""Degrees: of the eye from −y towards +x, and above the surface."""
MIN_TILT, MAX_TILT = 5, 45
"""The eye stays above the surface, so whatever is higher is drawn later."""
LABEL_PITCH = 13


class Space(Canvas):
    """A parallel projection, at one scale for every angle. x and y are as in plan, and z is up."""

    def __init__(self, width: float, height: float, *, holding: Sequence[Vertex], within: Box, turn: float) -> None:
        super().__init__(width, height)
        self.turn = turn
        self.pivot = [(min(values) + max(values)) / 2 for values in zip(*holding, strict=True)]
        offsets = [(hypot(x - self.pivot[0], y - self.pivot[1]), z - self.pivot[2]) for x, y, z in holding]
        tilts = [radians(tilt) for tilt in range(MIN_TILT, MAX_TILT + 1, 10)]
        half_width = max(radius for radius, _ in offsets)
        above, below = (
            max(radius * sin(tilt) + sense * z * cos(tilt) for radius, z in offsets for tilt in tilts)
            for sense in (1, -1)
        )
        self.scale = min((within.right - within.left) / half_width / 2, (within.bottom - within.top) / (above + below))
        self.centre = (
            (within.left + within.right) / 2,
            (within.top + within.bottom + (above - below) * self.scale) / 2,
        )
        self._turn = cos(radians(turn)), sin(radians(turn))
        self._tilt = cos(radians(TILT)), sin(radians(TILT))

    def distance(self, x: float, y: float) -> float:
        """Away from the eye, on the level."""
        return y * self._turn[0] - x * self._turn[1]

    def project(self, vertex: Vertex) -> Point:
        x, y, z = vertex[0] - self.pivot[0], vertex[1] - self.pivot[1], vertex[2] - self.pivot[2]
        right = x * self._turn[0] + y * self._turn[1]
        up = self.distance(x, y) * self._tilt[1] + z * self._tilt[0]
        return self.centre[0] + self.scale * right, self.centre[1] - self.scale * up

    def shape(self, vertices: Sequence[Vertex], look: str, *, closed: bool = True) -> None:
        if vertices:
            self.path(map(self.project, vertices), f'data-points="{_listed(vertices)}" {look}', closed=closed)

    def standing(self, things: Iterable[tuple[Point, list[tuple[list[Vertex], str]]]]) -> None:
        """Things that may hide one another, each with its place in plan and its shapes. The farthest is drawn first."""
        with self.group(sorted=""):
            for (x, y), shapes in sorted(things, key=lambda thing: -self.distance(*thing[0])):
                with self.group(place=f"{x:.1f} {y:.1f}"):
                    for vertices, look in shapes:
                        self.shape(vertices, look, closed=len(vertices) > 2)

    def labels(self, labels: Iterable[tuple[Vertex, str]]) -> None:
        """Words at points, each on a line of its own so that no two can meet."""
        last = -inf
        for vertex, words in sorted(labels, key=lambda label: self.project(label[0])[1]):
            x, y = self.project(vertex)
            last = max(y, last + LABEL_PITCH)
            self._shapes.append(
                f'<text x="{x:.1f}" y="{last:.1f}" dy="3.5" text-anchor="middle" fill="{INK}" font-size="11" '
                f'data-points="{_listed([vertex])}">{escape(words)}</text>'
            )

    def view(self, description: str) -> str:
        return self.svg(
            description,
            turn=self.turn,
            tilt=TILT,
            tilts=f"{MIN_TILT} {MAX_TILT}",
            pivot=_listed([tuple(self.pivot)]),
            centre=f"{self.centre[0]:.3f} {self.centre[1]:.3f}",
            zoom=self.scale,
            label_pitch=LABEL_PITCH,
        )


def _listed(vertices: Iterable[Vertex]) -> str:
    return ",".join(f"{x:.1f} {y:.1f} {z:.1f}" for x, y, z in vertices)
