"""How fast each capacity can grow with depth."""

from collections.abc import Sequence

from calculator.engine.families.common.growth import Growth, as_tabled, level
from catalogue.sheet import Sheet, Size


def growth(sheet: Sheet, size: Size, depths: Sequence[float]) -> Growth:
    tension = as_tabled(sheet, size.name, depths)
    return Growth(bond=tension, cone=tension, pryout=tension, edge_shear=level(depths))
