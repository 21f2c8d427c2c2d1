"""Step 6: tension and shear together in the concrete (EN 1992-4, 7.2.3)."""

from collections.abc import Mapping
from functools import cache

from calculator.engine.core.display import listed
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.plate.modes.earthquake import concrete_in_earthquake

POWER = 1.5
MAX_SUM = 1.2
"""These repeat the two constants in ``concrete_combined``, for the interaction diagram."""

CONCRETE_TENSION = Quantity("beta_N", "Concrete tension utilisation")
CONCRETE_SHEAR = Quantity("beta_V", "Concrete shear utilisation")


@formula("beta_NV", source="EN 1992-4, 7.2.3")
def concrete_combined(beta_N: float, beta_V: float) -> float:
    """Lesser of the two equations."""
    return min(beta_N**1.5 + beta_V**1.5, (beta_N + beta_V) / 1.2)


def check_concrete(
    tensions: Mapping[str, float], shears: Mapping[str, float], working: Working, *, is_earthquake: bool
) -> float:
    """From the utilisation of each concrete mode."""
    working.heading(6, "Concrete, combined")
    beta_N = working.state(CONCRETE_TENSION, max(tensions.values()), _largest_of(*tensions))
    beta_V = working.state(CONCRETE_SHEAR, max(shears.values()), _largest_of(*shears))
    combination = concrete_in_earthquake if is_earthquake else concrete_combined
    return combination.apply(working, beta_N=beta_N, beta_V=beta_V)


@cache
def _largest_of(*modes: str) -> str:
    names = listed((mode.replace("_", " ") for mode in modes), "and")
    return f"The {'larger' if len(modes) == 2 else 'largest'} of {names}."
