"""One anchor with no edge near, from a seismic sheet that is built on EN 1992-4.

Its tables hold the factors for a group and for the gap in the fixture's hole. They are taken out here, and an
earthquake load puts them back. What is left serves for static loads too, as it is never above the static value.
"""

from math import sqrt

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common import steel
from calculator.engine.families.common.factors import BOND, STRENGTH_TENSION
from calculator.engine.families.common.one_anchor import (
    PRYOUT_FACTOR,
    SUSTAINED_FACTOR,
    ConcreteResistances,
    OneAnchor,
)
from calculator.engine.families.common.scope import Scope
from calculator.engine.families.common.verdict import STEEL_TENSION
from calculator.engine.families.seismic.scope import accept_anchor
from calculator.engine.families.seismic.steel_shear import IN_A_GROUP, shear_row
from catalogue.sheet import Sheet

TABLED_GROUP = Quantity("alpha_g", "Group factor that the table holds", source="The table's title")
TABLED_GAP = Quantity("alpha_h", "Hole gap factor that the table holds", source="Note to Table 5a")


@formula("N_p0", unit="kN", source="Table 2a")
def bond_without_group(phiN_ucp: float, X_nc: float, alpha_g: float) -> float:
    """Design bond capacity, one anchor."""
    return phiN_ucp * X_nc / alpha_g


@formula("N_c0", unit="kN", source="EN 1992-4, 7.2.1.4")
def cracked_cone(f_c: float, h: float) -> float:
    """Design cone capacity, one anchor."""
    return 7.7 * sqrt(min(f_c, 50)) * h**1.5 / 1500


@formula("V_s", unit="kN", source="Table 5a")
def shear_without_factors(V_group: float, alpha_g: float, alpha_h: float, V_static: float) -> float:
    """Steel shear capacity, seismic."""
    return min(V_group / (alpha_g * alpha_h), V_static)


def is_built_on_en(sheet: Sheet) -> bool:
    return bool(sheet.rules["standard"] == "en")


def accept(scope: Scope) -> Fixing | None:
    if not is_built_on_en(scope.sheet):
        raise ValueError(f"{scope.sheet.title} has no values for EN 1992-4. Ask one_anchor_of for a product's.")
    fixing = accept_anchor(scope)
    if fixing:
        # Its values are the same either way, but splitting is checked where the concrete is said not to be cracked.
        fixing.cracked = scope.case.cracked is not False
        fixing.by_standard = True
    return fixing


def concrete(fixing: Fixing, working: Working) -> ConcreteResistances:
    tables = fixing.sheet.tables
    working.heading(2, "One anchor with no edge: bond")
    tabled = working.log_log(BOND, tables["concrete_tension"].down(fixing.size.name), fixing.depth)
    X_nc = working.linear(STRENGTH_TENSION, tables["strength_tension"].along("X_nc"), fixing.concrete_strength)
    N_p0 = bond_without_group.apply(working, phiN_ucp=tabled, X_nc=X_nc, alpha_g=_group_factor(working))
    working.heading(2, "One anchor with no edge: cone, in cracked concrete")
    N_c0 = cracked_cone.apply(working, f_c=fixing.concrete_strength, h=fixing.depth)
    return ConcreteResistances(N_p0=N_p0, N_c0=N_c0, tau_ucr=None)


def steel_tension(fixing: Fixing, working: Working) -> float:
    return working.cell(STEEL_TENSION, fixing.sheet.tables["steel_tension"], fixing.steel, fixing.size.name)


def steel_shear(fixing: Fixing, working: Working) -> float:
    V_static, _ = steel.static_shear(fixing, working, steel.STATIC_SHEAR)
    V_group = working.cell(IN_A_GROUP, fixing.sheet.tables["steel_shear"], shear_row(fixing), fixing.size.name)
    alpha_g = _group_factor(working)
    alpha_h = working.state(TABLED_GAP, 0.5, "It is taken out, to give the anchor's own value.")
    return shear_without_factors.apply(working, V_group=V_group, alpha_g=alpha_g, alpha_h=alpha_h, V_static=V_static)


def _group_factor(working: Working) -> float:
    return working.state(TABLED_GROUP, 0.85, "It is taken out, to give one anchor's value.")


ONE_ANCHOR = OneAnchor(
    accept=accept,
    concrete=concrete,
    pryout_factor=lambda fixing, working: working.state(PRYOUT_FACTOR, 2, "For anchors 60 mm deep or more."),
    stress_area=steel.stress_area,
    steel_tension=steel_tension,
    steel_shear=steel_shear,
    bending_stress=steel.bending_stress,
    sustained_factor=lambda fixing, working: working.state(
        SUSTAINED_FACTOR, 0.6, "As on this adhesive's data sheet for bars."
    ),
    is_always_cracked=True,
)
