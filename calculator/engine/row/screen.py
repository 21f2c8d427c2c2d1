"""Rules out depths of a row without checking them, from the checks made at shallower ones."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.mode import SHEAR, TENSION
from calculator.engine.core.moves import Screen
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.families import growth_of
from calculator.engine.families.common.growth import SLACK, Growth
from calculator.engine.families.common.result import ROW_MODES, RowResult
from calculator.engine.families.common.scope import Scope
from calculator.engine.row.as_plate import RowAsPlate, accept
from calculator.engine.row.standard import LowerResult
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


class _ByStandard:
    """Depth regroups the anchors, so the standard's capacities have no bound. It works them at each depth instead."""

    def __init__(self, result: RowResult, fixing: Fixing) -> None:
        self.case = result.case
        self.fixing = fixing
        self.row = RowAsPlate(fixing, UNLOGGED, dense_reinforcement=bool(result.case.dense_reinforcement))
        self.loads = {TENSION: fixing.tension, SHEAR: fixing.shear}
        modes = ("bond", "cone", "splitting", "edge_shear", "pryout")
        self.modes = [mode for mode in modes if self.loads[ROW_MODES[mode].action]]
        self.known: dict[float, dict[str, float]] = {}

    def least_ratios(self, depth: float, is_within_limits: Callable[[float, float], bool]) -> dict[str, float]:
        """The concrete's, in tension and shear. It stops at a mode that fails, and tries that one first next time."""
        if depth in self.known:
            return self.known[depth]
        worst = self.known[depth] = {TENSION: 0.0, SHEAR: 0.0}
        fixing = accept(Scope(self.case.changed(depth=depth), self.fixing.sheet, self.fixing.size, UNLOGGED))
        if fixing is None:
            # The engine will say why.
            return worst
        for mode, capacity in self.row.each_capacity(fixing, tuple(self.modes)):
            action = ROW_MODES[mode].action
            worst[action] = max(worst[action], self.loads[action] / capacity)
            if not is_within_limits(worst[TENSION], worst[SHEAR]):
                self.modes.remove(mode)
                self.modes.insert(0, mode)
                break
        return worst


class RowScreen(Screen):
    """For one size. Steel capacities ignore depth, and where growth is bounded the concrete's ignore the steel."""

    def __init__(self, sheet: Sheet, size: Size, depths: Sequence[float]) -> None:
        super().__init__(sheet, size, depths)
        self.growth = growth_of(sheet, size) if len(depths) > 1 else None
        self.limit = inf
        self.steel: dict[str, _SteelRatios] = {}
        self.concrete: dict[int, _ConcreteRatios] = {}
        self.by_standard: _ByStandard | None = None

    def learn(self, index: int, result: RowResult) -> None:
        fixing = result.fixing
        held = result.capacities
        if not (fixing and held and result.utilisation):
            return
        self.limit = result.utilisation.combined_limit * SLACK
        self.steel[fixing.steel] = _SteelRatios(
            tension=fixing.tension / held.steel_tension, shear=fixing.shear / (held.steel_shear or inf)
        )
        if fixing.bond_strength is not None:
            # The bounds on growth are an anchor's, and say nothing of reinforcement.
            return
        if result.utilisation.steel_combined is not None:
            self.by_standard = self.by_standard or _ByStandard(result, fixing)
            # The bounds on growth are for a data sheet's capacities, and the lower of the two is never above those.
            held = result.by_sheet.capacities if isinstance(result, LowerResult) and result.by_sheet else None
            if held is None:
                return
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
        if self.by_standard and ratios.tension**2 + ratios.shear**2 > SLACK:
            return len(self.depths)
        if self.growth:
            for known in sorted(self.concrete):
                if known <= index < len(self.depths):
                    index = self._beyond(self.growth, known=known, index=index, steel=ratios)
        while self.by_standard and index < len(self.depths):
            least = self.by_standard.least_ratios(float(self.depths[index]), self._is_within_limits)
            if self._is_within_limits(max(least[TENSION], ratios.tension), max(least[SHEAR], ratios.shear)):
                break
            index += 1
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
