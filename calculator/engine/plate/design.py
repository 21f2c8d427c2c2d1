"""An accepted plate, and the six steps for one load case on it."""

from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.plate.forces.anchor_forces import Forces, anchor_forces
from calculator.engine.plate.forces.demand import Shear, Tension
from calculator.engine.plate.inputs.values import Load
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes import PLATE_MODES
from calculator.engine.plate.modes.bond import Bond
from calculator.engine.plate.modes.breakout import Finding
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.modes.edge_shear import EdgeFinding, EdgeShear
from calculator.engine.plate.modes.single_anchor import SingleAnchor, single_anchor
from calculator.engine.plate.modes.splitting import Splitting
from calculator.engine.plate.modes.steel import Lever, Steel, find_lever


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
    def peak(self) -> float:
        return max([used or 0.0 for used in self.utilisation.values()])


@dataclass(kw_only=True, eq=False)
class PlateDesign:
    """Holds all that the load cases share. Each part is set up when first needed, as a search often needs only one."""

    one_anchor: OneAnchor
    fixing: Fixing
    layout: Layout
    dense_reinforcement: bool

    @cached_property
    def lever(self) -> Lever | None:
        return find_lever(self.layout, self.fixing.size.diameter, UNLOGGED)

    @cached_property
    def anchor(self) -> SingleAnchor:
        return self._single_anchor(UNLOGGED)

    @cached_property
    def bond(self) -> Bond:
        return Bond(self.layout, self.anchor)

    @cached_property
    def cone(self) -> Cone:
        return Cone(self.layout, self.anchor)

    @cached_property
    def splitting(self) -> Splitting:
        return Splitting(self.layout, self.anchor, self.fixing)

    @cached_property
    def steel(self) -> Steel:
        return Steel(self.one_anchor, self.fixing, self.lever)

    @cached_property
    def edge_shear(self) -> EdgeShear:
        return EdgeShear(self.layout, self.fixing, self.lever)

    def check(self, load: Load, working: Working = UNLOGGED) -> LoadResult:
        """Raises ``NotConvergedError`` where no anchor forces are found."""
        forces = anchor_forces(self.layout, self.steel.area, load, working)
        if working is not UNLOGGED:
            find_lever(self.layout, self.fixing.size.diameter, working)
            self._single_anchor(working)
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

    def _single_anchor(self, working: Working) -> SingleAnchor:
        return single_anchor(self.one_anchor, self.fixing, working, dense_reinforcement=self.dense_reinforcement)
