"""How fast each capacity can grow with depth."""

from collections.abc import Sequence

from calculator.engine.families.common.factors import bearing_length, bearing_length_above_24
from calculator.engine.families.common.growth import Growth, Rise, as_a_cone, as_tabled, fastest
from calculator.engine.families.en.edge_shear import standard_edge_shear
from catalogue.sheet import Sheet, Size


def by_bearing_length(sheet: Sheet, size: Size, depths: Sequence[float]) -> Rise:
    """EN 1992-4's edge shear gains most from depth at the nearest edge. A thin member can count that as b / 1.5."""
    d = size.diameter
    c = min(sheet.tables["minima"].value("e_m", size.name), depths[0] / 1.5)
    lengths = (bearing_length(h=h, d=d) if d <= 24 else bearing_length_above_24(h=h) for h in depths)
    return fastest(standard_edge_shear(d=d, l=l, c=c) for l in lengths)


def growth(sheet: Sheet, size: Size, depths: Sequence[float]) -> Growth:
    return Growth(
        bond=as_tabled(sheet, size.name, depths),
        cone=as_tabled(sheet, "cone", depths),
        pryout=as_a_cone(depths),
        edge_shear=by_bearing_length(sheet, size, depths),
    )
