"""A drilling template at full size. A pattern that is larger than the paper is spread over sheets that join."""

from dataclasses import dataclass
from itertools import combinations
from math import ceil, dist

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from calculator.documents.services.drill_zones import DrillZones
from calculator.documents.services.mark_details import Detail
from calculator.documents.services.set_out import SIDES, Edge, outermost
from calculator.documents.services.template_sheets import OVERLAP, RULER, Pattern, sheet_svg
from calculator.engine import exact, listed, quoted
from calculator.errors import RefusedError
from calculator.models import Project
from calculator.printing import Document
from calculator.sheet.linework.shapes import Bounds, Point

PAPERS = {"A4": (210, 297), "A3": (297, 420), "A1": (594, 841)}
"""Upright, in mm."""
MAX_SHEETS = 30

_MARGIN = 10
_HEADING = 34
"""The height above the frame. Like the margin, it is also in template-print.css."""
_AROUND_HOLE = 10
_ROW_SHEETS = 3
"""A row is stepped along, so its template has only the holes that fit on this many, and at least two."""
_MAX_IN_ROW = 50


@dataclass(frozen=True, slots=True)
class Tiling:
    is_landscape: bool
    window: Point
    """The part of the pattern that is each sheet's own. It also shows an overlap all round."""
    columns: int
    rows: int

    @property
    def count(self) -> int:
        return self.columns * self.rows


def template_document(project: Project, detail: Detail, paper: str, zones: DrillZones) -> Document:
    if paper not in PAPERS:
        raise RefusedError(f"The paper must be {listed(PAPERS)}, not {quoted(paper)}.", field="paper")
    radius = detail.design.fixing["hole_diameter"] / 2
    holes = _holes(detail, radius, paper)
    bounds = _around(holes, radius)
    tiling = _tiling(bounds, paper)
    if tiling.count > MAX_SHEETS:
        advice = "Set it out from the installer's card." if paper == "A1" else "Choose larger paper."
        raise RefusedError(
            f"This template would take {tiling.count:,} sheets of {paper}, and the limit is {MAX_SHEETS}. {advice}",
            field="paper",
        )
    # The zones and edges are drawn as far as the sheets that the holes need allow.
    with_zones = _around(holes, max(radius, zones.widest - _AROUND_HOLE / 2))
    if _tiling(with_zones, paper).count == tiling.count:
        bounds = with_zones
    drawn = []
    for edge in sorted(detail.set_out.edges, key=lambda edge: edge.distance):
        wider = _out_to(bounds, holes, edge)
        if _tiling(wider, paper).count == tiling.count:
            bounds = wider
            drawn.append(edge)
    tiling = _tiling(bounds, paper)
    pattern = Pattern(holes, radius, detail.set_out.edges, tuple(drawn), tuple(map(zones.radius, range(len(holes)))))
    context = {
        "project": project,
        "detail": detail,
        "design": detail.design,
        "paper": paper,
        "page": f"{paper.lower()}-{'landscape' if tiling.is_landscape else 'upright'}",
        "tiling": tiling,
        "sheets": _sheets(pattern, bounds, tiling),
        "check": _check(holes),
        "holes_shown": len(holes),
        "zones": zones,
    }
    return Document(render_to_string("documents/template_pdf.html", context))


def _holes(detail: Detail, radius: float, paper: str) -> tuple[Point, ...]:
    holes = detail.set_out.points(_MAX_IN_ROW)
    if detail.set_out.positions:
        return holes
    while len(holes) > 2 and _tiling(_around(holes, radius), paper).count > _ROW_SHEETS:
        holes = holes[:-1]
    return holes


def _around(holes: tuple[Point, ...], radius: float) -> Bounds:
    left, bottom, right, top = Bounds.of(holes)
    room = radius + _AROUND_HOLE
    return Bounds(left - room, bottom - room, right + room, top + room)


def _out_to(bounds: Bounds, holes: tuple[Point, ...], edge: Edge) -> Bounds:
    axis, sense = SIDES[edge.side]
    x, y = outermost(holes, edge.side)
    reach = sense * (edge.distance + 2)
    return Bounds.of([*bounds.corners, (x, y + reach) if axis else (x + reach, y)])


def _tiling(bounds: Bounds, paper: str) -> Tiling:
    """Upright, unless landscape takes fewer sheets."""
    tilings = []
    for is_landscape in (False, True):
        width, height = sorted(PAPERS[paper], reverse=is_landscape)
        lost = 2 * _MARGIN + RULER + 2 * OVERLAP
        window = (width - lost, height - lost - _HEADING)
        tilings.append(
            Tiling(is_landscape, window, _needed(bounds.width, window[0]), _needed(bounds.height, window[1]))
        )
    return min(tilings, key=lambda tiling: tiling.count)


def _needed(length: float, window: float) -> int:
    """The outer sheets' overlaps are theirs to use."""
    return max(1, ceil((length - 2 * OVERLAP) / window))


def _sheets(pattern: Pattern, bounds: Bounds, tiling: Tiling) -> list[SafeString]:
    """They are numbered as one reads, from 1."""
    width, height = tiling.window
    sheets = []
    for number in range(1, tiling.count + 1):
        row, column = divmod(number - 1, tiling.columns)
        left = bounds.centre[0] + (column - tiling.columns / 2) * width
        top = bounds.centre[1] - (row - tiling.rows / 2) * height
        neighbours = {}
        if column > 0:
            neighbours["left"] = number - 1
        if column < tiling.columns - 1:
            neighbours["right"] = number + 1
        if row > 0:
            neighbours["top"] = number - tiling.columns
        if row < tiling.rows - 1:
            neighbours["bottom"] = number + tiling.columns
        sheets.append(sheet_svg(pattern, Bounds(left, top - height, left + width, top), neighbours))
    return sheets


def _check(holes: tuple[Point, ...]) -> str:
    """The two longest distances between holes. For a rectangle they are its diagonals, which prove it square."""
    pairs = sorted(combinations(enumerate(holes, 1), 2), key=lambda pair: -dist(pair[0][1], pair[1][1]))
    return "; ".join(f"hole {a} to {b}, {exact(round(dist(p, q), 1))} mm" for (a, p), (b, q) in pairs[:2])
