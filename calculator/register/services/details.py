"""Reads what was typed for a record, whichever way it came in."""

from calculator.engine.core import parsing
from calculator.errors import RefusedError

MOST_ANCHORS = 1_000_000


def read_text(raw: object, *, field: str) -> str:
    try:
        return parsing.read_text(raw)
    except parsing.UnreadableError as cause:
        raise RefusedError(f"{field.replace('_', ' ').capitalize()} {cause}", field=field) from None


def read_quantity(raw: object) -> int:
    try:
        quantity = parsing.read_whole_number(raw)
    except parsing.UnreadableError as cause:
        raise RefusedError(f"Quantity {cause}", field="quantity") from None
    if not 1 <= quantity <= MOST_ANCHORS:
        raise RefusedError(f"Quantity must be from 1 to {MOST_ANCHORS:,}, not {parsing.quoted(raw)}.", field="quantity")
    return quantity
