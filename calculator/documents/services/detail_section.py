"""A mark's section, the way up that it is built."""

from collections.abc import Iterable
from itertools import pairwise
from math import isclose

from calculator.documents.services.detail_plan import Extent, concrete_bounds, edge_label, section_axis
from calculator.documents.services.mark_details import Detail
from calculator.documents.services.set_out import SIDES, lines_of
from calculator.engine import exact
from calculator.sheet.linework.shapes import MEASURED, TIER, Bounds, Concrete, Layer, Line, Point, Span, View

_NUT_WIDTH, _NUT_HEIGHT, _WASHER_WIDTH, _WASHER_HEIGHT = 1.6, 0.85, 2.0, 0.2
"""In diameters. They only indicate the parts."""


def section_view(detail: Detail, extent: Extent, scale: float) -> View:
    return _Section(detail, extent, scale).drawn()


class _Section:
    """It is worked out as for a floor: ``u`` runs along the face, and ``v`` is the height above it."""

    def __init__(self, detail: Detail, extent: Extent, scale: float) -> None:
        self.view = View(scale)
        self.extent = extent
        self.set_out = detail.set_out
        self.fixing = detail.design.fixing
        self.work = detail.design.steelwork
        self.axis = section_axis(detail)
        self.anchors = lines_of(self.set_out.points(1), self.axis)
        concrete = concrete_bounds(detail, extent, scale)
        self.low, self.high = concrete[self.axis], concrete[self.axis + 2]
        self.edges = {SIDES[edge.side][1]: edge for edge in self.set_out.edges if SIDES[edge.side][0] == self.axis}
        depth = self.fixing["depth"]
        self.thickness = depth + extent.drawn(self.fixing["member_thickness"] - depth)
        self.is_whole = isclose(self.thickness, self.fixing["member_thickness"])
        self.underside = self.set_out.standoff.height if self.set_out.standoff else 0
        self.top = self.underside + (self.work.plate.thickness if self.work else self.fixing["fixture_thickness"])
        self.is_bar = self.fixing["size"].startswith("N")
        self.stud_top = self.top + self.fixing["diameter"] * (5 if self.is_bar else 1.5)
        self.half_fixture = self._half_fixture()

    def drawn(self) -> View:
        self._concrete()
        highest = max(self._fixture(), self.stud_top)
        for u in self.anchors:
            self._anchor(u)
        self._dimensions(highest)
        middle = self._at((self.low + self.high) / 2, -self.thickness / 2)[0]
        self.view.title("SECTION A" if self.extent.is_for_fabrication else "SECTION", middle)
        return self.view

    def _at(self, u: float, v: float) -> Point:
        if self.set_out.orientation == "wall":
            return v, u
        return (u, -v) if self.set_out.orientation == "overhead" else (u, v)

    def _all_at(self, points: Iterable[Point]) -> list[Point]:
        return [self._at(*point) for point in points]

    def _box(self, layer: Layer, u: float, width: float, bottom: float, top: float) -> None:
        self.view.box(layer, [self._at(u - width / 2, bottom), self._at(u + width / 2, top)])

    def _half_fixture(self) -> float:
        if self.work:
            return (self.work.plate.width, self.work.plate.length)[self.axis] / 2
        return min(3 * self.fixing["diameter"], -self.low, self.high)

    def _concrete(self) -> None:
        radius, depth = self.fixing["hole_diameter"] / 2, self.fixing["depth"]
        # Holes that are one behind another may overlap in this view.
        holes: list[list[float]] = []
        for u in self.anchors:
            if holes and u - radius <= holes[-1][1]:
                holes[-1][1] = u + radius
            else:
                holes.append([u - radius, u + radius])
        face = [point for left, right in holes for point in ((left, 0), (left, -depth), (right, -depth), (right, 0))]
        a, b, c, d = Bounds(self.low, -self.thickness, self.high, 0).corners
        self.view.add(Concrete(self._all_at([a, b, c, *reversed(face), d])))
        is_free = (self.is_whole, 1 in self.edges, True, -1 in self.edges)
        for ends, free in zip(pairwise(self._all_at([a, b, c, d, a])), is_free, strict=True):
            if free:
                self.view.add(Line(Layer.CONCRETE, ends))
            else:
                self.view.break_line(*ends)

    def _fixture(self) -> float:
        """Gives the height that it reaches."""
        standoff = self.set_out.standoff
        if standoff and standoff.type == "grout":
            self._box(Layer.GROUT, 0, 2 * self.half_fixture, 0, self.underside)
        if self.top:
            self._box(Layer.STEEL, 0, 2 * self.half_fixture, self.underside, self.top)
        column = self.work.column if self.work else None
        if column is None:
            return self.top
        u, half = column.centre[self.axis], column.size[self.axis] / 2
        top = self.stud_top + 6 * self.view.scale
        for side in (-1, 1):
            wall = u + side * half
            self.view.add(Line(Layer.STEEL, self._all_at([(wall, self.top), (wall, top)])))
            if column.weld:
                fillet = [(wall, self.top + column.weld), (wall + side * column.weld, self.top)]
                self.view.add(Line(Layer.STEEL, self._all_at(fillet)))
        self.view.break_line(self._at(u - half - self.view.scale, top), self._at(u + half + self.view.scale, top))
        return top

    def _anchor(self, u: float) -> None:
        d, depth = self.fixing["diameter"], self.fixing["depth"]
        self._box(Layer.HOLES, u, self.fixing["hole_diameter"], -depth, 0)
        self._box(Layer.ANCHORS_IN_SECTION, u, d, -depth, self.stud_top)
        if self.is_bar:
            self.view.break_line(self._at(u - 1.5 * d, self.stud_top), self._at(u + 1.5 * d, self.stud_top))
        else:
            washer = self.top + _WASHER_HEIGHT * d
            self._box(Layer.ANCHORS_IN_SECTION, u, _WASHER_WIDTH * d, self.top, washer)
            self._box(Layer.ANCHORS_IN_SECTION, u, _NUT_WIDTH * d, washer, washer + _NUT_HEIGHT * d)
        if self.set_out.standoff and self.set_out.standoff.type != "grout":
            under = max(self.underside - _NUT_HEIGHT * d, 0)
            self._box(Layer.ANCHORS_IN_SECTION, u, _NUT_WIDTH * d, under, self.underside)
        if self.extent.is_for_fabrication:
            past = 2 * self.view.scale
            self.view.add(Line(Layer.CENTRE_LINES, self._all_at([(u, -depth - past), (u, self.stud_top + past)])))

    def _dimensions(self, highest: float) -> None:
        tier = TIER * self.view.scale
        depth, radius = self.fixing["depth"], self.fixing["hole_diameter"] / 2
        first, last = self.anchors[0], self.anchors[-1]
        member = self.fixing["member_thickness"]
        least = f"{MEASURED} MIN" if self.is_whole else f"{exact(member)} MIN NTS"
        self._chain([Span((self.low, 0), (first - radius, -depth), f"{MEASURED} EMBED")], 1, self.low - tier)
        self._chain([Span((self.low, 0), (self.low, -self.thickness), least)], 1, self.low - 2 * tier)
        hole = Span((last - radius, -depth), (last + radius, -depth), f"Ø{MEASURED} HOLE")
        self._chain([hole], 0, -self.thickness - tier)
        rim = self.half_fixture
        above = [Span((rim, 0), (rim, self.underside), f"{MEASURED} MAX")]
        if self.extent.is_for_fabrication:
            label = f"{MEASURED} PL" if self.work else f"{MEASURED} FIXTURE"
            above.append(Span((rim, self.underside), (rim, self.top), label))
            edges = []
            for sense, edge in self.edges.items():
                u, limit = (first, self.low) if sense < 0 else (last, self.high)
                edges.append(Span((u, self.stud_top), (limit, 0), edge_label(edge, abs(limit - u), self.extent)))
            self._chain(edges, 0, highest + tier)
        self._chain(above, 1, max(self.high, rim) + tier)

    def _chain(self, spans: list[Span], axis: int, line_at: float) -> None:
        turned = [Span(self._at(*span.start), self._at(*span.end), span.label) for span in spans]
        if self.set_out.orientation == "wall":
            axis = 1 - axis
        elif self.set_out.orientation == "overhead" and axis == 0:
            line_at = -line_at
        self.view.chain(turned, axis, line_at)
