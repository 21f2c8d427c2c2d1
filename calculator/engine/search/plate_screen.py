"""Rules out depths of a plate by working only a part of its check.

Depth regroups a plate's anchors, so its capacities jump and their growth has no useful bound. But the anchor forces
ignore depth and steel grade, and one mode that fails under one load case is enough.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from calculator.engine.core.checking import AnyResult
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.working import Working
from calculator.engine.families.common.scope import Scope
from calculator.engine.families.en.scope import accept
from calculator.engine.plate.design import Design, LoadResult, concrete_combined
from calculator.engine.plate.forces.demand import Shear, Tension
from calculator.engine.plate.modes.bond import Bond
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.modes.edge_shear import EdgeShear
from calculator.engine.plate.modes.pryout import check_pryout
from calculator.engine.plate.modes.single_anchor import single_anchor
from calculator.engine.plate.modes.splitting import Splitting
from calculator.engine.plate.modes.steel import Steel
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.unlogged import UNLOGGED
from calculator.engine.search.growth import SLACK, Growth

_IN_TENSION, _IN_SHEAR = ("bond", "cone", "splitting"), ("pryout", "edge_shear")


class _Suspect:
    """A load case that has failed in the concrete, with its modes from the most used to the least."""

    def __init__(self, checked: LoadResult, place: int) -> None:
        self.checked = checked
        self.place = place
        self.tension = Tension(checked.forces.tensions)
        self.shear = Shear(checked.forces.shears, checked.forces.shear_vectors)
        used = {mode: checked.utilisation[mode] or 0.0 for mode in (*_IN_TENSION, *_IN_SHEAR)}
        self.modes = sorted((mode for mode in used if used[mode]), key=lambda mode: -used[mode])


class _AtDepth:
    """The concrete modes at one depth, each set up only if it is asked for."""

    def __init__(self, design: Design, fixing: Fixing) -> None:
        self.design = design
        self.fixing = fixing
        self.anchor = single_anchor(fixing, design.dense_reinforcement, UNLOGGED)

    @cached_property
    def bond(self) -> Bond:
        return Bond(self.design.layout, self.anchor)

    @cached_property
    def cone(self) -> Cone:
        return Cone(self.design.layout, self.anchor)

    def used(self, mode: str, suspect: _Suspect) -> float:
        layout, forces = self.design.layout, suspect.checked.forces
        if mode == "bond":
            return self.bond.check(suspect.tension, UNLOGGED)[0]
        if mode == "cone":
            return self.cone.check(suspect.tension, forces.plane, UNLOGGED)[0]
        if mode == "splitting":
            found = Splitting(layout, self.anchor, self.fixing).check(suspect.tension, UNLOGGED)
            return found[0] if found else 0.0
        if mode == "pryout":
            return check_pryout(self.bond, self.cone, suspect.shear, self.fixing.sheet.rules["k_8"], UNLOGGED)[0]
        edges = EdgeShear(layout, self.fixing, self.design.lever)
        return edges.check(suspect.checked.load, forces.shear_vectors, UNLOGGED)[0] or 0.0


class PlateScreen:
    """For one size."""

    def __init__(self, depths: Sequence[float], growth: Growth | None) -> None:
        self.depths = depths
        self.growth = growth
        self.result: PlateResult | None = None
        self.suspects: list[_Suspect] = []
        self.concrete_fails: dict[int, bool] = {}
        self.steel_fails: dict[str, bool] = {}

    def learn(self, place: int, result: AnyResult) -> None:
        if not (isinstance(result, PlateResult) and result.loads):
            return
        self.result = result
        worst = max(result.loads, key=_in_concrete)
        self.concrete_fails[place] = _in_concrete(worst) > SLACK
        if self.concrete_fails[place]:
            others = [suspect for suspect in self.suspects if suspect.checked.load != worst.load]
            self.suspects = [_Suspect(worst, place), *others]

    def first_possible(self, steel: str, place: int) -> int:
        result = self.result
        if result is None or result.design is None:
            return place
        if steel not in self.steel_fails:
            self.steel_fails[steel] = _steel_fails(result, result.design, steel)
        if self.steel_fails[steel]:
            return len(self.depths)
        while place < len(self.depths):
            if place not in self.concrete_fails:
                self.concrete_fails[place] = self._concrete_fails(result, result.design, place)
            if not self.concrete_fails[place]:
                break
            place += 1
        return place

    def _concrete_fails(self, result: PlateResult, design: Design, place: int) -> bool:
        least_shears = [self._least_edge_shear(suspect, place) for suspect in self.suspects]
        if not least_shears or max(least_shears) > SLACK:
            return bool(least_shears)
        anchor = result.case.single_anchor().changed(depth=self.depths[place])
        fixing = accept(Scope(anchor, design.fixing.sheet, design.fixing.size, Working()))
        if fixing is None:
            # The engine will say why.
            return False
        concrete = _AtDepth(design, fixing)
        for suspect, shear in zip(self.suspects, least_shears, strict=True):
            tension = 0.0
            for mode in suspect.modes:
                used = concrete.used(mode, suspect)
                tension, shear = (max(tension, used), shear) if mode in _IN_TENSION else (tension, max(shear, used))
                if max(used, concrete_combined(beta_N=tension, beta_V=shear)) > SLACK:
                    suspect.modes.sort(key=lambda other, last=mode: other != last)  # type: ignore[misc]
                    return True
        return False

    def _least_edge_shear(self, suspect: _Suspect, place: int) -> float:
        """Depth brings more edges into the check, and helps each only through the bearing length."""
        if self.growth is None or place < suspect.place:
            return 0.0
        rise = self.growth.edge_shear
        return (suspect.checked.utilisation["edge_shear"] or 0.0) * rise[suspect.place] / rise[place]


def _in_concrete(checked: LoadResult) -> float:
    return max([checked.utilisation[mode] or 0.0 for mode in (*_IN_TENSION, *_IN_SHEAR, "concrete_combined")])


def _steel_fails(result: PlateResult, design: Design, grade: str) -> bool:
    steel = Steel(replace(design.fixing, steel=grade), design.lever)
    # Either form of the combination is above 1 wherever tension or shear is alone.
    return any(steel.combined(each.forces.tensions, each.forces.shears, UNLOGGED) > SLACK for each in result.loads)
