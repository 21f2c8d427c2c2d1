"""How fast each capacity can grow with depth."""

from collections.abc import Sequence

from calculator.engine.families.common.growth import Growth, as_a_cone, as_tabled, fastest, level
from calculator.engine.families.en.growth import by_bearing_length
from catalogue.sheet import Sheet, Size


def growth(sheet: Sheet, size: Size, depths: Sequence[float]) -> Growth:
    """Pryout is the lesser of a tabled value, which depth does not raise, and a multiple of bond or cone."""
    bond = as_tabled(sheet, size.name, depths)
    if sheet.rules["standard"] == "aci":
        cone = as_tabled(sheet, "cone", depths)
        edge_shear = level(depths)
    else:
        cone = as_a_cone(depths)
        edge_shear = by_bearing_length(sheet, size, depths)
    return Growth(bond=bond, cone=cone, pryout=fastest(bond, cone), edge_shear=edge_shear, breaks=size.depths[1:])
