"""An accepted plate, and the six steps for one load case on it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter

from calculator.engine.anchor.categories import categories_with_data
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.plate.forces.anchor_forces import Forces, anchor_forces
from calculator.engine.plate.forces.demand import Shear, Tension
from calculator.engine.plate.inputs.values import Load
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes import PLATE_MODES
from calculator.engine.plate.modes.breakout import Finding
from calculator.engine.plate.modes.earthquake import Earthquake
from calculator.engine.plate.modes.edge_shear import EdgeFinding
from calculator.engine.plate.modes.single_anchor import lasting_factor, single_anchor
from calculator.engine.plate.modes.steel import Lever, Steel, find_lever
from calculator.engine.plate.resistances import Resistances, Situation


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

    @property
    def resistances(self) -> Resistances:
        return self.design.under(self.load)

    @property
    def situation(self) -> Situation:
        return self.design.under(self.load).situation

    @property
    def peak(self) -> float:
        return max([used or 0.0 for used in self.utilisation.values()])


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
    _shared: dict[tuple[bool | None, float | None], Resistances] = field(default_factory=dict, init=False)

    @cached_property
    def lever(self) -> Lever | None:
        return find_lever(self.layout, self.fixing.size.diameter, UNLOGGED)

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
        forces = anchor_forces(self.layout, self.under(load).situation.steel.area, load, working)
        return self.check_forces(load, forces, working)

    def check_forces(self, load: Load, forces: Forces, working: Working = UNLOGGED) -> LoadResult:
        """Steps 2 to 6 under given anchor forces, such as ``equal_forces`` makes. The plate's size is not read.

        The load gives its ``seismic`` and ``sustained``, and its ``Vx`` and ``Vy`` must be the sums over the anchors.
        """
        if working is not UNLOGGED:
            self._show_one_anchor(load, working)
        checked = LoadResult(
            design=self,
            load=load,
            forces=forces,
            tension=Tension(forces.tensions),
            shear=Shear(forces.shears, forces.shear_vectors),
            utilisation=dict.fromkeys(PLATE_MODES),
        )
        for mode in sorted(PLATE_MODES.values(), key=attrgetter("step")):
            if mode.check:
                checked.utilisation[mode.name] = mode.check(checked, working)
        return checked

    def _show_one_anchor(self, load: Load, working: Working) -> None:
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
