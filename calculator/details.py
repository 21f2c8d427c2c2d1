"""What an entry holds beside its case: where the fixing is, how many anchors there are, and the engineer's notes."""

from collections.abc import Mapping
from typing import Any

from calculator.engine import Field, choice_field, read_text, read_whole_number

MAX_QUANTITY = 1_000_000
ORIENTATIONS = {"floor": "Floor", "wall": "Wall", "overhead": "Overhead"}

DETAIL_FIELDS: Mapping[str, Field] = {
    "location": Field("location", "Location", "Where it is.", kind="text", parser=read_text),
    "drawing_reference": Field(
        "drawing_reference", "Drawing reference", "Where it is drawn.", kind="text", parser=read_text
    ),
    "quantity": Field(
        "quantity", "Quantity", "Anchors in all.", kind="whole", bounds=(1, MAX_QUANTITY), parser=read_whole_number
    ),
    "orientation": choice_field(
        "orientation",
        "Orientation",
        "The face that is drilled. It is for the installer, and does not change the check.",
        ORIENTATIONS,
        {"floor": ("down", "downward", "downwards"), "overhead": ("up", "upward", "upwards", "soffit", "ceiling")},
    ),
    "notes": Field(
        "notes",
        "Engineer's notes",
        "Printed on the sheet: where the loads came from, and what was assumed.",
        kind="text",
        parser=read_text,
    ),
}
DETAILS = ("mark", *DETAIL_FIELDS)
"""The names of all that labels an entry. The mark is declared with the fields of a case, which also holds it."""
TEXT_DETAILS = ("mark", *(name for name, field in DETAIL_FIELDS.items() if field.kind == "text"))
"""Those that are free text."""


def to_store(details: Mapping[str, Any]) -> dict[str, Any]:
    """A revision holds an orientation and notes only if it has them, as one of release 0.1.0 never does."""
    return {name: value for name, value in details.items() if value or name not in ("orientation", "notes")}


def all_details(stored: Mapping[str, Any]) -> dict[str, Any]:
    """A revision's details, with an empty text for any that it does not hold."""
    return {name: stored.get(name, "") for name in DETAILS}
