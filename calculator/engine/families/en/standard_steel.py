"""Steel shear as EN 1992-4 gives it (7.2.2.3). Table 5a follows a steelwork rule for bolts, and can be higher."""

from calculator.engine.core.threads import bar_area, stud_area
from catalogue.sheet import Size

SHEAR_STRESS = {"4.6": 144, "5.8": 240, "8.8": 320, "316": 225, "hcr": 225, "500": 180, "300": 138}
"""f_v = k_6 f_u / γ_V, in MPa. Stainless is class 70, and grade 300 bar has its least f_u of 345 (AS/NZS 4671)."""
BAR_BENDING_STRESS = {"500": 360, "300": 230}
"""f_u / γ_V, in MPa."""


def stress_area(size: Size) -> float:
    return stud_area(size.diameter) if size.name.startswith("M") else bar_area(size.diameter)
