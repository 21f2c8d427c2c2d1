"""What an earthquake load takes off each resistance (EN 1992-4, Annex C)."""

from typing import NamedTuple

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working

EARTHQUAKE_CLAUSE = "EN 1992-4, C.5"
SEISMIC_FACTOR = Quantity("alpha_eq", "Seismic factor", source="EN 1992-4, Table C.3")
GAP_FACTOR = Quantity("alpha_gap", "Hole gap factor", source=EARTHQUAKE_CLAUSE)

_FACTORS = {
    "bond": (1.0, 0.85),
    "cone": (0.85, 0.75),
    "splitting": (1.0, 0.85),
    "steel_shear": (1.0, 0.85),
    "edge_shear": (1.0, 0.85),
    "pryout": (0.85, 0.75),
}
"""α_eq for one anchor, and for a group."""


@formula("beta", source=EARTHQUAKE_CLAUSE)
def tension_in_earthquake(N_g: float, alpha_eq: float, R: float) -> float:
    """Utilisation."""
    return N_g / (alpha_eq * R)


@formula("beta_NV", source=EARTHQUAKE_CLAUSE)
def concrete_in_earthquake(beta_N: float, beta_V: float) -> float:
    """Combined utilisation of the concrete, in an earthquake."""
    return beta_N + beta_V


class Earthquake(NamedTuple):
    is_group: bool
    """Two or more anchors take the group's factors, even for one that is checked alone."""
    filled_holes: bool

    def alpha_eq(self, mode: str, working: Working) -> float:
        because = "For a group of anchors." if self.is_group else "For a single anchor."
        return working.state(SEISMIC_FACTOR, _FACTORS[mode][self.is_group], because)

    def alpha_gap(self, working: Working) -> float:
        if self.filled_holes:
            return working.state(GAP_FACTOR, 1.0, "The holes in the fixture are filled.")
        return working.state(GAP_FACTOR, 0.5, "The holes in the fixture are not filled.")
