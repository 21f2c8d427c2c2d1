"""An anchor's steel by EN 1992-4, from its grade's strengths."""

from calculator.engine.core.fields import STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.threads import bar_area, thread_area
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working

_FACTORS = "EN 1992-4, Table 4.1"
_SHEAR = "EN 1992-4, 7.2.2.3"

STRENGTHS = {
    "4.6": (240, 400),
    "5.8": (400, 500),
    "8.8": (640, 800),
    "316": (450, 700),
    "hcr": (450, 700),
    "500": (500, 540),
}
"""f_y and f_u, in MPa."""
_LARGE_STAINLESS = (210, 500)

YIELD = Quantity("f_y", "Yield strength", unit="MPa")
ULTIMATE = Quantity("f_u", "Tensile strength", unit="MPa")
SHEAR_SHARE = Quantity("k_6", "Shear strength factor", source=_SHEAR)


@formula("phiN_us", unit="kN", source="EN 1992-4, 7.2.1.3")
def tension_by_grade(A_s: float, f_u: float, f_y: float) -> float:
    """Design steel tension capacity."""
    return A_s * f_u / (1000 * max(1.4, 1.2 * f_u / f_y))


@formula("gamma_V", source=_FACTORS)
def shear_factor(f_u: float, f_y: float) -> float:
    """Partial factor for steel in shear."""
    return max(1.25, f_u / f_y)


@formula("V_s", unit="kN", source=_SHEAR)
def shear_by_grade(k_6: float, A_s: float, f_u: float, gamma_V: float) -> float:
    """Steel shear capacity."""
    return k_6 * A_s * f_u / (1000 * gamma_V)


@formula("f", unit="MPa", source=_SHEAR)
def stress_in_bending(f_u: float, gamma_V: float) -> float:
    """Design stress in bending."""
    return f_u / gamma_V


STATIC_SHEAR = shear_by_grade.named("V_static", "Steel shear capacity, static")
"""For where a seismic value may be the lesser."""


def stress_area(fixing: Fixing) -> float:
    d = fixing.size.diameter
    return thread_area(d) if fixing.sheet.kind == "stud" else bar_area(d)


def steel_tension(fixing: Fixing, working: Working) -> float:
    f_y, f_u = strengths(fixing, working)
    return tension_by_grade.apply(working, A_s=stress_area(fixing), f_u=f_u, f_y=f_y)


def static_shear(fixing: Fixing, working: Working, shown_as: Formula = shear_by_grade) -> tuple[float, float]:
    """The capacity, and the partial factor in it."""
    f_y, f_u = strengths(fixing, working)
    gamma_V = _partial_factor(f_y, f_u, working)
    if f_u <= 500:
        k_6 = working.state(SHEAR_SHARE, 0.6, "The tensile strength is no more than 500 MPa.")
    else:
        k_6 = working.state(SHEAR_SHARE, 0.5, "The tensile strength is above 500 MPa.")
    return shown_as.apply(working, k_6=k_6, A_s=stress_area(fixing), f_u=f_u, gamma_V=gamma_V), gamma_V


def bending_stress(fixing: Fixing, working: Working) -> float:
    """It follows the shear capacity, whose working has the strengths and the partial factor."""
    f_y, f_u = strengths(fixing, UNLOGGED)
    return stress_in_bending.apply(working, f_u=f_u, gamma_V=_partial_factor(f_y, f_u, UNLOGGED))


def strengths(fixing: Fixing, working: Working) -> tuple[float, float]:
    """Assessments take stainless rod above M24 as class 50. A data sheet's is class 70 in every size."""
    f_y, f_u = STRENGTHS[fixing.steel]
    because = f"{STEELS[fixing.steel]}."
    if fixing.steel in ("316", "hcr") and fixing.size.diameter > 24 and fixing.sheet.assessment:
        f_y, f_u = _LARGE_STAINLESS
        because = "Stainless steel above M24 is taken as property class 50."
    return working.state(YIELD, f_y, because), working.state(ULTIMATE, f_u, because)


def _partial_factor(f_y: float, f_u: float, working: Working) -> float:
    if f_y / f_u <= 0.8:
        return shear_factor.apply(working, f_u=f_u, f_y=f_y)
    return working.state(shear_factor, 1.5, "The yield strength is above 0.8 of the tensile strength.")
