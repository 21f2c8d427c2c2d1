"""Common Australian and New Zealand steel sections by name, with their overall dimensions in mm.

Hollow sections are those of AS/NZS 1163, and beams, columns and flats those of AS/NZS 3679.1. No check uses a wall's
thickness, so a hollow section is named without it.
"""

from collections.abc import Mapping
from typing import NamedTuple


class Section(NamedTuple):
    """It stands with its depth along y."""

    name: str
    shape: str
    """A key of the engine's ``SHAPES``."""
    width: float
    length: float | None
    """A round section has none: its width is its diameter."""


_SHS = (40, 50, 65, 75, 89, 90, 100, 125, 150, 200, 250, 300)
_RHS = (
    (50, 25), (65, 35), (75, 50), (100, 50), (125, 75), (150, 50), (150, 100), (200, 100), (250, 150), (300, 200),
)  # fmt: skip
_CHS = (33.7, 42.4, 48.3, 60.3, 76.1, 88.9, 101.6, 114.3, 139.7, 165.1, 168.3, 219.1, 273.1, 323.9)
_FLATS = (
    (50, 10), (50, 12), (65, 10), (65, 12), (65, 16), (75, 10), (75, 12), (75, 16), (100, 10), (100, 12), (100, 16),
    (100, 20), (150, 10), (150, 12),
)  # fmt: skip
# The depth, then the flange's width.
_UB = {
    "150UB14.0": (150, 75), "150UB18.0": (155, 75),
    "180UB16.1": (173, 90), "180UB18.1": (175, 90), "180UB22.2": (179, 90),
    "200UB18.2": (198, 99), "200UB22.3": (202, 133), "200UB25.4": (203, 133), "200UB29.8": (207, 134),
    "250UB25.7": (248, 124), "250UB31.4": (252, 146), "250UB37.3": (256, 146),
    "310UB32.0": (298, 149), "310UB40.4": (304, 165), "310UB46.2": (307, 166),
    "360UB44.7": (352, 171), "360UB50.7": (356, 171), "360UB56.7": (359, 172),
    "410UB53.7": (403, 178), "410UB59.7": (406, 178),
    "460UB67.1": (454, 190), "460UB74.6": (457, 190), "460UB82.1": (460, 191),
    "530UB82.0": (528, 209), "530UB92.4": (533, 209),
    "610UB101": (602, 228), "610UB113": (607, 228), "610UB125": (612, 229),
}  # fmt: skip
_UC = {
    "100UC14.8": (97, 99),
    "150UC23.4": (152, 152), "150UC30.0": (158, 153), "150UC37.2": (162, 154),
    "200UC46.2": (203, 203), "200UC52.2": (206, 204), "200UC59.5": (210, 205),
    "250UC72.9": (254, 254), "250UC89.5": (260, 256),
    "310UC96.8": (308, 305), "310UC118": (315, 307), "310UC137": (321, 309), "310UC158": (327, 311),
}  # fmt: skip

SECTIONS_BY_FAMILY: Mapping[str, tuple[Section, ...]] = {
    "Square hollow (SHS)": tuple(Section(f"{side} × {side} SHS", "box", side, side) for side in _SHS),
    "Rectangular hollow (RHS)": tuple(Section(f"{depth} × {width} RHS", "box", width, depth) for depth, width in _RHS),
    "Circular hollow (CHS)": tuple(Section(f"{diameter} CHS", "round", diameter, None) for diameter in _CHS),
    "Universal beams (UB)": tuple(Section(name, "i", width, depth) for name, (depth, width) in _UB.items()),
    "Universal columns (UC)": tuple(Section(name, "i", width, depth) for name, (depth, width) in _UC.items()),
    "Flats": tuple(Section(f"{depth} × {width} flat", "box", width, depth) for depth, width in _FLATS),
}
SECTIONS: Mapping[str, Section] = {each.name: each for family in SECTIONS_BY_FAMILY.values() for each in family}
