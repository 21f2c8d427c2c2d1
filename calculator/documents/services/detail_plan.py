"""A mark's plan, looking at the face that is drilled, and what its section shares with it."""

from dataclasses import dataclass
from itertools import pairwise

from calculator.documents.services.drill_zones import DrillZones
from calculator.documents.services.mark_details import Detail
from calculator.documents.services.set_out import SIDES, Edge, lines_of, outermost
from calculator.engine import Column, exact
from calculator.sheet.linework.shapes import MEASURED, TIER, Bounds, Circle, Label, Layer, Line, Point, Span, View

MARGIN = 9
"""Of concrete that is drawn where there is no edge, in millimetres on paper."""
_TITLES = {"wall": "ELEVATION", "overhead": "VIEW FROM BELOW"}


@dataclass(frozen=True, slots=True)
class Extent:
    """How much of a fixing is drawn."""

    max_in_row: int
    max_reach: float
    """Past the plate or the hole, in mm. A farther edge is drawn nearer, and its figure is marked NTS."""
    is_for_fabrication: bool
    """With the plate's own dimensions, and the mark that says where the section is cut."""

    def drawn(self, reach: float) -> float:
        return reach if reach <= self.max_reach else self.max_reach / 3


def steel_bounds(detail: Detail, points: tuple[Point, ...]) -> Bounds:
    """Round the plate, or else the anchors."""
    if work := detail.design.steelwork:
        return Bounds(-work.plate.width / 2, -work.plate.length / 2, work.plate.width / 2, work.plate.length / 2)
    return Bounds.of(points)


def concrete_bounds(detail: Detail, extent: Extent, scale: float) -> Bounds:
    points = detail.set_out.points(extent.max_in_row)
    steel = steel_bounds(detail, points)._asdict()
    margin = MARGIN * scale + detail.design.fixing["diameter"]
    limits = {side: steel[side] + sense * margin for side, (_, sense) in SIDES.items()}
    for edge in detail.set_out.edges:
        axis, sense = SIDES[edge.side]
        past_steel = sense * (outermost(points, edge.side)[axis] - steel[edge.side]) + edge.distance
        limits[edge.side] = steel[edge.side] + sense * extent.drawn(past_steel)
    return Bounds(**limits)


def edge_label(edge: Edge, drawn: float, extent: Extent) -> str:
    """On a card, where room is short, a bare figure is exact."""
    limit = "" if edge.is_exact and not extent.is_for_fabrication else f" {edge.limit}"
    return f"{exact(edge.distance)}{limit} NTS" if abs(drawn - edge.distance) > 1e-4 else f"{MEASURED}{limit}"


def section_axis(detail: Detail) -> int:
    """The axis that the cut runs along: across a row, up a wall, and otherwise to the nearest edge."""
    set_out = detail.set_out
    if not set_out.positions or set_out.orientation == "wall":
        return 1
    nearest = min(set_out.edges, key=lambda edge: edge.distance, default=None)
    return SIDES[nearest.side][0] if nearest else 0


def plan_view(detail: Detail, extent: Extent, scale: float, *, zones: DrillZones | None = None) -> View:
    """With ``zones``, it shows where each hole may go, and numbers a plate's anchors."""
    view = View(scale)
    set_out = detail.set_out
    points = set_out.points(extent.max_in_row)
    concrete = concrete_bounds(detail, extent, scale)
    free = [edge.side for edge in set_out.edges]
    corners = concrete.corners
    for side, (start, end) in zip(("bottom", "right", "top", "left"), pairwise([*corners, corners[0]]), strict=True):
        if side in free:
            view.add(Line(Layer.CONCRETE, [start, end]))
        else:
            view.break_line(start, end)
    if work := detail.design.steelwork:
        view.box(Layer.STEEL, steel_bounds(detail, points).corners)
        if work.column:
            _draw_column(view, work.column)
    radius = detail.design.fixing["diameter"] / 2
    arm = radius + 2 * scale
    for x, y in points:
        view.add(Line(Layer.CENTRE_LINES, [(x - arm, y), (x + arm, y)]))
        view.add(Line(Layer.CENTRE_LINES, [(x, y - arm), (x, y + arm)]))
        view.add(Circle(Layer.ANCHORS, (x, y), radius))
    if zones:
        _draw_zones(view, points, zones, radius=radius, is_numbered=len(set_out.positions) > 1)
    for axis in (0, 1):
        tiers = [spans for spans in _tiers(detail, extent, concrete, axis) if spans]
        for number, spans in enumerate(tiers, 1):
            view.chain(spans, axis, concrete[1 - axis] - number * TIER * scale)
    if extent.is_for_fabrication:
        _mark_section(view, detail, points, concrete)
    remark = f"{len(points)} OF {set_out.anchors} SHOWN" if len(points) < set_out.anchors else ""
    view.title(_TITLES.get(set_out.orientation, "PLAN"), concrete.centre[0], remark)
    return view


def _draw_zones(view: View, points: tuple[Point, ...], zones: DrillZones, *, radius: float, is_numbered: bool) -> None:
    for index, (x, y) in enumerate(points):
        if zones.radius(index):
            view.add(Circle(Layer.ZONES, (x, y), zones.radius(index)))
        if is_numbered:
            out = 0.7 * radius + 2.4 * view.scale
            view.add(Label((x + out, y + out), str(index + 1), height=2))


def _draw_column(view: View, column: Column) -> None:
    """The design gives its walls no thickness."""
    x, y = column.centre
    across, up = (side / 2 for side in column.size)
    outline = Bounds(x - across, y - up, x + across, y + up)
    a, b, c, d = outline.corners
    if column.shape == "round":
        view.add(Circle(Layer.STEEL, column.centre, across))
    elif column.shape == "box":
        view.box(Layer.STEEL, outline.corners)
    elif column.shape == "i":
        view.add(*(Line(Layer.STEEL, wall) for wall in ([a, b], [d, c], [(x, y - up), (x, y + up)])))
    else:
        view.add(*(Line(Layer.STEEL, wall) for wall in ([a, d], [b, c], [(x - across, y), (x + across, y)])))


def _tiers(detail: Detail, extent: Extent, concrete: Bounds, axis: int) -> list[list[Span]]:
    """The lines of dimensions along one axis, from the nearest outwards. They stand below and to the left."""
    set_out = detail.set_out
    points = set_out.points(extent.max_in_row)

    def at(along: float, across: float) -> Point:
        return (across, along) if axis else (along, across)

    # An extension line starts at the farthest anchor on its line, and so passes through them all.
    marks = [max(point for point in points if point[axis] == along) for along in lines_of(points, axis)]
    spacings = [Span(*pair) for pair in pairwise(marks)]
    overall = []
    if set_out.spacing_range and spacings:
        greatest = set_out.spacing_range[1]
        label = f"{MEASURED} MAX" if greatest == set_out.spacing else f"{MEASURED} ({exact(greatest)} MAX)"
        spacings = [spacings[len(spacings) // 2]._replace(label=label)]
    elif not set_out.positions and spacings and set_out.anchors > 4:
        if len(points) == set_out.anchors:
            overall = [Span(marks[0], marks[-1], f"{len(spacings)} × {exact(set_out.spacing)} = {MEASURED}")]
        spacings = [spacings[len(spacings) // 2]._replace(label=f"{MEASURED} TYP")]
    edges = []
    for edge in set_out.edges:
        if SIDES[edge.side][0] == axis:
            mark = marks[0] if SIDES[edge.side][1] < 0 else marks[-1]
            along = getattr(concrete, edge.side)
            edges.append(Span(mark, at(along, concrete[1 - axis]), edge_label(edge, abs(along - mark[axis]), extent)))
    if not (detail.design.steelwork and extent.is_for_fabrication):
        return [spacings + edges, overall]
    plate = steel_bounds(detail, points)
    low, high = (at(along, plate[1 - axis]) for along in (plate[axis], plate[axis + 2]))
    return [[Span(low, marks[0]), *spacings, Span(marks[-1], high)], [Span(low, high, f"{MEASURED} PL")], edges]


def _mark_section(view: View, detail: Detail, points: tuple[Point, ...], concrete: Bounds) -> None:
    """At the top or the right, which have no dimensions. Its arrow is the way that the section looks."""
    axis = section_axis(detail)
    orientation = detail.set_out.orientation
    is_reversed = orientation in ("wall", "overhead")
    looks = (-1 if axis else 1) * (-1 if is_reversed else 1)
    # The cut is through the nearest line of anchors, so that all the others are beyond it.
    cut = lines_of(points, 1 - axis)[0 if looks > 0 else -1]

    def at(out: float, ahead: float) -> Point:
        along, across = concrete[axis + 2] + out * view.scale, cut + looks * ahead * view.scale
        return (across, along) if axis else (along, across)

    view.add(Line(Layer.SYMBOLS, [at(2, 0), at(8, 0)]), Label(at(8, 8.5), "A"))
    view.arrow(at(8, 0), at(8, 6))
