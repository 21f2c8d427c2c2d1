"""One M16, 125 deep and 100 from an edge, under 14 kN of shear: 0.98 by its data sheet, and 1.15 by the standard."""

EDGE_ROW = {
    **{"mark": "A1", "product": "reo502-xtrem", "size": "M16", "depth": 125, "concrete_strength": 32},
    **{"cracked": True, "member_thickness": 250, "edge": 100, "shear": 14},
}
