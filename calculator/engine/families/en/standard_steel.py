"""Steel shear as EN 1992-4 gives it (7.2.2.3). Table 5a follows a steelwork rule for bolts, and can be higher."""

from math import pi

from catalogue.sheet import Size

SHEAR_STRESS = {"5.8": 240, "8.8": 320, "316": 225, "500": 180}
"""f_v, in MPa."""
_STUD_AREAS = {"M10": 52.8, "M12": 78.5, "M16": 153.9, "M20": 232.4, "M24": 336.5, "M30": 561}
"""mm², in every grade, as behind Table 3a."""


def stress_area(size: Size) -> float:
    return _STUD_AREAS[size.name] if size.name.startswith("M") else pi * size.diameter**2 / 4
