"""A case that step 1 has accepted, with every default filled in."""

from dataclasses import dataclass
from typing import Any

from catalogue.sheet import Sheet, Size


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
    tension: float
    shear: float
    shear_angle: float

    def as_json(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in self.__slots__ if name not in ("sheet", "size")}
        return {
            "product": self.sheet.slug,
            "size": self.size.name,
            "diameter": self.size.diameter,
            "hole_diameter": self.size.hole,
            "torque": self.size.torque,
            **values,
        }
