"""One anchor's resistances, from which a plate's are built. A family gives them if its data allows."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.working import Working
from calculator.engine.families.common.scope import Scope


class ConcreteResistances(NamedTuple):
    """With no edge or neighbour, in the symbols of EN 1992-4."""

    N_p0: float
    N_c0: float
    tau_ucr: float


@dataclass(frozen=True, slots=True, kw_only=True)
class OneAnchor:
    """Each function that takes a ``Working`` logs where its value comes from."""

    accept: Callable[[Scope], Fixing | None]
    """Step 1, for the anchor alone."""
    concrete: Callable[[Fixing, Working], ConcreteResistances]
    pryout_factor: Callable[[Fixing, Working], float]
    stress_area: Callable[[Fixing], float]
    steel_tension: Callable[[Fixing, Working], float]
    steel_shear: Callable[[Fixing, Working], float]
    """With no lever arm."""
    bending_stress: Callable[[Fixing, Working], float]
