"""Where the anchors and the edges are, and which anchors act together. None of it depends on a load's size."""

from collections.abc import Sequence
from math import inf

from calculator.engine.core.display import listed, plural
from calculator.engine.plate.geometry import SAME, Box, covered_length, distinct, union_area, widest_step
from calculator.engine.plate.inputs.values import Edges, Plate, Point, Standoff

Members = tuple[int, ...]
"""Anchors, by their index in the case."""


class AnchorGroup:
    """One or more anchors that break out together."""

    __slots__ = ("centroid", "concrete", "edge_distances", "members", "points", "xs", "ys")

    def __init__(self, members: Members, positions: Sequence[Point], concrete: Box) -> None:
        self.members = members
        self.concrete = concrete
        self.points = [positions[index] for index in members]
        if len(members) == 1:
            x, y = self.points[0]
            self.centroid = x, y
            xs, ys = [x], [y]
        else:
            xs, ys = [x for x, _ in self.points], [y for _, y in self.points]
            self.centroid = sum(xs) / len(xs), sum(ys) / len(ys)
            xs, ys = distinct(xs), distinct(ys)
        self.xs, self.ys = xs, ys
        left, bottom, right, top = concrete
        self.edge_distances = xs[0] - left, right - xs[-1], ys[0] - bottom, top - ys[-1]
        """Left, right, bottom and top. Infinite where there is no edge."""

    @property
    def widest_step(self) -> float:
        return max(widest_step(self.xs), widest_step(self.ys))

    def is_grid(self, *, up_to: int) -> bool:
        """An anchor at every pairing of its x and y values, in no more than so many rows and columns."""
        columns, rows = len(self.xs), len(self.ys)
        return columns * rows == len(self.members) and columns <= up_to and rows <= up_to

    def area(self, side: float) -> float:
        """Of the squares centred on its anchors, counted once where they overlap and cut off at the edges."""
        if len(self.xs) * len(self.ys) != len(self.members):
            return union_area(self.points, side, self.concrete)
        left, bottom, right, top = self.concrete
        return covered_length(self.xs, side, left, right) * covered_length(self.ys, side, bottom, top)


class Layout:
    __slots__ = ("_groups", "_linked", "concrete", "edges", "outline", "plate", "positions", "standoff", "whole")

    def __init__(self, plate: Plate, positions: Sequence[Point], edges: Edges, standoff: Standoff | None) -> None:
        self.plate = plate
        self.outline = Box.about((0, 0), plate.width, plate.length)
        self.positions = positions
        self.edges = edges
        self.standoff = standoff
        left, right, bottom, top = (inf if distance is None else distance for distance in edges)
        self.concrete = Box(-left, -bottom, right, top)
        self._groups: dict[Members, AnchorGroup] = {}
        self._linked: dict[tuple[Members, float], list[AnchorGroup]] = {}
        self.whole = self.group(tuple(range(len(positions))))

    @property
    def over_gap(self) -> bool:
        return self.standoff is not None and self.standoff.type == "gap"

    def to_rim(self, index: int) -> float:
        """An anchor's least distance to the plate's rim."""
        x, y = self.positions[index]
        return min(self.outline.right - abs(x), self.outline.top - abs(y))

    def group(self, members: Members) -> AnchorGroup:
        if members not in self._groups:
            self._groups[members] = AnchorGroup(members, self.positions, self.concrete)
        return self._groups[members]

    def linked(self, loaded: Members, spacing: float) -> list[AnchorGroup]:
        """The loaded anchors in chains, each link less than the spacing in both x and y."""
        if (loaded, spacing) not in self._linked:
            self._linked[loaded, spacing] = [self.group(chain) for chain in self._chains(loaded, spacing - SAME)]
        return self._linked[loaded, spacing]

    def _chains(self, loaded: Members, reach: float) -> list[Members]:
        chains = []
        free = list(loaded)
        while free:
            chain = [free.pop(0)]
            # The chain grows as it is walked, until none of its anchors has a free neighbour.
            for index in chain:
                x, y = self.positions[index]
                for other in free[:]:
                    other_x, other_y = self.positions[other]
                    if abs(other_x - x) < reach and abs(other_y - y) < reach:
                        free.remove(other)
                        chain.append(other)
            chains.append(tuple(sorted(chain)))
        return chains


def anchors_in_words(members: Sequence[int]) -> str:
    """Anchors as the sheet numbers them, from 1."""
    numbers = [str(index + 1) for index in sorted(members)]
    return f"{plural('anchor', len(members))} {listed(numbers, 'and')}"
