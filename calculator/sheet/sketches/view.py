"""A canvas on which things are placed in mm, with y upwards."""

from collections.abc import Mapping

from calculator.engine import exact
from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas

WIDTH, HEIGHT = 320, 230
MEMBER = 'fill="none" stroke="#34495e" stroke-width="2.4"'
FAINT_MEMBER = 'fill="none" stroke="#9aa5b1" stroke-width="2.4"'
PANEL = 'fill="#15599c" fill-opacity=".1"'


class View(Canvas):
    def __init__(self, title: str, *, xs: tuple[float, float], ys: tuple[float, float], margins: Box) -> None:
        """The ranges ``xs`` and ``ys`` fill what the margins leave."""
        super().__init__(WIDTH, HEIGHT)
        across = WIDTH - margins.left - margins.right
        up = HEIGHT - margins.top - margins.bottom
        self.scale = min(across / max(xs[1] - xs[0], 1), up / max(ys[1] - ys[0], 1))
        self._origin = (
            margins.left + (across - (xs[0] + xs[1]) * self.scale) / 2,
            margins.top + (up + (ys[0] + ys[1]) * self.scale) / 2,
        )
        self.text((2, 10), title.upper(), anchor="start", colour=look.MUTED, size=10)

    def x(self, mm: float) -> float:
        return self._origin[0] + mm * self.scale

    def y(self, mm: float) -> float:
        return self._origin[1] - mm * self.scale

    def at(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def block(self, xs: tuple[float, float], ys: tuple[float, float], style: str) -> None:
        self.box(self.x(xs[0]), self.y(ys[1]), self.x(xs[1]), self.y(ys[0]), style)

    def concrete(self, xs: tuple[float, float], ys: tuple[float, float]) -> None:
        self.block(xs, ys, look.CONCRETE)
        self.block(xs, ys, look.CONTINUES)

    def line(self, start: Point, end: Point, style: str) -> None:
        self.path([self.at(*start), self.at(*end)], style)

    def anchor(self, start: Point, end: Point, diameter: float) -> None:
        """Never so thin that it is lost."""
        width = max(diameter * self.scale, 1.3)
        self.line(start, end, f'stroke="#f2a93b" stroke-width="{width + 1.6:.1f}"')
        self.line(start, end, f'stroke="#34495e" stroke-width="{width:.1f}"')

    def load_label(self, at: Point, words: str, anchor: str = "middle") -> None:
        self.text(at, words, anchor=anchor, colour=look.LOAD)

    def out_of_view(self, lengths: Mapping[str, float | None]) -> None:
        """Names, at the top right, the dimensions that are too long to draw."""
        given = [f"{words} {exact(round(length, 3))}" for words, length in lengths.items() if length is not None]
        if given:
            self.text((WIDTH - 2, 10), f"Beyond view: {', '.join(given)}", anchor="end", colour=look.MUTED, size=9)

    def both_ways(self, centre: Point, reach: float) -> None:
        """A horizontal load that may act in either sense."""
        x, y = centre
        self.arrow(centre, (x - reach, y))
        self.arrow(centre, (x + reach, y))
