"""Step 4: pryout (EN 1992-4, 7.2.2.4), which is bond or cone again, with the anchors loaded by their shears."""

from collections.abc import Callable

from calculator.engine.core.formula import formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.demand import Shear
from calculator.engine.plate.modes.bond import Bond
from calculator.engine.plate.modes.breakout import Finding
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.modes.earthquake import EARTHQUAKE_CLAUSE

_CLAUSE = "EN 1992-4, 7.2.2.4"


@formula("beta_cp", source=_CLAUSE)
def pryout_utilisation(S: float, k_8: float, R: float) -> float:
    """Pryout utilisation."""
    return S / (k_8 * R)


@formula("beta_cp", source=EARTHQUAKE_CLAUSE)
def pryout_in_earthquake(S: float, alpha_gap: float, alpha_eq: float, k_8: float, R: float) -> float:
    """Pryout utilisation."""
    return S / (alpha_gap * alpha_eq * k_8 * R)


def check_pryout(
    bond: Bond, cone: Cone, shear: Shear, working: Working, *, factor: Callable[[Working], float]
) -> tuple[float, Finding]:
    apart = shear.is_opposed()
    by_bond = bond.worst(shear, apart=apart)
    by_cone = cone.worst(shear, apart=apart)
    bond_governs = by_bond.force / by_bond.resistance > by_cone.force / by_cone.resistance
    found = by_bond if bond_governs else by_cone
    if working is not UNLOGGED:
        title = f"Pryout, where the {'bond' if bond_governs else 'cone'} is the weaker"
        weaker = bond if bond_governs else cone
        weaker.show(found, shear, working, step=4, title=title, apart=apart)
    k_8 = factor(working)
    if bond.earthquake:
        alpha_gap, alpha_eq = bond.earthquake.alpha_gap(working), bond.earthquake.alpha_eq("pryout", working)
        S, R = found.force, found.resistance
        return pryout_in_earthquake.apply(working, S=S, alpha_gap=alpha_gap, alpha_eq=alpha_eq, k_8=k_8, R=R), found
    return pryout_utilisation.apply(working, S=found.force, k_8=k_8, R=found.resistance), found
