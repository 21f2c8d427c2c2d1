"""An accepted plate, and the six steps for one load case on it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter

from calculator.engine.anchor.categories import categories_with_data
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity
from calculator.engine.core.mode import Mode
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.plate.forces.anchor_forces import Forces, anchor_forces
from calculator.engine.plate.forces.demand import Shear, Tension
from calculator.engine.plate.forces.flexible_forces import flexible_forces
from calculator.engine.plate.forces.sustained_share import with_share
from calculator.engine.plate.inputs.values import Column, Load
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes import BY_SHEAR_ALONE, OF_PLATE, PLATE_MODES
from calculator.engine.plate.modes.bearing import Bearing
from calculator.engine.plate.modes.breakout import Finding
from calculator.engine.plate.modes.earthquake import Earthquake
from calculator.engine.plate.modes.edge_shear import EdgeFinding
from calculator.engine.plate.modes.single_anchor import lasting_factor, single_anchor
from calculator.engine.plate.modes.steel import Lever, Steel, find_lever
from calculator.engine.plate.resistances import Resistances, Situation
from calculator.engine.plate.section.flexible_plate import FlexiblePlate

WITH_RIGID = Quantity("beta_rigid", "The same, with rigid forces")
WITH_FLEXIBLE = Quantity("beta_flex", "The same, with flexible forces")


@dataclass(slots=True, kw_only=True)
class LoadResult:
    """One load case on a plate. Each mode's check is given it, with the utilisations of the earlier steps."""

    design: "PlateDesign"
    load: Load
    forces: Forces
    tension: Tension
    shear: Shear
    utilisation: dict[str, float | None]
    """By the keys of ``PLATE_MODES``, in their order, with None for a mode that does not apply."""
    findings: dict[str, Finding] = field(default_factory=dict)
    """The governing group of each loaded mode among bond, cone, splitting and pryout."""
    edge: EdgeFinding | None = None
    both: "tuple[LoadResult, LoadResult] | None" = None
    """With a section, the anchors' modes under the rigid plate's forces and under the flexible plate's.

    This result then has the flexible forces, and the larger of each utilisation.
    """

    @property
    def force_sets(self) -> "tuple[LoadResult, ...]":
        """The results that each follow from one set of forces. The rigid plate's is the first."""
        return self.both or (self,)

    @property
    def resistances(self) -> Resistances:
        return self.design.under(self.load)

    @property
    def situation(self) -> Situation:
        return self.design.under(self.load).situation

    @property
    def contenders(self) -> dict[str, float]:
        """The utilisations that may govern. Bearing under a plate that is only taken as rigid does so if it fails."""
        found = {mode: used for mode, used in self.utilisation.items() if used is not None}
        if self.both is None and found.get("bearing", 0) <= 1:
            found.pop("bearing", None)
        return found

    @property
    def peak(self) -> float:
        return max(self.contenders.values())


def worse_in(mode: str, *results: LoadResult) -> LoadResult:
    """The one that uses a mode the most. One to which it does not apply comes last."""
    return max(results, key=lambda checked: -1 if (used := checked.utilisation[mode]) is None else used)


def _anchor_modes() -> list[Mode]:
    return sorted([mode for mode in PLATE_MODES.values() if mode.action != OF_PLATE], key=attrgetter("step"))


def modes_in_order() -> list[Mode]:
    """As they are worked."""
    return [*_anchor_modes(), *(mode for mode in PLATE_MODES.values() if mode.action == OF_PLATE)]


def _show_other(other: LoadResult, mode: str, working: Working) -> None:
    used = other.utilisation[mode] or 0.0
    if other.forces.before_prying is None:
        working.state(WITH_RIGID, used, "The flexible plate's forces, worked above, govern.")
    else:
        working.state(WITH_FLEXIBLE, used, "The rigid plate's forces, worked above, govern.")


def is_earthquake(load: Load, category: str) -> bool:
    """A load that does not say is one if the case has a category in force."""
    return category != NO_CATEGORY if load.seismic is None else load.seismic


def sustained_share(load: Load, case_is_sustained: bool) -> float:
    return float(case_is_sustained if load.sustained is None else load.sustained)


@dataclass(kw_only=True, eq=False)
class PlateDesign:
    """Holds all that the load cases share. The fixing gives the seismic category, and whether the holes are filled."""

    one_anchor: OneAnchor
    fixing: Fixing
    layout: Layout
    dense_reinforcement: bool
    column: Column | None = None
    _shared: dict[tuple[bool | None, float | None], Resistances] = field(default_factory=dict, init=False)

    @cached_property
    def lever(self) -> Lever | None:
        return find_lever(self.layout, self.fixing.size.diameter, UNLOGGED)

    @cached_property
    def flexible(self) -> FlexiblePlate | None:
        if self.column is None:
            return None
        stress_area = self.one_anchor.stress_area(self.fixing)
        return FlexiblePlate(self.column, self.layout, d=self.fixing.size.diameter, stress_area=stress_area)

    @cached_property
    def bearing(self) -> Bearing:
        return Bearing(self.layout, self.fixing, self.flexible)

    @cached_property
    def static(self) -> Situation:
        return self._situation(None)

    @cached_property
    def seismic(self) -> Situation:
        fixing = self.fixing
        covered = categories_with_data(fixing.sheet, fixing.size, fixing.steel, fixing.finish, fixing.max_temperature)
        if fixing.seismic_category not in covered:
            raise ValueError("There is no data for this earthquake load. Step 1 should have refused it.")
        return self._situation(Earthquake(is_group=len(self.layout.positions) > 1, filled_holes=fixing.filled_holes))

    @property
    def steel(self) -> Steel:
        """Under a static load. No earthquake load uses the steel less than this says."""
        return self.static.steel

    def under(self, load: Load) -> Resistances:
        key = load.seismic, load.sustained
        found = self._shared.get(key)
        if found is None:
            situation = self.seismic if is_earthquake(load, self.fixing.seismic_category) else self.static
            found = self._shared[key] = situation.lasting(sustained_share(load, self.fixing.sustained))
        return found

    def check(self, load: Load, working: Working = UNLOGGED) -> LoadResult:
        """Raises ``NotConvergedError`` where no anchor forces are found."""
        if load.terms:
            load = with_share(load, self._tensions, working)
        forces = anchor_forces(self.layout, self.under(load).situation.steel.area, load, working)
        if self.flexible:
            checked = self._check_both(load, forces, flexible_forces(self.flexible, load, forces, working), working)
        else:
            checked = self.check_forces(load, forces, working)
        for mode in PLATE_MODES.values():
            if mode.action == OF_PLATE and mode.check:
                checked.utilisation[mode.name] = mode.check(checked, working)
        return checked

    def check_forces(self, load: Load, forces: Forces, working: Working = UNLOGGED) -> LoadResult:
        """The anchors' modes under given forces, such as ``equal_forces`` makes. The plate's size is not read.

        The load gives its ``seismic`` and ``sustained``, and its ``Vx`` and ``Vy`` must be the sums over the anchors.
        """
        if working is not UNLOGGED:
            self.log_one_anchor(load, working)
        checked = LoadResult(
            design=self,
            load=load,
            forces=forces,
            tension=Tension(forces.tensions),
            shear=Shear(forces.shears, forces.shear_vectors),
            utilisation=dict.fromkeys(PLATE_MODES),
        )
        for mode in _anchor_modes():
            if mode.check:
                checked.utilisation[mode.name] = mode.check(checked, working)
        return checked

    def _tensions(self, load: Load) -> list[Sequence[float]]:
        """The rigid plate's, then any flexible plate's."""
        rigid = anchor_forces(self.layout, self.steel.area, load, UNLOGGED)
        if self.flexible is None:
            return [rigid.tensions]
        return [rigid.tensions, flexible_forces(self.flexible, load, rigid, UNLOGGED).tensions]

    def _check_both(self, load: Load, rigid_forces: Forces, forces: Forces, working: Working) -> LoadResult:
        """Each of the anchors' modes takes the larger of its two values. Only that one's working is shown."""
        rigid = self.check_forces(load, rigid_forces)
        flexible = replace(
            rigid,
            forces=forces,
            tension=Tension(forces.tensions),
            utilisation=dict(rigid.utilisation),
            findings={name: found for name, found in rigid.findings.items() if name in BY_SHEAR_ALONE},
        )
        checked = replace(flexible, utilisation=dict(rigid.utilisation), findings={}, both=(rigid, flexible))
        if working is not UNLOGGED:
            self.log_one_anchor(load, working)
        for mode in _anchor_modes():
            if mode.check is None:
                continue
            name = mode.name
            if name not in BY_SHEAR_ALONE:
                flexible.utilisation[name] = mode.check(flexible, UNLOGGED)
            worse = worse_in(name, rigid, flexible)
            checked.utilisation[name] = worse.utilisation[name]
            if name in worse.findings:
                checked.findings[name] = worse.findings[name]
            if working is not UNLOGGED:
                self.log_mode(checked, mode, working)
        return checked

    def log_forces(self, load: Load, working: Working, *, with_springs: bool) -> None:
        """A flexible plate's springs are the same under every load."""
        if load.terms:
            load = with_share(load, self._tensions, working)
        forces = anchor_forces(self.layout, self.under(load).situation.steel.area, load, working)
        if self.flexible:
            flexible_forces(self.flexible, load, forces, working, with_springs=with_springs)

    def log_mode(self, checked: LoadResult, mode: Mode, working: Working) -> None:
        """Work one mode of a checked load case again, into the log."""
        if mode.check is None:
            return
        if checked.both is None or mode.action == OF_PLATE:
            mode.check(checked, working)
            return
        rigid, flexible = checked.both
        worse = worse_in(mode.name, rigid, flexible)
        mode.check(worse, working)
        if mode.name not in BY_SHEAR_ALONE and worse.utilisation[mode.name]:
            _show_other(rigid if worse is flexible else flexible, mode.name, working)

    def log_one_anchor(self, load: Load, working: Working) -> None:
        share = sustained_share(load, self.fixing.sustained)
        fixing = replace(self.under(load).situation.fixing, sustained=share > 0)
        find_lever(self.layout, fixing.size.diameter, working)
        single_anchor(self.one_anchor, fixing, working, dense_reinforcement=self.dense_reinforcement)
        lasting_factor(self.one_anchor, fixing, share, working)

    def _situation(self, earthquake: Earthquake | None) -> Situation:
        fixing = self.fixing
        if fixing.for_earthquake != (earthquake is not None):
            fixing = replace(fixing, for_earthquake=earthquake is not None)
        return Situation(
            one_anchor=self.one_anchor,
            fixing=fixing,
            layout=self.layout,
            lever=self.lever,
            dense_reinforcement=self.dense_reinforcement,
            earthquake=earthquake,
        )
