"""A case that step 1 has accepted, with every default filled in."""

from dataclasses import dataclass
from typing import Any

from calculator.engine.core.fields import NO_CATEGORY
from catalogue.sheet import Sheet, Size

_NOT_IN_JSON = ("sheet", "size", "seismic_category", "filled_holes", "for_earthquake", "by_standard")
_ONLY_IF_SET = ("top_edge", "bond_strength")


@dataclass(slots=True, kw_only=True)
class Fixing:
    sheet: Sheet
    size: Size
    steel: str
    finish: str
    depth: float
    fixture_thickness: float
    concrete_strength: float
    cracked: bool
    member_thickness: float
    hole: str
    max_temperature: float
    """The end of the product's temperature range that covers the case."""
    sustained: bool
    anchors: int
    spacing: float
    """0 for a single anchor."""
    edge: float | None
    side_edge: float | None
    top_edge: float | None = None
    """Of a row, opposite its ``edge``."""
    tension: float
    shear: float
    shear_angle: float
    seismic_category: str = NO_CATEGORY
    """That in force: the case's, or else its product's default."""
    filled_holes: bool = False
    for_earthquake: bool = False
    """Whether it is checked under an earthquake load. A plate may have a category, and yet only static loads."""
    by_standard: bool = False
    """Set for a seismic product that is checked by EN 1992-4, where its own sheet's notes on inputs do not hold."""
    bond_strength: float | None = None
    """Only of a bar that is designed as reinforcement."""

    def as_json(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in self.__slots__ if name not in _NOT_IN_JSON}
        for name in _ONLY_IF_SET:
            if values[name] is None:
                del values[name]
        return {
            "product": self.sheet.slug,
            "size": self.size.name,
            "diameter": self.size.diameter,
            "hole_diameter": self.size.hole,
            "torque": self.size.torque,
            **values,
        }
