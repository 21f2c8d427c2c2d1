"""Reads one part of a plate's inputs, whatever state the others are in."""

from collections.abc import Mapping
from typing import Any, cast

from calculator.designing.editors.plate_patterns import with_coordinates
from calculator.engine import PLATE, PLATE_FIELDS, Field, PlateCase, UnreadableError, exact, within_bounds

Point = tuple[float, float]


def read_value(typed: Mapping[str, str], name: str, fields: Mapping[str, Field] = PLATE_FIELDS) -> Any:
    """None if it is empty or cannot be read."""
    text = typed.get(name, "").strip()
    try:
        return within_bounds(fields[name], fields[name].parse(text)) if text else None
    except UnreadableError:
        return None


def read_part(typed: Mapping[str, object], *names: str) -> PlateCase:
    """A case of these inputs alone."""
    return cast(PlateCase, PLATE.read(PLATE.from_flat({name: typed.get(name, "") for name in names})))


def read_anchors(typed: Mapping[str, str]) -> tuple[Point, ...]:
    return read_part(with_coordinates(typed), "positions").positions or ()


def millimetres(length: float) -> str:
    """The result of a sum, without the last bits that floating point adds."""
    return exact(round(length, 8))
