"""Rules out depths of a row without checking them, from the checks made at shallower ones."""

from bisect import bisect_left
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from calculator.engine.core.moves import Screen
from calculator.engine.families import growth_of
from calculator.engine.families.common.growth import SLACK, Growth
from calculator.engine.families.common.result import RowResult
from catalogue.sheet import Sheet, Size


class _SteelRatios(NamedTuple):
    """Load over capacity."""

    tension: float = 0.0
    shear: float = 0.0


class _ConcreteRatios(NamedTuple):
    bond: float
    cone: float
    pryout: float
    edge_shear: float


class RowScreen(Screen):
    """For one size. Steel capacities ignore depth, and where growth is bounded the concrete's ignore the steel."""

    def __init__(self, sheet: Sheet, size: Size, depths: Sequence[float]) -> None:
        super().__init__(sheet, size, depths)
        self.growth = growth_of(sheet, size) if len(depths) > 1 else None
        self.limit = inf
        self.steel: dict[str, _SteelRatios] = {}
        self.concrete: dict[int, _ConcreteRatios] = {}

    def learn(self, index: int, result: RowResult) -> None:
        fixing = result.fixing
        held = result.capacities
        if not (fixing and held and result.utilisation):
            return
        self.limit = result.utilisation.combined_limit * SLACK
        self.steel[fixing.steel] = _SteelRatios(
            tension=fixing.tension / held.steel_tension, shear=fixing.shear / (held.steel_shear or inf)
        )
        self.concrete[index] = _ConcreteRatios(
            bond=fixing.tension / (held.bond or held.concrete_tension),
            cone=fixing.tension / (held.cone or inf),
            pryout=fixing.shear / (held.pryout or inf),
            edge_shear=fixing.shear / (held.edge_shear or inf),
        )

    def first_possible(self, steel: str, index: int) -> int:
        ratios = self.steel.get(steel, _SteelRatios())
        if not self._is_within_limits(ratios.tension, ratios.shear):
            return len(self.depths)
        if self.growth:
            for known in sorted(self.concrete):
                if known <= index < len(self.depths):
                    index = self._beyond(self.growth, known=known, index=index, steel=ratios)
        return index

    def _is_within_limits(self, tension: float, shear: float) -> bool:
        return tension <= SLACK and shear <= SLACK and tension + shear <= self.limit

    def _beyond(self, growth: Growth, *, known: int, index: int, steel: _SteelRatios) -> int:
        """The first depth from ``index`` on that could pass, if the concrete grew from ``known`` as fast as it can."""
        ratios = self.concrete[known]
        bond = ratios.bond * growth.bond[known]
        cone = ratios.cone * growth.cone[known]
        pryout = ratios.pryout * growth.pryout[known]
        edge_shear = ratios.edge_shear * growth.edge_shear[known]

        def could_pass(at: int) -> bool:
            tension = max(steel.tension, bond / growth.bond[at], cone / growth.cone[at])
            shear = max(steel.shear, pryout / growth.pryout[at], edge_shear / growth.edge_shear[at])
            return self._is_within_limits(tension, shear)

        end = len(self.depths)
        for depth in growth.breaks:
            if depth > self.depths[known]:
                end = min(end, bisect_left(self.depths, depth))
        if index >= end or could_pass(index):
            return index
        return bisect_left(range(end), True, lo=index + 1, key=could_pass)
