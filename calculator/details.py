"""What an entry holds beside its case: where the fixing is, where it is drawn, and how many anchors there are."""

from collections.abc import Mapping

from calculator.engine import Field, read_text, read_whole_number

MAX_QUANTITY = 1_000_000

DETAIL_FIELDS: Mapping[str, Field] = {
    "location": Field("location", "Location", "Where it is.", kind="text", parser=read_text),
    "drawing_reference": Field(
        "drawing_reference", "Drawing reference", "Where it is drawn.", kind="text", parser=read_text
    ),
    "quantity": Field(
        "quantity", "Quantity", "Anchors in all.", kind="whole", bounds=(1, MAX_QUANTITY), parser=read_whole_number
    ),
}
DETAILS = ("mark", *DETAIL_FIELDS)
"""The names of all that labels an entry. The mark is declared with the fields of a case, which also holds it."""
TEXT_DETAILS = ("mark", *(name for name, field in DETAIL_FIELDS.items() if field.kind == "text"))
"""All but the quantity."""
