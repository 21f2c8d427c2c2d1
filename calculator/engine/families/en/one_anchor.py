"""One anchor with no edge near, as the product's data sheet gives it."""

from dataclasses import replace
from math import pi

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import FORMULA, HEADING, STATEMENT, Working
from calculator.engine.families.common.one_anchor import PRYOUT_FACTOR, SUSTAINED_FACTOR, ConcreteResistances, OneAnchor
from calculator.engine.families.common.verdict import STEEL_SHEAR, STEEL_TENSION
from calculator.engine.families.en.scope import accept
from calculator.engine.families.en.standard_steel import BAR_BENDING_STRESS, SHEAR_STRESS, stress_area
from calculator.engine.families.en.tension import SUSTAINED, concrete_tension, design_bond, design_cone

_SHEAR = "EN 1992-4, 7.2.2.3"

SHEAR_STRENGTH = Quantity("f_v", "Design shear stress", unit="MPa", source=_SHEAR)
PARTIAL_FACTOR = Quantity("gamma", "Partial factor for concrete")
_BOND = design_bond.named("N_p0", "Design bond capacity, one anchor")
_CONE = design_cone.named("N_c0", "Design cone capacity, one anchor")
_REFERENCE_BOND = design_bond.named("N_20", "Bond: dry, non-cracked, 20 MPa")


@formula("tau_ucr", unit="MPa", source="EN 1992-4, 7.2.1.6")
def reference_bond_stress(gamma: float, N_20: float, d: float, h: float) -> float:
    """Char. bond stress, non-cracked."""
    return 1000 * gamma * N_20 / (pi * d * h)


@formula("V_s", unit="kN", source=_SHEAR)
def plain_shear(phiV_us: float, f_v: float, A_s: float) -> float:
    """Capacity, at most the standard's."""
    return min(phiV_us, f_v * A_s / 1000)


@formula("f", unit="MPa", source=_SHEAR)
def stud_stress(phiN_us: float, A_s: float) -> float:
    """Design stress in bending."""
    return 1000 * phiN_us / A_s


def concrete(fixing: Fixing, working: Working) -> ConcreteResistances:
    is_sustained = fixing.sustained
    if is_sustained or fixing.anchors > 1 or fixing.edge is not None:
        fixing = replace(fixing, sustained=False, anchors=1, spacing=0.0, edge=None, side_edge=None)
    as_built = Working()
    tension = concrete_tension(fixing, as_built)
    reference = Working()
    N_20 = concrete_tension(replace(fixing, cracked=False, concrete_strength=20, hole="dry"), reference).bond
    if working is not UNLOGGED:
        if is_sustained:
            _leave_lasting_tension(as_built)
        working.heading(2, "One anchor with no edge: bond")
        _retell(as_built, working, last=design_bond, shown_as=_BOND, from_start=True)
        working.heading(2, "One anchor with no edge: cone")
        _retell(as_built, working, last=design_cone, shown_as=_CONE)
        working.heading(2, "One anchor with no edge: reference bond stress")
        _retell(reference, working, last=design_bond, shown_as=_REFERENCE_BOND)
    gamma = working.state(PARTIAL_FACTOR, fixing.sheet.rules["gamma"], "As the data sheet's cone capacities imply.")
    tau_ucr = reference_bond_stress.apply(working, gamma=gamma, N_20=N_20, d=fixing.size.diameter, h=fixing.depth)
    return ConcreteResistances(N_p0=tension.bond, N_c0=tension.cone, tau_ucr=tau_ucr)


def _leave_lasting_tension(row: Working) -> None:
    """Under a plate it differs from load to load, and so is allowed for in a line of its own."""
    index = next(index for index, (_, quantity, *_) in enumerate(row.entries) if quantity is SUSTAINED)
    row.entries[index] = (STATEMENT, SUSTAINED, 1.0, "Lasting tension is allowed for below.")


def _retell(row: Working, into: Working, *, last: Formula, shown_as: Formula, from_start: bool = False) -> None:
    """Copy the lines of a row's step 2 that end in a formula, which takes the name that it has under a plate."""
    kinds = [kind for kind, *_ in row.entries]
    end = next(index for index, (kind, quantity, *_) in enumerate(row.entries) if kind == FORMULA and quantity is last)
    start = 0 if from_start else max(index for index in range(end) if kinds[index] == HEADING)
    into.entries += [row.entries[index] for index in range(start, end) if kinds[index] != HEADING]
    _kind, _formula, _value, *given = row.entries[end]
    shown_as.apply(into, **shown_as.values(given))


def pryout_factor(fixing: Fixing, working: Working) -> float:
    k_8 = fixing.sheet.rules["k_8"]
    because = "For anchors 60 mm deep or more." if k_8 == 2 else "Less than 2, to stay within the data sheet's pryout."
    return working.state(PRYOUT_FACTOR, k_8, because)


def sustained_factor(fixing: Fixing, working: Working) -> float:
    return working.state(SUSTAINED_FACTOR, fixing.sheet.rules["sustained"], "The note to Table 2a.")


def steel_tension(fixing: Fixing, working: Working) -> float:
    return working.cell(STEEL_TENSION, fixing.sheet.tables["steel_tension"], fixing.steel, fixing.size.name)


def steel_shear(fixing: Fixing, working: Working) -> float:
    printed = working.cell(STEEL_SHEAR, fixing.sheet.tables["steel_shear"], fixing.steel, fixing.size.name)
    f_v = working.state(SHEAR_STRENGTH, SHEAR_STRESS[fixing.steel], "For this grade of steel.")
    return plain_shear.apply(working, phiV_us=printed, f_v=f_v, A_s=stress_area(fixing.size))


def bending_stress(fixing: Fixing, working: Working) -> float:
    if fixing.sheet.kind == "bar":
        return working.state(stud_stress, BAR_BENDING_STRESS[fixing.steel], f"For grade {fixing.steel} bar.")
    return stud_stress.apply(working, phiN_us=steel_tension(fixing, UNLOGGED), A_s=stress_area(fixing.size))


ONE_ANCHOR = OneAnchor(
    accept=accept,
    concrete=concrete,
    pryout_factor=pryout_factor,
    stress_area=lambda fixing: stress_area(fixing.size),
    steel_tension=steel_tension,
    steel_shear=steel_shear,
    bending_stress=bending_stress,
    sustained_factor=sustained_factor,
    sustained_lowers_cone=True,
)
