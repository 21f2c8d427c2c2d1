"""Views and notes as a DXF, in millimetres at full size. ezdxf is slow to import, so import this only to use it."""

import io
import re
import textwrap
from collections.abc import Iterable, Sequence

from ezdxf import units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from calculator.sheet.linework.shapes import (
    LETTER,
    TEXT_GAP,
    Bounds,
    Circle,
    Concrete,
    Dimension,
    Label,
    Layer,
    Line,
    Point,
    View,
)

_STYLE = "ANCHORSITE"
_CHAIN = "ANCHORSITE-CENTRE"
_LAYERS = {
    Layer.ANCHORS: (7, 50),
    Layer.ANCHORS_IN_SECTION: (7, 35),
    Layer.HOLES: (30, 25),
    Layer.CENTRE_LINES: (8, 18),
    Layer.CONCRETE: (7, 50),
    Layer.BREAKS: (8, 18),
    Layer.HATCH: (8, 13),
    Layer.STEEL: (150, 35),
    Layer.GROUT: (8, 25),
    Layer.DIMENSIONS: (7, 18),
    Layer.SYMBOLS: (7, 25),
    Layer.TEXT: (7, 25),
    Layer.STATUS: (1, 50),
}
"""Each layer's colour number, and its pen in hundredths of a millimetre."""
_HANGING = r"\pxi-1.5,l1.5;"
"""Indents the lines that a paragraph runs on to."""
_LINE_PITCH = 5 / 3
"""Of the letters' height, in CAD."""
_LETTER_WIDTH = 0.88
"""Of their height: a little more than the average of Arial's capitals."""


class Dxf:
    def __init__(self) -> None:
        self._document = new("R2013", units=units.MM)
        self._document.styles.add(_STYLE, font="arial.ttf")
        self._document.linetypes.add(_CHAIN, [7.0, 4.5, -1.0, 0.5, -1.0], description="Centre line")
        self._document.header["$LWDISPLAY"] = 1
        for layer, (colour, pen) in _LAYERS.items():
            linetype = _CHAIN if layer == Layer.CENTRE_LINES else "Continuous"
            self._document.layers.add(layer.value, color=colour, lineweight=pen, linetype=linetype)
        self._space = self._document.modelspace()

    def draw(self, view: View, origin: Point) -> None:
        def moved(points: Iterable[Point]) -> list[Point]:
            return [(x + origin[0], y + origin[1]) for x, y in points]

        for shape in view.shapes:
            match shape:
                case Line():
                    looks = {"layer": shape.layer.value, "ltscale": view.scale}
                    self._space.add_lwpolyline(moved(shape.points), close=shape.is_closed, dxfattribs=looks)
                case Circle():
                    self._space.add_circle(moved([shape.centre])[0], shape.radius, {"layer": shape.layer.value})
                case Concrete():
                    self._hatch(moved(shape.points), view.scale)
                case Label():
                    looks = {"layer": shape.layer.value, "style": _STYLE}
                    text = self._space.add_text(shape.words, height=shape.height * view.scale, dxfattribs=looks)
                    text.set_placement(moved([shape.at])[0], align=TextEntityAlignment.MIDDLE_CENTER)
                case Dimension():
                    figure = shape.on_line(shape.figure_at, (TEXT_GAP + LETTER / 2) * view.scale)
                    points = moved([shape.span.start, shape.span.end, shape.on_line(shape.figure_at), figure])
                    self._dimension(shape, points, view.scale)

    def write(
        self, paragraphs: Sequence[str], corner: Point, *, width: float, height: float, layer: Layer = Layer.TEXT
    ) -> float:
        """Text that hangs from its top left corner. Gives the level that it will not reach below."""
        looks = {"layer": layer.value, "style": _STYLE, "char_height": height, "width": width, "insert": corner}
        self._space.add_mtext(_HANGING + r"\P".join(map(literal, paragraphs)), dxfattribs=looks)
        return corner[1] - text_depth(paragraphs, width=width, height=height)

    def leader(self, points: Sequence[Point], scale: float) -> None:
        """From its arrow's tip."""
        looks = {"layer": Layer.SYMBOLS.value}
        self._space.add_leader(points, dimstyle=self._dimension_style(scale), dxfattribs=looks)

    def as_bytes(self, opens_on: Bounds) -> bytes:
        self._document.set_modelspace_vport(1.1 * max(opens_on.height, opens_on.width / 1.6), opens_on.centre)
        text = io.StringIO()
        self._document.write(text)
        return self._document.encode(text.getvalue())

    def _hatch(self, points: list[Point], scale: float) -> None:
        hatch = self._space.add_hatch(color=256, dxfattribs={"layer": Layer.HATCH.value})
        hatch.set_pattern_fill("AR-CONC", color=256, scale=0.04 * scale)
        hatch.paths.add_polyline_path(points)

    def _dimension(self, shape: Dimension, points: list[Point], scale: float) -> None:
        start, end, base, figure = points
        dimension = self._space.add_linear_dim(
            base,
            start,
            end,
            angle=90 * shape.axis,
            text=shape.span.label,
            dimstyle=self._dimension_style(scale),
            dxfattribs={"layer": Layer.DIMENSIONS.value},
        )
        if abs(figure[shape.axis] - (start[shape.axis] + end[shape.axis]) / 2) > 1e-3:
            dimension.set_location(figure)
        dimension.render()

    def _dimension_style(self, scale: float) -> str:
        name = f"{_STYLE}-{scale:g}"
        if name not in self._document.dimstyles:
            settings = {
                **{"dimscale": scale, "dimlfac": 1, "dimtxsty": _STYLE, "dimtxt": LETTER, "dimgap": TEXT_GAP},
                # Figures stand above the line and along it, with no trailing zeros.
                **{"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1, "dimdec": 4, "dimzin": 8, "dimdsep": ord(".")},
                **{"dimtsz": 1, "dimasz": 2.5, "dimexo": 1.5, "dimexe": 1.5},
            }
            self._document.dimstyles.new(name, dxfattribs=settings)
        return name


def text_depth(paragraphs: Sequence[str], *, width: float, height: float) -> float:
    letters = int((width / height - 1.5) / _LETTER_WIDTH)
    return sum(len(textwrap.wrap(paragraph, letters)) or 1 for paragraph in paragraphs) * height * _LINE_PITCH


def literal(text: str) -> str:
    """As multi-line text that CAD shows as it was typed. An empty group parts what would make a code or a field."""
    text = re.sub(r"[\x00-\x20\x7f-\x9f\u2028\u2029]+", " ", text)
    text = re.sub(r"[\\{}]", lambda found: r"\\{}" if found[0] == "\\" else f"\\{found[0]}", text)
    return re.sub(r"%(?=[%<])", "%{}", text).replace("^", "^ ")
