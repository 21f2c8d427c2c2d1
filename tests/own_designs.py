"""Designs with the made-up example epoxy."""

from tests.records import PLATE

OWN_ROW = {
    "mark": "A1",
    "product": "example-epoxy",
    "size": "M16",
    "steel": "8.8",
    "depth": 125,
    "concrete_strength": 20,
    "cracked": True,
    "member_thickness": 250,
    "max_temperature": 40,
    "sustained": False,
    "tension": 20,
}
OWN_PLATE = PLATE | {
    "product": "example-epoxy",
    "steel": "8.8",
    "max_temperature": 40,
    "seismic_category": "C2",
    "filled_holes": True,
    "loads": [
        {"name": "Canopy", "N": 30, "seismic": False, "sustained": 0.25},
        {"name": "Sway", "N": 25, "Vx": 18, "seismic": True, "sustained": 0},
    ],
}
