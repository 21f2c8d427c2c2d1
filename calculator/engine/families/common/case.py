"""The case that a data sheet works: one anchor, or one straight row of equal anchors, with loads per anchor."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculator.engine.core.case import Case
from calculator.engine.core.fields import ROW_ONLY
from calculator.engine.core.flat import is_blank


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
    method: str | None = None
    bond_strength: float | None = None
    dense_reinforcement: bool | None = None
    top_edge: float | None = None
    """To a free edge opposite ``edge``. It is no field: a situation sets it, and answers for its limits.

    Only the standard allows for it, alone or within ``lower``.
    """

    def as_json(self) -> dict[str, Any]:
        return marked_as_row(Case.as_json(self))


def is_of_doubtful_kind(values: Mapping[str, object]) -> bool:
    """Dense reinforcement with none of a row's own keys, which is how an unfinished plate may have been stored."""
    return not is_blank(values.get("dense_reinforcement")) and not any(key in values for key in ROW_ONLY)


def marked_as_row(values: Mapping[str, object]) -> dict[str, Any]:
    return {**values, "anchors": None} if is_of_doubtful_kind(values) else dict(values)
