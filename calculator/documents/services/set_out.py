"""Where a stored design's anchors and edges are, in mm, looking at the face that is drilled."""

import re
from dataclasses import dataclass

from calculator.documents.services.listed_designs import ListedDesign
from calculator.engine import Edges, Json, PlateCase, Standoff
from calculator.sheet.linework.shapes import Point

SIDES = {"left": (0, -1), "right": (0, 1), "bottom": (1, -1), "top": (1, 1)}
"""Each side's axis, and which way along it the side lies."""

_EDGES_ARE_MINIMA = re.compile(r"(Edge distance|from its centre) at least")
_LEAST_SPACING = re.compile(r"no closer than ([\d.]+) mm")


@dataclass(frozen=True, slots=True)
class Edge:
    side: str
    name: str
    distance: float
    """From the nearest anchor."""
    is_exact: bool

    @property
    def limit(self) -> str:
        return "EXACT" if self.is_exact else "MIN"


@dataclass(frozen=True, slots=True)
class SetOut:
    """A plate's origin is its centre. A row starts at the origin and runs to the right, with its edge below."""

    anchors: int
    positions: tuple[Point, ...]
    """Empty for a row, whose anchors may number thousands."""
    spacing: float
    """Of a row."""
    spacing_range: tuple[float, float] | None
    """The least and the greatest, where a row may be set out at any spacing between."""
    edges: tuple[Edge, ...]
    standoff: Standoff | None
    situation: Json
    """Empty if the loads were given."""
    orientation: str
    """Empty if neither the entry nor its situation says."""

    def points(self, max_in_row: int) -> tuple[Point, ...]:
        return self.positions or tuple((index * self.spacing, 0.0) for index in range(min(self.anchors, max_in_row)))


def set_out_of(design: ListedDesign) -> SetOut:
    situation = design.case.get("situation") or {}
    layout = design.notes["layout"]
    # The note that was signed decides. Any wording but that of a minimum is taken as exact.
    is_exact = not _EDGES_ARE_MINIMA.search(layout)
    orientation = design.details.get("orientation") or _implied_orientation(situation)
    if design.steelwork:
        positions = design.steelwork.positions
        read = PlateCase.from_json({key: design.case.get(key) for key in ("edges", "standoff")})
        return SetOut(
            anchors=len(positions),
            positions=positions,
            spacing=0,
            spacing_range=None,
            edges=_plate_edges(read.edges or Edges(), positions, is_exact),
            standoff=read.standoff,
            situation=situation,
            orientation=orientation,
        )
    spacing = design.fixing["spacing"]
    spacing_range = None
    if greatest := design.report.get("max_spacing"):
        closest = _LEAST_SPACING.search(layout)
        least = float(closest[1]) if closest else min(spacing, greatest)
        spacing_range = (least, greatest)
        spacing = min(max(spacing, least), greatest)
    return SetOut(
        anchors=design.fixing["anchors"],
        positions=(),
        spacing=spacing,
        spacing_range=spacing_range,
        edges=_row_edges(design.fixing, is_exact),
        standoff=None,
        situation=situation,
        orientation=orientation,
    )


def outermost(points: tuple[Point, ...], side: str) -> Point:
    axis, sense = SIDES[side]
    return max(points, key=lambda point: (sense * point[axis], point[0], -point[1]))


def lines_of(points: tuple[Point, ...], axis: int) -> list[float]:
    """The distinct coordinates along an axis, in order."""
    return sorted({point[axis] for point in points})


def _plate_edges(edges: Edges, positions: tuple[Point, ...], is_exact: bool) -> tuple[Edge, ...]:
    found = []
    for side, from_centre in edges._asdict().items():
        if from_centre is not None:
            axis, sense = SIDES[side]
            distance = round(from_centre - sense * outermost(positions, side)[axis], 6)
            found.append(Edge(side, f"edge ({side})", distance, is_exact))
    return tuple(found)


def _row_edges(fixing: Json, is_exact: bool) -> tuple[Edge, ...]:
    found = []
    if fixing["edge"] is not None:
        found.append(Edge("bottom", "edge", fixing["edge"], is_exact))
    if fixing["side_edge"] is not None:
        found.append(Edge("right", "side edge", fixing["side_edge"], is_exact))
    if fixing.get("top_edge") is not None:
        found.append(Edge("top", "top edge", fixing["top_edge"], is_exact=False))
    return tuple(found)


def _implied_orientation(situation: Json) -> str:
    if not situation:
        return ""
    return "wall" if situation["type"] == "ledger" or situation.get("mounting") == "face" else "floor"
