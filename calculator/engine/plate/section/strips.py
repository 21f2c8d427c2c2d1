"""The lines about which a plate bends, and the width of plate that each anchor draws on along them."""

from collections.abc import Sequence
from math import dist, inf
from typing import NamedTuple

from calculator.engine.plate.geometry import SAME, Box
from calculator.engine.plate.inputs.values import Column, Point
from calculator.engine.plate.section.walls import is_inner, nearest_points, outline


class Line(NamedTuple):
    through: Point
    outwards: Point
    """A unit vector, square to the line and away from the section."""


class Chain(NamedTuple):
    """Strips that overlap, or one strip alone."""

    line: Line
    levers: dict[int, float]
    """Each anchor's distance from the line, by its index in the case."""
    width: float


class OwnLine(NamedTuple):
    """What an anchor finds on the line through the nearest point of the walls."""

    lever: float
    width: float
    """Its share of the narrowest chain that holds it."""
    to_rim: float
    """From the anchor, straight away from the line."""


class _Strip(NamedTuple):
    start: float
    end: float
    anchor: int
    lever: float


class Strips:
    """They depend on the plan and the anchors' diameter, but not on the plate's thickness or on any load."""

    def __init__(self, column: Column, plate: Box, anchors: Sequence[Point], d: float) -> None:
        self._plate = plate
        self._anchors = anchors
        self._d = d
        self.own_lines: list[list[OwnLine]] = []
        """For each anchor. It has several where walls tie for nearest."""
        self.own_chains: list[Chain] = []
        nearest = [nearest_points(column, anchor) for anchor in anchors]
        levers = [dist(anchor, points[0]) for anchor, points in zip(anchors, nearest, strict=True)]
        any_lever = dict.fromkeys(range(len(anchors)), inf)
        inner = {index: levers[index] for index, anchor in enumerate(anchors) if is_inner(column, anchor)}
        for index, points in enumerate(nearest):
            max_levers = inner if index in inner else any_lever
            self.own_lines.append([self._own_line(index, point, max_levers) for point in points])
        left, bottom, right, top = outline(column)
        x, y = column.centre
        sides = (Line((left, y), (-1, 0)), Line((right, y), (1, 0)), Line((x, bottom), (0, -1)), Line((x, top), (0, 1)))
        self.chains = self.own_chains + [chain for side in sides for chain in self._chains(side, any_lever)]
        """On the own lines, and on the sides of the section's outline."""

    def _own_line(self, index: int, point: Point, max_levers: dict[int, float]) -> OwnLine:
        x, y = anchor = self._anchors[index]
        lever = dist(anchor, point)
        line = Line(point, ((x - point[0]) / lever, (y - point[1]) / lever))
        chains = self._chains(line, max_levers)
        self.own_chains += chains
        width = min([chain.width / len(chain.levers) for chain in chains if index in chain.levers])
        return OwnLine(lever=lever, width=width, to_rim=self._plate.reach(anchor, line.outwards))

    def _chains(self, line: Line, max_levers: dict[int, float]) -> list[Chain]:
        strips = self._strips(line, max_levers)
        chains = [Chain(line, {strip.anchor: strip.lever}, strip.end - strip.start) for strip in strips]
        levers: dict[int, float] = {}
        start = end = -inf
        for strip in strips:
            if strip.start > end - SAME:
                if len(levers) > 1:
                    chains.append(Chain(line, levers, end - start))
                levers = {}
                start = strip.start
            levers[strip.anchor] = strip.lever
            end = max(end, strip.end)
        if len(levers) > 1:
            chains.append(Chain(line, levers, end - start))
        return chains

    def _strips(self, line: Line, max_levers: dict[int, float]) -> list[_Strip]:
        """In order along the line, of the anchors that count on it."""
        (x_0, y_0), (u, v) = line
        low, high = -self._plate.reach(line.through, (v, -u)), self._plate.reach(line.through, (-v, u))
        strips = []
        for index, max_lever in max_levers.items():
            x, y = self._anchors[index]
            lever = u * (x - x_0) + v * (y - y_0)
            if self._d - SAME < lever < max_lever + SAME:
                foot = min(max(u * (y - y_0) - v * (x - x_0), low), high)
                half = lever + self._d / 2
                strips.append(_Strip(max(foot - half, low), min(foot + half, high), index, lever))
        return sorted(strips)
