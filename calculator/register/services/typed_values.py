"""Reads what was typed for a record, whichever way it came in."""

from calculator import engine
from calculator.details import DETAIL_FIELDS, MAX_QUANTITY
from calculator.errors import RefusedError


def read_text(raw: object, *, field: str) -> str:
    try:
        return engine.read_text(raw)
    except engine.UnreadableError as cause:
        raise RefusedError(f"{field.replace('_', ' ').capitalize()} {cause}", field=field) from None


def read_orientation(raw: object) -> str:
    """Empty if it is not stated."""
    if not read_text(raw, field="orientation"):
        return ""
    try:
        return str(DETAIL_FIELDS["orientation"].parse(raw))
    except engine.UnreadableError as cause:
        raise RefusedError(f"Orientation {cause}", field="orientation") from None


def read_quantity(raw: object) -> int:
    try:
        quantity = engine.read_whole_number(raw)
    except engine.UnreadableError as cause:
        raise RefusedError(f"Quantity {cause}", field="quantity") from None
    if not 1 <= quantity <= MAX_QUANTITY:
        raise RefusedError(f"Quantity must be from 1 to {MAX_QUANTITY:,}, not {engine.quoted(raw)}.", field="quantity")
    return quantity
