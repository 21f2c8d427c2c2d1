"""One anchor with no edge near, by EN 1992-4 from the assessment's characteristic values."""

from math import pi, sqrt

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.assessed import readings
from calculator.engine.families.assessed.scope import accept
from calculator.engine.families.common import steel
from calculator.engine.families.common.one_anchor import (
    PRYOUT_FACTOR,
    SUSTAINED_FACTOR,
    ConcreteResistances,
    OneAnchor,
)
from catalogue.assessed import shear_key

_BOND = "EN 1992-4, 7.2.1.6"
_CONE = "EN 1992-4, 7.2.1.4"
MAX_STRENGTH = 50
"""MPa. Stronger concrete counts as this."""

INSTALLATION = Quantity("gamma_inst", "Installation factor")
BOND_STRESS = Quantity("tau", "Characteristic bond stress", unit="MPa")
REFERENCE_STRESS = Quantity("tau_ucr", "Bond stress, non-cracked", unit="MPa")
STRENGTH_EFFECT = Quantity("psi_c", "Concrete strength effect")
FLOODED = Quantity("k_w", "Flooded hole effect")
CONE_FACTOR = Quantity("k_1", "Cracking factor", source=_CONE)
SEISMIC_SHEAR = Quantity("V_eq", "Characteristic seismic shear", unit="kN")


@formula("gamma", source="EN 1992-4, Table 4.1")
def partial_factor(gamma_inst: float) -> float:
    """Partial factor for concrete."""
    return 1.5 * gamma_inst


@formula("N_p0", unit="kN", source=_BOND)
def assessed_bond(psi_c: float, k_w: float, tau: float, d: float, h: float, gamma: float) -> float:
    """Design bond capacity, one anchor."""
    return psi_c * k_w * tau * pi * d * h / (1000 * gamma)


@formula("N_c0", unit="kN", source=_CONE)
def assessed_cone(k_1: float, f_c: float, h: float, gamma: float) -> float:
    """Design cone capacity, one anchor."""
    return k_1 * sqrt(min(f_c, 50)) * h**1.5 / (1000 * gamma)


@formula("V_s", unit="kN", source="EN 1992-4, C.5")
def shear_in_earthquake(V_static: float, V_eq: float, gamma_V: float) -> float:
    """Steel shear capacity, seismic."""
    return min(V_static, V_eq / gamma_V)


def concrete(fixing: Fixing, working: Working) -> ConcreteResistances:
    size = fixing.size
    h = fixing.depth
    stresses = readings.bond_table(fixing)
    working.heading(2, "One anchor with no edge: bond")
    gamma_inst = working.cell(INSTALLATION, fixing.sheet.tables["holes"], "installation", fixing.hole)
    gamma = partial_factor.apply(working, gamma_inst=gamma_inst)
    state = fixing.seismic_category if fixing.for_earthquake else readings.static_state(fixing)
    tau = working.cell(BOND_STRESS, stresses, state, size.name)
    if fixing.for_earthquake:
        psi_c = working.state(STRENGTH_EFFECT, 1, "An earthquake load gains nothing from stronger concrete.")
    else:
        psi_c = strength_effect(fixing, working)
    k_w = flooded_effect(fixing, working)
    N_p0 = assessed_bond.apply(working, psi_c=psi_c, k_w=k_w, tau=tau, d=size.diameter, h=h, gamma=gamma)
    tau_ucr = working.cell(REFERENCE_STRESS, stresses, "non_cracked", size.name)

    working.heading(2, "One anchor with no edge: cone")
    if fixing.for_earthquake:
        k_1 = working.state(CONE_FACTOR, 7.7, "The concrete is taken as cracked in an earthquake.")
    elif fixing.cracked:
        k_1 = working.state(CONE_FACTOR, 7.7, "The concrete is cracked.")
    else:
        k_1 = working.state(CONE_FACTOR, 11.0, "The concrete is not cracked.")
    N_c0 = assessed_cone.apply(working, k_1=k_1, f_c=fixing.concrete_strength, h=h, gamma=gamma)
    return ConcreteResistances(N_p0=N_p0, N_c0=N_c0, tau_ucr=tau_ucr)


def strength_effect(fixing: Fixing, working: Working) -> float:
    table = fixing.sheet.tables.get("strength")
    if table is None:
        return working.state(STRENGTH_EFFECT, 1, "The product has no factors for stronger concrete.")
    return working.linear(STRENGTH_EFFECT, table.along("psi_c"), min(fixing.concrete_strength, MAX_STRENGTH))


def flooded_effect(fixing: Fixing, working: Working) -> float:
    table = fixing.sheet.tables["holes"]
    if table.has("bond", fixing.hole):
        return working.cell(FLOODED, table, "bond", fixing.hole)
    because = "The product has no such factor." if fixing.hole == "flooded" else "The hole is not flooded."
    return working.state(FLOODED, 1, because)


def pryout_factor(fixing: Fixing, working: Working) -> float:
    if k_8 := (fixing.sheet.assessment or {}).get("k8"):
        return working.state(PRYOUT_FACTOR, k_8, "From the assessment.")
    return working.state(PRYOUT_FACTOR, 2, "The usual value, as the product gives none.")


def sustained_factor(fixing: Fixing, working: Working) -> float:
    table = fixing.sheet.tables["temperature"]
    row = readings.range_row(fixing)
    if table.has(row, "sustained"):
        return working.cell(SUSTAINED_FACTOR, table, row, "sustained")
    return working.state(SUSTAINED_FACTOR, 0.6, "The standard's value, as the product gives none.")


def seismic_shear(fixing: Fixing, working: Working) -> float:
    table = fixing.sheet.tables[shear_key(fixing.seismic_category)]
    return working.cell(SEISMIC_SHEAR, table, readings.shear_row(fixing.steel, fixing.finish), fixing.size.name)


def steel_shear(fixing: Fixing, working: Working) -> float:
    if not fixing.for_earthquake:
        return steel.static_shear(fixing, working)[0]
    V_static, gamma_V = steel.static_shear(fixing, working, steel.STATIC_SHEAR)
    return shear_in_earthquake.apply(working, V_static=V_static, V_eq=seismic_shear(fixing, working), gamma_V=gamma_V)


ONE_ANCHOR = OneAnchor(
    accept=accept,
    concrete=concrete,
    pryout_factor=pryout_factor,
    stress_area=steel.stress_area,
    steel_tension=steel.steel_tension,
    steel_shear=steel_shear,
    bending_stress=steel.bending_stress,
    sustained_factor=sustained_factor,
)
