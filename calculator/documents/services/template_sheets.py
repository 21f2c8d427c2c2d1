"""One sheet of a drilling template, as SVG whose unit is a millimetre on paper."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.safestring import SafeString, mark_safe

from calculator.documents.services.call_outs import edge_distance
from calculator.documents.services.set_out import SIDES, Edge, lines_of, outermost
from calculator.sheet.drawing.canvas import Canvas
from calculator.sheet.linework.shapes import Bounds, Point

OVERLAP = 6
RULER = 9
"""The strip that the scale bars take, at the left and the bottom."""

_BAR = 100
_LETTERS = 2.8
_HAIR = 'fill="none" stroke="#000" stroke-width=".15"'
_FAINT = 'fill="none" stroke="#7d8996" stroke-width=".15"'
_ZONE_COLOUR = "#14683d"
_ZONE = f'fill="none" stroke="{_ZONE_COLOUR}" stroke-width=".3" stroke-dasharray="1.2 1"'
_JOIN = 'fill="none" stroke="#000" stroke-width=".2" stroke-dasharray="3 1.5"'


@dataclass(frozen=True, slots=True)
class Pattern:
    holes: tuple[Point, ...]
    radius: float
    edges: tuple[Edge, ...]
    drawn_edges: tuple[Edge, ...]
    """Those that fit on the sheets that the holes need."""
    zones: tuple[int, ...]
    """For each hole, how far its centre may move."""


def sheet_svg(pattern: Pattern, own: Bounds, neighbours: Mapping[str, int]) -> SafeString:
    """``own`` is what lies between this sheet's joins, and ``neighbours`` names the sheet on each side."""
    width, height = round(own.width) + 2 * OVERLAP, round(own.height) + 2 * OVERLAP
    frame = Canvas(width, height)

    def place(point: Point) -> Point:
        return point[0] - own.left + OVERLAP, own.top - point[1] + OVERLAP

    _draw_edges(frame, pattern, [place(hole) for hole in pattern.holes])
    _draw_holes(frame, tuple(map(place, pattern.holes)), pattern.radius)
    _draw_zones(frame, [place(hole) for hole in pattern.holes], pattern)
    _draw_joins(frame, neighbours)
    frame.box(0, 0, width, height, _FAINT)
    rulers = Canvas(width + RULER, height + RULER)
    _draw_scale_bars(rulers)
    # An inner SVG clips what belongs to other sheets.
    inner = frame.svg("The holes").replace('class="drawing"', f'x="{RULER}" width="{width}" height="{height}"', 1)
    outer = rulers.svg("A drilling template, at full size")
    size = f'width="{rulers.width}mm" height="{rulers.height}mm"'
    return mark_safe(outer.replace('class="drawing"', size, 1).removesuffix("</svg>") + f"{inner}</svg>")


def _draw_holes(frame: Canvas, holes: tuple[Point, ...], radius: float) -> None:
    # Centre lines run across every sheet, to line them up by and to carry onto the concrete.
    frame.paths([[(x, 0), (x, frame.height)] for x in lines_of(holes, 0)], _FAINT)
    frame.paths([[(0, y), (frame.width, y)] for y in lines_of(holes, 1)], _FAINT)
    arm = radius + 4
    for number, (x, y) in enumerate(holes, 1):
        if -arm < x < frame.width + arm and -arm < y < frame.height + arm:
            frame.circle((x, y), radius, 'fill="none" stroke="#000" stroke-width=".35"')
            frame.paths([[(x - arm, y), (x + arm, y)], [(x, y - arm), (x, y + arm)]], _HAIR)
            frame.text((x + 0.75 * radius + 1, y - 0.75 * radius - 1), str(number), anchor="start", size=4)


def _draw_zones(frame: Canvas, holes: list[Point], pattern: Pattern) -> None:
    for (x, y), zone in zip(holes, pattern.zones, strict=True):
        if zone and -zone < x < frame.width + zone and -zone < y < frame.height + zone:
            frame.circle((x, y), zone, _ZONE)
            out = 0.71 * max(zone, pattern.radius) + 1
            frame.text((x + out, y + out + _LETTERS), f"R{zone}", anchor="start", colour=_ZONE_COLOUR, size=_LETTERS)


def _draw_edges(frame: Canvas, pattern: Pattern, placed: list[Point]) -> None:
    """Each edge is named beside its nearest hole, and is a heavy line if the paper reaches it."""
    for edge in pattern.edges:
        axis, sense = SIDES[edge.side]
        nearest = pattern.holes.index(outermost(pattern.holes, edge.side))
        x, y = placed[nearest]
        is_drawn = edge in pattern.drawn_edges
        out = edge.distance if is_drawn else pattern.radius + 9
        arrow = {"left": "↑", "right": "↓", "bottom": "↓", "top": "↑"}[edge.side]
        words = f"{edge_distance(edge)} FROM HOLE {nearest + 1} TO EDGE" + ("" if is_drawn else f" {arrow}")
        # Lettering stands on its line, so it is moved to keep it on the holes' side.
        inset = -1.5 if edge.side in ("right", "bottom") else 1.5 + 0.73 * _LETTERS
        if axis:
            y -= sense * out
            line = [(0.0, y), (frame.width, y)]
            frame.text((_kept_within(x, frame.width), y + inset), words, size=_LETTERS)
        else:
            x += sense * out
            line = [(x, 0.0), (x, frame.height)]
            frame.upright_text((x + inset, _kept_within(y, frame.height)), words, size=_LETTERS)
        if is_drawn:
            frame.path(line, 'fill="none" stroke="#000" stroke-width=".7"')


def _kept_within(along: float, length: float) -> float:
    """Where an edge's name is centred, so that the sheet with its hole has the whole of it and no other has a part."""
    return min(max(along, 36), length - 36) if 0 <= along <= length else -1000


def _draw_joins(frame: Canvas, neighbours: Mapping[str, int]) -> None:
    left, top, right, bottom = OVERLAP, OVERLAP, frame.width - OVERLAP, frame.height - OVERLAP
    for side, number in neighbours.items():
        words = f"Join to sheet {number}"
        if side in ("left", "right"):
            x = left if side == "left" else right
            frame.path([(x, 0), (x, frame.height)], _JOIN)
            frame.upright_text((x + (3.5 if side == "left" else -1.5), top + 26), words, size=_LETTERS)
            targets = [(x, top + 6), (x, bottom - 6)]
        else:
            y = top if side == "top" else bottom
            frame.path([(0, y), (frame.width, y)], _JOIN)
            frame.text((left + 26, y + (3.5 if side == "top" else -1.5)), words, size=_LETTERS)
            targets = [(left + 6, y), (right - 6, y)]
        # Crosses, as a circle might be drilled.
        frame.paths([[(x - 3, y - 3 * way), (x + 3, y + 3 * way)] for x, y in targets for way in (1, -1)], _HAIR)


def _draw_scale_bars(canvas: Canvas) -> None:
    """One each way, as a printer may stretch the paper in only one."""
    base = canvas.height - RULER
    for start in range(0, _BAR, 10):
        fill = f'fill="{"#fff" if start % 20 else "#000"}" stroke="#000" stroke-width=".15"'
        canvas.box(RULER + start, base + 2, RULER + start + 10, base + 4, fill)
        canvas.box(RULER - 4, base - start - 10, RULER - 2, base - start, fill)
    for length in (0, _BAR // 2, _BAR):
        canvas.text((RULER + length, base + 7.5), str(length), size=_LETTERS)
        canvas.upright_text((RULER - 5.2, base - length), str(length), size=_LETTERS)
    canvas.text((RULER + _BAR + 5, base + 4.2), f"Both bars must measure {_BAR} mm.", anchor="start", size=3.2)
