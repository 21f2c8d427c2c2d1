"""A view as SVG, for a printed page."""

from collections.abc import Callable, Iterable

from django.utils.safestring import SafeString, mark_safe

from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas
from calculator.sheet.linework.shapes import LETTER, TEXT_GAP, Circle, Dimension, Label, Layer, Line, Point, View

_UNITS = 4
"""Of the canvas, to a millimetre of lettering."""
_LARGEST_SCALE = 2.0
_CAPITAL = 0.73
"""Of the font's size."""
_FAINT = 'fill="none" stroke="#7d8996" stroke-width=".6"'
_LOOKS = {
    Layer.ANCHORS: f'fill="{look.INK}"',
    Layer.ANCHORS_IN_SECTION: look.STEEL,
    Layer.HOLES: f'{look.ADHESIVE} stroke="{look.INK}" stroke-width=".6"',
    Layer.CONCRETE: f'fill="none" stroke="{look.INK}" stroke-width="3" stroke-linecap="square"',
    Layer.STEEL: 'fill="none" stroke="#34495e" stroke-width="1"',
    Layer.GROUT: f'fill="#e9ecef" stroke="{look.MUTED}" stroke-width=".6"',
    Layer.ZONES: 'fill="none" stroke="#14683d" stroke-width="1.3" stroke-dasharray="3 2"',
    Layer.SYMBOLS: f'fill="none" stroke="{look.INK}" stroke-width=".8"',
}


def fitted_svg(draw: Callable[[float], View], width: int, height: int, description: str) -> SafeString:
    """``draw`` gives the view at a scale. It is drawn as large as fits, in millimetres of lettering."""
    scale = _LARGEST_SCALE
    view = draw(scale)
    # Lettering takes the same room at every scale, so the scale that fits is found by trial.
    for _ in range(12):
        excess = max(view.bounds().width / (width - 2), view.bounds().height / (height - 2)) / scale
        if excess <= 1:
            break
        scale *= excess * 1.01
        view = draw(scale)
    bounds = view.bounds()
    # If the lettering alone is too wide, all of it shrinks.
    shrink = max(1, bounds.width / scale / (width - 2), bounds.height / scale / (height - 2))
    canvas = Canvas(round(width * _UNITS * shrink), round(height * _UNITS * shrink))
    _Painter(canvas, view).paint()
    return mark_safe(canvas.svg(description))


class _Painter:
    def __init__(self, canvas: Canvas, view: View) -> None:
        self.canvas = canvas
        self.view = view
        self.centre = view.bounds().centre

    def paint(self) -> None:
        """Concrete is left blank, so that the figures stand out on a site copy."""
        for shape in self.view.shapes:
            match shape:
                case Line():
                    self.canvas.path(
                        self._places(shape.points), _LOOKS.get(shape.layer, _FAINT), closed=shape.is_closed
                    )
                case Circle():
                    radius = max(shape.radius / self.view.scale * _UNITS, 3)
                    self.canvas.circle(self._place(shape.centre), radius, _LOOKS[shape.layer])
                case Label():
                    x, y = self._place(shape.at)
                    height = min(shape.height, LETTER) * _UNITS
                    self.canvas.text((x, y + height / 2), shape.words, size=round(height / _CAPITAL, 1))
                case Dimension():
                    self._dimension(shape)

    def _dimension(self, dimension: Dimension) -> None:
        axis = dimension.axis
        ends = (dimension.span.start, dimension.span.end)
        feet = self._places(dimension.on_line(end[axis]) for end in ends)
        self.canvas.paths(zip(self._places(ends), feet, strict=True), _FAINT)
        under_figure = self._place(dimension.on_line(dimension.figure_at))
        ticks = [[(x - 3, y + 3), (x + 3, y - 3)] for x, y in feet]
        self.canvas.paths([[*feet, under_figure], *ticks], _LOOKS[Layer.SYMBOLS])
        at = self._place(dimension.on_line(dimension.figure_at, TEXT_GAP * self.view.scale))
        write = self.canvas.upright_text if axis else self.canvas.text
        write(at, dimension.words, size=round(LETTER * _UNITS / _CAPITAL, 1))

    def _places(self, points: Iterable[Point]) -> list[Point]:
        return [self._place(point) for point in points]

    def _place(self, point: Point) -> Point:
        units = _UNITS / self.view.scale
        x, y = point[0] - self.centre[0], point[1] - self.centre[1]
        return self.canvas.width / 2 + x * units, self.canvas.height / 2 - y * units
