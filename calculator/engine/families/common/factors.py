"""Table readings and formulas that more than one family's data sheets print alike."""

from functools import cache
from math import sqrt

from calculator.engine.core.formula import Quantity, atan2, cos, formula, sin

BOND = Quantity("phiN_ucp", "Basic bond capacity", unit="kN")
CONE = Quantity("phiN_ucc", "Concrete cone capacity", unit="kN")
STRENGTH_TENSION = Quantity("X_nc", "Concrete strength effect")
TEMPERATURE = Quantity("X_ns", "Service temperature effect")
EDGE_SHEAR = Quantity("phiV_uc", "Basic edge shear capacity", unit="kN")
STRENGTH_SHEAR = Quantity("X_vc", "Concrete strength effect, shear")
DIRECTION = Quantity("X_vd", "Load direction effect")
PRYOUT = Quantity("phiV_ucp", "Basic pryout capacity", unit="kN")


@formula("X_ne", source="Table 2c")
def edge_effect(e: float, h: float) -> float:
    """Edge distance effect, tension."""
    return min(1, 0.25 + 0.5 * (e / h))


@formula("X_na", source="Table 2d")
def spacing_effect(a: float, h: float) -> float:
    """Anchor spacing effect, tension."""
    return min(1, 0.5 + a / (6 * h))


@formula("X_ve", source="Table 4d")
def edge_and_spacing_effect(c: float, n: float, a: float, e_m: float) -> float:
    """Spacing and edge effect, shear."""
    return (3 * c + (n - 1) * a) / (3 * n * e_m) * sqrt(c / e_m)


@formula("X_vs", source="Table 4f")
def corner_effect(c: float, c_2: float) -> float:
    """Corner effect, shear."""
    return min(1, 0.3 + 0.56 * (c_2 / c))


@formula("k_thin", source="EN 1992-4, 7.2.2.5", safeguard="thin_member")
def thin_member(b: float, c: float) -> float:
    """Thin member."""
    return min(1, sqrt(b / (1.5 * c)))


@formula("l", unit="mm", source="EN 1992-4, 7.2.2.5", is_term=True)
def bearing_length(h: float, d: float) -> float:
    """Bearing length."""
    return min(h, 12 * d)


@formula("l", unit="mm", source="EN 1992-4, 7.2.2.5", is_term=True)
def bearing_length_above_24(h: float) -> float:
    """Bearing length."""
    return min(h, 300)


@formula("theta", unit="°", source="EN 1992-4, 6.2.2.2")
def side_angle(n: float, alpha: float) -> float:
    """Load direction at the side edge."""
    return atan2(abs(cos(alpha)), n * sin(alpha))


@cache
def temperature_row(range_end: float) -> str:
    """The key of a temperature range in Tables 2b-1 and 4e."""
    return str(int(range_end))
