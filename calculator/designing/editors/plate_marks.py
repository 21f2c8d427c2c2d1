"""The earthquake tick and the sustained share beside each typed load case.

The typed lines hold the truth. A page says how it drew the ticks, and what was changed since is written into the lines.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calculator.engine import NO_CATEGORY, Json, Load, as_text, to_flat

DRAWN = "marks_drawn"


class Mark(NamedTuple):
    is_earthquake: bool
    share: str


def is_earthquake(load: Load, category: str) -> bool:
    return category != NO_CATEGORY if load.seismic is None else load.seismic


def marks_shown(loads: Sequence[Load], category: str) -> Json:
    """The context of the table."""
    rows = [(_key(load), load.name, _mark(load, category)) for load in loads]
    return {
        "rows": rows,
        "drawn": json.dumps({"category": category, "marks": {key: mark for key, _, mark in rows}}),
        "earthquakes": sum(mark.is_earthquake for *_, mark in rows),
        "shares": sum(bool(mark.share) for *_, mark in rows),
    }


def marked_lines(loads: Sequence[Load], category: str, data: Mapping[str, Any]) -> str | None:
    """The lines with the ticks and shares that a form sent. None if they need no change."""
    drawn_category, drawn = _read_drawn(str(data.get(DRAWN, "")))
    sent = {key: Mark(f"quake_{key}" in data, str(data.get(f"share_{key}", "")).strip()) for key in drawn}
    has_new_tick = any(sent[key].is_earthquake != mark.is_earthquake for key, mark in drawn.items())
    has_new_category = drawn_category == NO_CATEGORY != category and any(mark.is_earthquake for mark in drawn.values())
    # Someone who has sorted the cases means the others to stay as they are shown, whatever the category becomes.
    is_sorted = has_new_tick or has_new_category
    marked = []
    for load in loads:
        values = load.as_json()
        if (key := _key(load)) in drawn:
            if sent[key].is_earthquake != drawn[key].is_earthquake or (is_sorted and load.seismic is None):
                values["seismic"] = sent[key].is_earthquake
            if sent[key].share != drawn[key].share:
                values["sustained"] = sent[key].share or None
        marked.append(values)
    if marked == [load.as_json() for load in loads]:
        return None
    return "\n".join(map(_line, marked))


def _line(load: Json) -> str:
    """The share goes in as it was typed, so that the engine judges it and a bad one is not lost."""
    share = load.get("sustained")
    line = to_flat({"loads": [load | {"sustained": None}]})["loads"]
    if share is None:
        return line
    cell = f"sustained {' '.join(as_text(share).split())}"
    if set(cell) & set(',;"'):
        cell = '"' + cell.replace('"', '""') + '"'
    return f"{line}, {cell}"


def _mark(load: Load, category: str) -> Mark:
    return Mark(is_earthquake(load, category), "" if load.sustained is None else as_text(load.sustained))


def _key(load: Load) -> str:
    """By name, so that a tick stays with its case when lines are added or moved."""
    return hashlib.sha256(ascii(load.name).encode()).hexdigest()[:12]


def _read_drawn(text: str) -> tuple[str, dict[str, Mark]]:
    try:
        drawn = json.loads(text)
        return drawn["category"], {key: Mark(bool(tick), str(share)) for key, (tick, share) in drawn["marks"].items()}
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return "", {}
