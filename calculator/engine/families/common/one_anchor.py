"""One anchor's resistances, from which a plate's are built. A family gives them if its data allows."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity
from calculator.engine.core.working import Working
from calculator.engine.families.common.scope import Scope

PRYOUT_FACTOR = Quantity("k_8", "Pryout factor", source="EN 1992-4, 7.2.2.4")
SUSTAINED_FACTOR = Quantity("psi_sus0", "Share of the bond that lasts", source="EN 1992-4, 7.2.1.6")


class ConcreteResistances(NamedTuple):
    """With no edge or neighbour, in the symbols of EN 1992-4. Neither lasting tension nor α_eq is in them."""

    N_p0: float
    N_c0: float
    tau_ucr: float | None
    """None where the data does not give it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class OneAnchor:
    """Each function that takes a ``Working`` logs where its value comes from.

    Its values are those of the fixing's category if it is ``for_earthquake``, and otherwise the static ones.
    """

    accept: Callable[[Scope], Fixing | None]
    """Step 1, for the anchor alone."""
    concrete: Callable[[Fixing, Working], ConcreteResistances]
    pryout_factor: Callable[[Fixing, Working], float]
    stress_area: Callable[[Fixing], float]
    steel_tension: Callable[[Fixing, Working], float]
    steel_shear: Callable[[Fixing, Working], float]
    """With no lever arm."""
    bending_stress: Callable[[Fixing, Working], float]
    sustained_factor: Callable[[Fixing, Working], float]
    """ψ0_sus."""
    sustained_lowers_cone: bool = False
    is_always_cracked: bool = False
    """Its values for cracked concrete serve for non-cracked concrete too, in edge shear as elsewhere."""
