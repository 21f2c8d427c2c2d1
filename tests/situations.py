"""One case of each situation, each of which passes."""

CONCRETE = {"concrete_strength": 32, "cracked": True, "member_thickness": 250}
ANCHOR = {"product": "reo502-xtrem", "size": "M12", "depth": 110}
PLATE = {
    "plate": {"width": 180, "length": 180, "thickness": 16},
    "positions": [[-60, -60], [60, -60], [-60, 60], [60, 60]],
}
POST = {"type": "barrier", "mounting": "top", "height": 1000, "spacing": 1200, "line_load": 0.75}
ANGLE = {"type": "ledger", "permanent": 5, "imposed": 4, "eccentricity": 50, "heel": 75}
UNIT = {
    "type": "plant",
    "weight": 10,
    "height": 900,
    "feet": [[50, 50], [1150, 50], [50, 750], [1150, 750]],
    "horizontal": 1,
    "prying": 1,
}
WELLINGTON = {"code": "NZS 1170.5", "Z": 0.4, "soil": "C", "level": 3000, "building_height": 20000}
SEISMIC_ANCHOR = {"product": "epcon-c6-plus-seismic", "size": "M16", "depth": 125}

BARRIER = {"mark": "B1", **ANCHOR, **CONCRETE, **PLATE, "edges": {"bottom": 150}, "situation": POST}
LEDGER = {"mark": "L1", **ANCHOR, **CONCRETE, "anchors": 6, "spacing": 400, "edge": 200, "situation": ANGLE}
PLANT = {"mark": "E1", **SEISMIC_ANCHOR, **CONCRETE, "situation": UNIT}
PLANT_BASE = {
    **{"mark": "E2", **SEISMIC_ANCHOR, **CONCRETE, **PLATE},
    "situation": UNIT | {"horizontal": WELLINGTON, "centre": [700, 400], "vertical": 0.2},
}
CROWDED_BARRIER = BARRIER | {
    **SEISMIC_ANCHOR,
    "concrete_strength": 60,
    "plate": {"width": 240, "length": 240, "thickness": 25},
    "positions": [[-90, -90], [90, -90], [-90, 90], [90, 90]],
    "column": {"shape": "box", "width": 75, "length": 75, "weld": 6},
    "edges": {"bottom": 200, "left": 300},
    "situation": POST | {"wind_pressure": 1.5, "weight": 0.4},
}
"""It has more inputs and notes than page one can hold beside a drawing of full size."""
EACH = {"barrier": BARRIER, "ledger": LEDGER, "plant": PLANT, "plant_base": PLANT_BASE}


def changed(case, **values):
    """With other values in its situation. None leaves one out."""
    return case | {
        "situation": {key: value for key, value in (case["situation"] | values).items() if value is not None}
    }
