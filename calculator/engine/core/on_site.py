"""What a kind says of the work on site: where its holes may move, and what to check when they were built elsewhere.

Lengths are mm, looking at the drilled face, with x across and y up. Anchors are numbered from 1, as on a sheet.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from math import sqrt
from typing import Any, NamedTuple

from calculator.engine.core.case import Case
from calculator.engine.core.lines import Json
from calculator.engine.core.result import Result
from calculator.engine.core.warnings import ResultWarning
from catalogue.sheet import Catalogue

Point = tuple[float, float]

MAX_TOLERANCE = 50
FACING = {"left": (0, -1), "right": (0, 1), "bottom": (1, -1), "top": (1, 1)}
"""For each edge, the axis that runs towards it, and in which sense."""


def eight_ways(distance: float) -> list[Point]:
    """Along the axes, and at 45°."""
    slant = distance / sqrt(2)
    along_axes = [(0.0, -distance), (distance, 0.0), (0.0, distance), (-distance, 0.0)]
    return [*along_axes, (slant, -slant), (slant, slant), (-slant, slant), (-slant, -slant)]


class Hole(NamedTuple):
    """One anchor of a plate, or any one of a row."""

    trials: Callable[[float], Iterable[Case]]
    """The cases that must all pass for it to be moved by a distance."""
    limit: float = MAX_TOLERANCE


class Freedom(NamedTuple):
    holes: list[Hole]
    is_by_anchor: bool
    """Otherwise one hole stands for them all."""
    remarks: list[str]
    """For the installer: why a limit applies, and what the tolerances assume."""
    proviso: str = ""
    """What they hold only for, where the drawings allow more. It goes wherever they are drawn."""
    why_none: str = ""
    """Where the kind of fixing lets no hole move, whatever it has to spare."""


class LoneAnchors(NamedTuple):
    """In kN, for each anchor of a plate or for any one of a row."""

    tensions: list[float]
    """The largest design tension under any load."""
    capacities: list[float]
    """In tension, alone with its real edges, under a short load that is static where the product allows."""
    circumstances: str = ""
    """What the tensions are for, where the drawings allow more."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Differences:
    """How the fixing at one location differs from its design."""

    moves: Mapping[int, Point] = field(default_factory=dict)
    """By anchor, from where it was designed to be."""
    left_out: frozenset[int] = frozenset()
    depth: float | None = None
    edges: Mapping[str, float] = field(default_factory=dict)
    """By side, from the nearest anchor as it is built. Any other edge is where it was designed to be."""
    spacing: float | None = None
    """Of a barrier's posts or a ledger's anchors."""

    def as_json(self) -> Json:
        values = {
            "moves": [{"anchor": number, "x": x, "y": y} for number, (x, y) in sorted(self.moves.items())],
            "left_out": sorted(self.left_out),
            "depth": self.depth,
            "edges": {side: self.edges[side] for side in FACING if side in self.edges},
            "spacing": self.spacing,
        }
        return {key: value for key, value in values.items() if value}


@dataclass(frozen=True, slots=True, kw_only=True)
class SiteLayout:
    """A fixing as it was designed."""

    points: tuple[Point, ...]
    edges: Mapping[str, float]
    """By side, the edge's own x or y."""
    sides: tuple[str, ...]
    """Those where the kind can have an edge."""
    plate: Point | None = None
    """Its width and length. Its centre is the origin."""
    section: tuple[Point, Point] | None = None
    """The centre and overall size of what is welded to the plate."""
    spacing: float | None = None
    spaced: str = ""
    """What repeats at that spacing, such as “Posts”, for a kind whose loads follow from one."""

    def built(self, differences: Differences) -> dict[int, Point]:
        """By anchor, without those that are left out."""
        built = {}
        for number, (x, y) in enumerate(self.points, start=1):
            if number not in differences.left_out:
                across, up = differences.moves.get(number, (0, 0))
                built[number] = (round(x + across, 6) + 0.0, round(y + up, 6) + 0.0)
        return built

    def built_edges(self, differences: Differences) -> dict[str, float]:
        """By side, the edge's own x or y."""
        points = self.built(differences).values()
        edges = dict(self.edges)
        for side, distance in differences.edges.items():
            axis, sense = FACING[side]
            edges[side] = sense * round(max(sense * point[axis] for point in points) + distance, 6)
        return edges


def edge_distances(points: Iterable[Point], edges: Mapping[str, float]) -> dict[str, float]:
    """From each edge's own x or y, its distance from the nearest of the points."""
    points = list(points)
    distances = {}
    for side, (axis, sense) in FACING.items():
        if side in edges:
            distances[side] = round(min(sense * (edges[side] - point[axis]) for point in points), 6)
    return distances


class Reshared(NamedTuple):
    results: list[Result]
    """The worst of them stands for the location."""
    assumptions: list[str]
    warnings: tuple[ResultWarning, ...] = ()
    """The assumptions that a pass rests on, and that nothing checks."""


@dataclass(frozen=True, slots=True, kw_only=True)
class OnSite:
    freedom: Callable[[Any], Freedom]
    lone_anchors: Callable[[Any, Catalogue], LoneAnchors]
    """Both are given a result that passes."""
    layout: Callable[[Any], SiteLayout]
    at_spacing: Callable[[Any, float], Case] = lambda case, spacing: case
    """For a kind whose layout has a spacing."""
    placed: Callable[[Any, Differences], Case]
    """The case with its anchors and edges as they are built, as far as its own fields can say."""
    reshared: Callable[[Any, Differences, Catalogue], Reshared]
    """From the result of that case, which is not a refusal, to what its fields could not say."""
