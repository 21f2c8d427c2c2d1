"""An accepted plate, and the six steps for one load case on it."""

from dataclasses import dataclass

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.anchor_forces import Forces, anchor_forces
from calculator.engine.plate.forces.demand import Shear, Tension
from calculator.engine.plate.inputs.values import Load
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes.bond import Bond
from calculator.engine.plate.modes.breakout import Finding
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.modes.edge_shear import EdgeFinding, EdgeShear
from calculator.engine.plate.modes.pryout import check_pryout, pryout_utilisation
from calculator.engine.plate.modes.single_anchor import single_anchor
from calculator.engine.plate.modes.splitting import Splitting
from calculator.engine.plate.modes.steel import Steel, find_lever
from calculator.engine.plate.unlogged import UNLOGGED

MODES = {
    "steel_tension": "Steel tension",
    "bond": "Bond",
    "cone": "Concrete cone",
    "splitting": "Splitting",
    "steel_shear": "Steel shear",
    "pryout": "Pryout",
    "edge_shear": "Concrete edge shear",
    "steel_combined": "Steel, combined",
    "concrete_combined": "Concrete, combined",
}
COMBINED_MODES = ("steel_combined", "concrete_combined")
CONCRETE_TENSION = Quantity("beta_N", "Concrete tension utilisation")
CONCRETE_SHEAR = Quantity("beta_V", "Concrete shear utilisation")


@formula("beta_NV", source="EN 1992-4, 7.2.3")
def concrete_combined(beta_N: float, beta_V: float) -> float:
    """Combined utilisation of the concrete, by the kinder of the two equations allowed."""
    return min(beta_N**1.5 + beta_V**1.5, (beta_N + beta_V) / 1.2)


@dataclass(slots=True)
class LoadResult:
    load: Load
    forces: Forces
    utilisation: dict[str, float | None]
    """By the keys of ``MODES``, in their order, with None for a mode that does not apply."""
    findings: dict[str, Finding]
    """The governing group of each loaded mode among bond, cone, splitting and pryout."""
    edge: EdgeFinding | None

    @property
    def peak(self) -> float:
        return max([used or 0.0 for used in self.utilisation.values()])


class Design:
    """Holds all that the load cases share, so that each further one costs little."""

    def __init__(self, fixing: Fixing, layout: Layout, dense_reinforcement: bool) -> None:
        self.fixing = fixing
        self.layout = layout
        self.dense_reinforcement = dense_reinforcement
        self.lever = find_lever(layout, fixing.size.diameter, UNLOGGED)
        anchor = single_anchor(fixing, dense_reinforcement, UNLOGGED)
        self.bond, self.cone = Bond(layout, anchor), Cone(layout, anchor)
        self.splitting = Splitting(layout, anchor, fixing)
        self.steel = Steel(fixing, self.lever)
        self.edge_shear = EdgeShear(layout, fixing, self.lever)

    def check(self, load: Load, working: Working = UNLOGGED) -> LoadResult:
        """Raises ``NotConvergedError`` where no anchor forces are found."""
        forces = anchor_forces(self.layout, self.steel.area, load, working)
        if working is not UNLOGGED:
            find_lever(self.layout, self.fixing.size.diameter, working)
            single_anchor(self.fixing, self.dense_reinforcement, working)
        used: dict[str, float | None] = dict.fromkeys(MODES)
        findings: dict[str, Finding] = {}

        tension = Tension(forces.tensions)
        if tension.loaded:
            used["bond"], findings["bond"] = self.bond.check(tension, working)
            used["cone"], findings["cone"] = self.cone.check(tension, forces.plane, working)
            if split := self.splitting.check(tension, working):
                used["splitting"], findings["splitting"] = split
        else:
            working.heading(2, "Bond, cone and splitting")
            used["bond"] = used["cone"] = working.state(CONCRETE_TENSION, 0.0, "No anchor is in tension.")
        used["steel_tension"] = self.steel.tension(forces.tensions, working)

        shear, k_8 = Shear(forces.shears, forces.shear_vectors), self.fixing.sheet.rules["k_8"]
        if shear.loaded:
            used["pryout"], findings["pryout"] = check_pryout(self.bond, self.cone, shear, k_8, working)
        else:
            working.heading(4, "Pryout")
            used["pryout"] = working.state(pryout_utilisation, 0.0, "No anchor is in shear.")
        used["edge_shear"], edge = self.edge_shear.check(load, forces.shear_vectors, working)
        used["steel_shear"] = self.steel.shear(forces.shears, working)

        used["steel_combined"] = self.steel.combined(forces.tensions, forces.shears, working)
        used["concrete_combined"] = _concrete_combined(used, working)
        return LoadResult(load, forces, used, findings, edge)


def _concrete_combined(used: dict[str, float | None], working: Working) -> float:
    working.heading(6, "Concrete, combined")
    in_tension = max(used["bond"] or 0.0, used["cone"] or 0.0, used["splitting"] or 0.0)
    in_shear = max(used["pryout"] or 0.0, used["edge_shear"] or 0.0)
    return concrete_combined.apply(
        working,
        beta_N=working.state(CONCRETE_TENSION, in_tension, "The largest of bond, cone and splitting."),
        beta_V=working.state(CONCRETE_SHEAR, in_shear, "The larger of pryout and edge shear."),
    )
