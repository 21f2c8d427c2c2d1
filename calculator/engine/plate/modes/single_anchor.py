"""Step 2 starts from one anchor with no edge near, as the product's data sheet gives it."""

from dataclasses import replace
from math import pi
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.working import FORMULA, HEADING, Working
from calculator.engine.families.en.tension import concrete_tension, design_bond, design_cone
from calculator.engine.plate.unlogged import UNLOGGED

PARTIAL_FACTOR = Quantity("gamma", "Partial factor for concrete")
_BOND = design_bond.named("N_p0", "Design bond capacity of one anchor")
_CONE = design_cone.named("N_c0", "Design cone capacity of one anchor")
_REFERENCE_BOND = design_bond.named("N_20", "Bond capacity in non-cracked 20 MPa concrete and a dry hole")


@formula("tau_ucr", unit="MPa", source="EN 1992-4, 7.2.1.6")
def reference_bond_stress(gamma: float, N_20: float, d: float, h: float) -> float:
    """Characteristic bond stress, non-cracked."""
    return 1000 * gamma * N_20 / (pi * d * h)


@formula("psi_re", source="EN 1992-4, 7.2.1.4")
def shell_spalling(h: float) -> float:
    """Dense reinforcement effect."""
    return min(1, 0.5 + h / 200)


class SingleAnchor(NamedTuple):
    d: float
    h: float
    N_p0: float
    N_c0: float
    tau_ucr: float
    psi_re: float


def single_anchor(fixing: Fixing, dense_reinforcement: bool, working: Working) -> SingleAnchor:
    d, h = fixing.size.diameter, fixing.depth
    as_built, reference = Working(), Working()
    concrete = concrete_tension(fixing, as_built)
    N_20 = concrete_tension(replace(fixing, cracked=False, concrete_strength=20, hole="dry"), reference).bond
    if working is not UNLOGGED:
        _retell(as_built, working, design_bond, _BOND, "One anchor with no edge: bond", from_start=True)
        _retell(as_built, working, design_cone, _CONE, "One anchor with no edge: cone")
        _retell(reference, working, design_bond, _REFERENCE_BOND, "One anchor with no edge: reference bond stress")
    gamma = working.state(PARTIAL_FACTOR, fixing.sheet.rules["gamma"], "As the data sheet's cone capacities imply.")
    tau_ucr = reference_bond_stress.apply(working, gamma=gamma, N_20=N_20, d=d, h=h)
    working.heading(2, "Reinforcement")
    if dense_reinforcement:
        psi_re = shell_spalling.apply(working, h=h)
    else:
        psi_re = working.state(shell_spalling, 1, "The reinforcement is not dense.")
    return SingleAnchor(d, h, concrete.bond, concrete.cone, tau_ucr, psi_re)


def _retell(
    row: Working, into: Working, last: Formula, shown_as: Formula, title: str, from_start: bool = False
) -> None:
    """Copy the lines of a row's step 2 that end in a formula, which takes the name that it has under a plate."""
    end = next(place for place, entry in enumerate(row.entries) if entry[:2] == (FORMULA, last))
    start = 0 if from_start else max(place for place in range(end) if row.entries[place][0] == HEADING)
    into.heading(2, title)
    into.entries += [entry for entry in row.entries[start:end] if entry[0] != HEADING]
    shown_as.apply(into, **shown_as.values(row.entries[end][3:]))
