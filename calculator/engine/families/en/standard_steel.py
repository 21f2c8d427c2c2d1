"""Steel shear as EN 1992-4 gives it (7.2.2.3). Table 5a follows a steelwork rule for bolts, and can be higher."""

from calculator.engine.core.threads import bar_area, thread_area
from catalogue.sheet import Size

SHEAR_STRESS = {"4.6": 144, "5.8": 240, "8.8": 320, "316": 225, "hcr": 225, "500": 180, "300": 138}
"""f_v = k_6 f_u / γ_V, in MPa. Stainless is class 70, and grade 300 bar has its least f_u of 345 (AS/NZS 4671)."""
BAR_BENDING_STRESS = {"500": 360, "300": 230}
"""f_u / γ_V, in MPa."""
_STUD_AREAS = {"M10": 52.8, "M12": 78.5, "M16": 153.9, "M20": 232.4, "M24": 336.5, "M30": 561}
"""mm², in every grade, as behind Table 3a. A size that no shipped sheet has takes its thread's area."""


def stress_area(size: Size) -> float:
    if size.name.startswith("M"):
        return _STUD_AREAS.get(size.name) or thread_area(size.diameter)
    return bar_area(size.diameter)
