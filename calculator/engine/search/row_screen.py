"""Rules out depths of a row without checking them, from the checks made at shallower ones."""

from bisect import bisect_left
from collections.abc import Sequence
from math import inf

from calculator.engine.core.checking import AnyResult
from calculator.engine.families.common.result import Result
from calculator.engine.search.growth import SLACK, Growth

Ratios = tuple[float, float, float, float]
"""Load over capacity in bond, cone, pryout and edge shear."""


class RowScreen:
    """For one size. Steel capacities ignore depth, and where growth is bounded the concrete's ignore the steel."""

    def __init__(self, depths: Sequence[float], growth: Growth | None) -> None:
        self.depths = depths
        self.growth = growth
        self.limit = inf
        self.steel: dict[str, tuple[float, float]] = {}
        self.concrete: dict[int, Ratios] = {}

    def learn(self, place: int, result: AnyResult) -> None:
        if not (isinstance(result, Result) and result.fixing and result.capacities and result.utilisation):
            return
        N, V, held = result.fixing.tension, result.fixing.shear, result.capacities
        self.limit = result.utilisation.combined_limit * SLACK
        self.steel[result.fixing.steel] = N / held.steel_tension, V / (held.steel_shear or inf)
        self.concrete[place] = (
            N / (held.bond or held.concrete_tension),
            N / (held.cone or inf),
            V / (held.pryout or inf),
            V / (held.edge_shear or inf),
        )

    def first_possible(self, steel: str, place: int) -> int:
        tension, shear = self.steel.get(steel, (0.0, 0.0))
        if tension > SLACK or shear > SLACK or tension + shear > self.limit:
            return len(self.depths)
        if self.growth:
            for known in sorted(self.concrete):
                if known <= place < len(self.depths):
                    place = self._beyond(self.growth, known, place, tension, shear)
        return place

    def _beyond(self, growth: Growth, known: int, place: int, steel_tension: float, steel_shear: float) -> int:
        """The first depth from ``place`` on that could pass, if the concrete grew from ``known`` as fast as it can."""
        by_bond, by_cone, by_pryout, by_edge = growth.bond, growth.cone, growth.pryout, growth.edge_shear
        bond, cone, pryout, edge = self.concrete[known]
        bond, cone = bond * by_bond[known], cone * by_cone[known]
        pryout, edge = pryout * by_pryout[known], edge * by_edge[known]

        def could_pass(at: int) -> bool:
            tension = max(steel_tension, bond / by_bond[at], cone / by_cone[at])
            shear = max(steel_shear, pryout / by_pryout[at], edge / by_edge[at])
            return tension <= SLACK and shear <= SLACK and tension + shear <= self.limit

        end = len(self.depths)
        for depth in growth.breaks:
            if depth > self.depths[known]:
                end = min(end, bisect_left(self.depths, depth))
        if place >= end or could_pass(place):
            return place
        return bisect_left(range(end), True, lo=place + 1, key=could_pass)
