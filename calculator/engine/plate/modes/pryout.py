"""Step 4: pryout (EN 1992-4, 7.2.2.4), which is bond or cone again, with the anchors loaded by their shears."""

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.demand import Shear
from calculator.engine.plate.modes.bond import Bond
from calculator.engine.plate.modes.breakout import Finding
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.unlogged import UNLOGGED

_CLAUSE = "EN 1992-4, 7.2.2.4"
PRYOUT_FACTOR = Quantity("k_8", "Pryout factor", source=_CLAUSE)


@formula("beta_cp", source=_CLAUSE)
def pryout_utilisation(S: float, k_8: float, R: float) -> float:
    """Pryout utilisation."""
    return S / (k_8 * R)


def check_pryout(bond: Bond, cone: Cone, shear: Shear, k_8: float, working: Working) -> tuple[float, Finding]:
    apart = shear.is_opposed()
    by_bond, by_cone = bond.worst(shear, apart=apart), cone.worst(shear, apart=apart)
    bond_governs = by_bond.force / by_bond.resistance > by_cone.force / by_cone.resistance
    found = by_bond if bond_governs else by_cone
    if working is not UNLOGGED:
        title = f"Pryout, where the {'bond' if bond_governs else 'cone'} is the weaker"
        (bond if bond_governs else cone).show(found, shear, working, 4, title, apart)
    because = "For anchors 60 mm deep or more." if k_8 == 2 else "Less than 2, to stay within the data sheet's pryout."
    working.state(PRYOUT_FACTOR, k_8, because)
    return pryout_utilisation.apply(working, S=found.force, k_8=k_8, R=found.resistance), found
