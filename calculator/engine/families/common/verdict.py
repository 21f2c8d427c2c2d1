"""Steps 3, 5 and 6 as all families share them: steel, the least capacities and the utilisations."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.result import Utilisation

STEEL_TENSION = Quantity("phiN_us", "Steel tensile capacity", unit="kN")
STEEL_SHEAR = Quantity("phiV_us", "Steel shear capacity", unit="kN")


@formula("phiN_urc", unit="kN", source="Checkpoint 2")
def lesser_of_bond_and_cone(phiN_urcp: float, phiN_urcc: float) -> float:
    """Design concrete tensile capacity."""
    return min(phiN_urcp, phiN_urcc)


@formula("phiN_ur", unit="kN", source="Checkpoint 3")
def least_in_tension(phiN_urc: float, phiN_us: float) -> float:
    """Design tensile capacity."""
    return min(phiN_urc, phiN_us)


@formula("phiV_ur", unit="kN", source="Checkpoint 5")
def least_in_shear(phiV_urc: float, phiV_urcp: float, phiV_us: float) -> float:
    """Design shear capacity."""
    return min(phiV_urc, phiV_urcp, phiV_us)


@formula("phiV_ur", unit="kN", source="Checkpoint 5")
def least_in_shear_without_edge(phiV_urcp: float, phiV_us: float) -> float:
    """Design shear capacity."""
    return min(phiV_urcp, phiV_us)


@formula("U_N", source="Checkpoint 3")
def tension_ratio(N_star: float, phiN_ur: float) -> float:
    """Tension utilisation."""
    return N_star / phiN_ur


@formula("U_V", source="Checkpoint 5")
def shear_ratio(V_star: float, phiV_ur: float) -> float:
    """Shear utilisation."""
    return V_star / phiV_ur


@formula("U_c", source="Checkpoint 6")
def combined_ratio(U_N: float, U_V: float) -> float:
    """Combined utilisation."""
    return U_N + U_V


def check_tension(fixing: Fixing, working: Working, *, concrete: float, steel: float) -> tuple[float, float]:
    """The end of step 3: the tensile capacity and its utilisation."""
    capacity = least_in_tension.apply(working, phiN_urc=concrete, phiN_us=steel)
    return capacity, tension_ratio.apply(working, N_star=fixing.tension, phiN_ur=capacity)


def check_shear(
    fixing: Fixing, working: Working, *, edge: float | None, pryout: float, steel: float
) -> tuple[float, float]:
    """The end of step 5: the shear capacity and its utilisation."""
    if edge is None:
        capacity = least_in_shear_without_edge.apply(working, phiV_urcp=pryout, phiV_us=steel)
    else:
        capacity = least_in_shear.apply(working, phiV_urc=edge, phiV_urcp=pryout, phiV_us=steel)
    return capacity, shear_ratio.apply(working, V_star=fixing.shear, phiV_ur=capacity)


def check_combined(working: Working, *, tension: float, shear: float, limit: float) -> Utilisation:
    working.heading(6)
    combined = combined_ratio.apply(working, U_N=tension, U_V=shear)
    return Utilisation(tension=tension, shear=shear, combined=combined, combined_limit=limit)
