"""Rules out depths of a plate by working only a part of its check.

Depth regroups a plate's anchors, so its capacities jump and their growth has no useful bound. But the anchor forces
ignore depth and steel grade, and one mode that fails under one load case is enough.
"""

from collections.abc import Sequence
from dataclasses import replace

from calculator.engine.anchor.categories import categories_with_data
from calculator.engine.core.mode import CONCRETE, SHEAR, TENSION
from calculator.engine.core.moves import Screen
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.families import growth_of
from calculator.engine.families.common.growth import SLACK
from calculator.engine.families.common.scope import Scope
from calculator.engine.plate.design import LoadResult, PlateDesign
from calculator.engine.plate.modes import OF_PLATE, PLATE_MODES, in_concrete
from calculator.engine.plate.modes.combined import concrete_combined
from calculator.engine.plate.modes.earthquake import concrete_in_earthquake
from calculator.engine.plate.result import PlateResult
from catalogue.sheet import Sheet, Size


class _Suspect:
    """A load case that has failed in the concrete, under one set of forces. Its most used mode is first."""

    def __init__(self, checked: LoadResult, index: int) -> None:
        self.checked = checked
        self.index = index
        used = in_concrete(checked.utilisation, TENSION) | in_concrete(checked.utilisation, SHEAR)
        self.modes = [PLATE_MODES[name] for name in sorted(used, key=lambda name: -used[name]) if used[name]]

    def fails(self, design: PlateDesign, *, least_shear: float) -> bool:
        """At another depth. It stops at the first mode that shows a failure, and tries that one first next time."""
        trial = replace(self.checked, design=design, utilisation={}, findings={})
        worst = {TENSION: 0.0, SHEAR: least_shear}
        combined = concrete_in_earthquake if self.checked.situation.earthquake else concrete_combined
        for mode in self.modes:
            used = (mode.check(trial, UNLOGGED) if mode.check else None) or 0.0
            worst[mode.action] = max(worst[mode.action], used)
            if max(used, combined(beta_N=worst[TENSION], beta_V=worst[SHEAR])) > SLACK:
                self.modes.remove(mode)
                self.modes.insert(0, mode)
                return True
        return False


class PlateScreen(Screen):
    """For one size."""

    def __init__(self, sheet: Sheet, size: Size, depths: Sequence[float]) -> None:
        super().__init__(sheet, size, depths)
        self.growth = growth_of(sheet, size) if len(depths) > 1 else None
        self.result: PlateResult | None = None
        self.suspects: list[_Suspect] = []
        self.concrete_fails: dict[int, bool] = {}
        self.steel_fails: dict[str, bool] = {}
        self.plate_fails = False

    def learn(self, index: int, result: PlateResult) -> None:
        if not result.loads:
            return
        self.result = result
        self.plate_fails = any(_worst_in_plate(checked) > SLACK for checked in result.loads)
        worst = max((each for checked in result.loads for each in checked.force_sets), key=_worst_in_concrete)
        self.concrete_fails[index] = _worst_in_concrete(worst) > SLACK
        if self.concrete_fails[index]:
            others = [suspect for suspect in self.suspects if suspect.checked.load != worst.load]
            self.suspects = [_Suspect(worst, index), *others]

    def first_possible(self, steel: str, index: int) -> int:
        result = self.result
        if result is None or result.design is None:
            return index
        if self.plate_fails:
            return len(self.depths)
        if steel not in self.steel_fails:
            self.steel_fails[steel] = _steel_fails(result, result.design, steel)
        if self.steel_fails[steel]:
            return len(self.depths)
        while index < len(self.depths):
            if index not in self.concrete_fails:
                self.concrete_fails[index] = self._concrete_fails(result, result.design, index)
            if not self.concrete_fails[index]:
                break
            index += 1
        return index

    def _concrete_fails(self, result: PlateResult, design: PlateDesign, index: int) -> bool:
        least_shears = [self._least_edge_shear(suspect, index) for suspect in self.suspects]
        if not least_shears:
            return False
        if max(least_shears) > SLACK:
            return True
        anchor = result.case.single_anchor().changed(depth=self.depths[index])
        fixing = design.one_anchor.accept(Scope(anchor, design.fixing.sheet, design.fixing.size, Working()))
        if fixing is None:
            # The engine will say why.
            return False
        at_depth = replace(design, fixing=fixing)
        trials = zip(self.suspects, least_shears, strict=True)
        return any(suspect.fails(at_depth, least_shear=least_shear) for suspect, least_shear in trials)

    def _least_edge_shear(self, suspect: _Suspect, index: int) -> float:
        """A lower bound on its utilisation, as more depth helps edge shear only through the bearing length."""
        if self.growth is None or index < suspect.index:
            return 0.0
        rise = self.growth.edge_shear
        return (suspect.checked.utilisation["edge_shear"] or 0.0) * rise[suspect.index] / rise[index]


def _worst_in_concrete(checked: LoadResult) -> float:
    return max(checked.utilisation[name] or 0.0 for name, mode in PLATE_MODES.items() if mode.material == CONCRETE)


def _worst_in_plate(checked: LoadResult) -> float:
    return max(checked.utilisation[name] or 0.0 for name, mode in PLATE_MODES.items() if mode.action == OF_PLATE)


def _steel_fails(result: PlateResult, design: PlateDesign, grade: str) -> bool:
    fixing = replace(design.fixing, steel=grade)
    covered = categories_with_data(fixing.sheet, fixing.size, grade, fixing.finish, fixing.max_temperature)
    if grade not in fixing.sheet.steels or (fixing.for_earthquake and fixing.seismic_category not in covered):
        # The engine will say why.
        return False
    in_grade = replace(design, fixing=fixing)
    # Every form of the combination is above 1 wherever tension or shear is alone.
    return any(
        in_grade.under(each.load).situation.steel.combined(each.forces.tensions, each.forces.shears, UNLOGGED) > SLACK
        for checked in result.loads
        for each in checked.force_sets
    )
