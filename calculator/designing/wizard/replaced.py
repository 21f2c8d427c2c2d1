"""The anchor that a design had before another took its place, and what the change gives up."""

import json
from collections.abc import Mapping

from anchorsite.accounts.models import User
from calculator.designing.services import advice
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.options import as_apply
from calculator.engine import CHOSEN, FIELDS, Qualities, RowCase, losses

REPLACED = "replaced_anchor"
"""The key under which a design that has no entry yet remembers the anchor that advice took away."""


def anchor_text(design: Design) -> str:
    return as_apply({name: design.typed[name] for name in CHOSEN if name in design.typed})


def read_anchor(text: str) -> dict[str, str]:
    """The product, size, steel and depth that a button or a hidden input holds. Damaged text holds none."""
    try:
        values = json.loads(text)
    except (ValueError, RecursionError):
        return {}
    if not isinstance(values, Mapping):
        return {}
    return {name: values[name] for name in CHOSEN if isinstance(values.get(name), str)}


def qualities_with(design: Design, anchor: Mapping[str, str]) -> Qualities:
    """Of the design with that anchor in place of its own. A plate's layout and loads bear on none of them."""
    others = {name: text for name, text in design.inputs.items() if name in FIELDS and name not in CHOSEN}
    return Qualities.of(RowCase.from_json(others | dict(anchor)), design.catalogue)


def remembering(design: Design, anchor: str) -> dict[str, str]:
    """What to add to a design as advice takes something away. The first anchor stays, so that losses add up."""
    return {REPLACED: design.typed.get(REPLACED, anchor)}


def losses_before_saving(design: Design, user: User) -> list[str]:
    """Against the entry as it is saved, or else against the anchor that advice replaced."""
    entry_id = design.number("entry")
    had = advice.saved_qualities(user, entry_id, design.catalogue) if entry_id else None
    if had is None and REPLACED in design.typed:
        had = qualities_with(design, read_anchor(design.typed[REPLACED]))
    if had is None:
        return []
    return losses(had, Qualities.of(design.case, design.catalogue), design.typed.get("country", ""))
