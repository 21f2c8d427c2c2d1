"""The case that a data sheet works: one anchor, or one straight row of equal anchors, with loads per anchor."""

from dataclasses import dataclass

from calculator.engine.core.case import Case


@dataclass(frozen=True, slots=True, kw_only=True)
class RowCase(Case):
    kind_name = "row"

    fixture_thickness: float | None = None
    anchors: int | None = None
    spacing: float | None = None
    edge: float | None = None
    side_edge: float | None = None
    tension: float | None = None
    shear: float | None = None
    shear_angle: float | None = None
