"""Moves one side of a plate. Its centre moves half as far, and all that is measured from there is converted."""

from collections.abc import Mapping

from calculator.designing.editors.plate_edges import CENTRE_EDGES, SIDES
from calculator.designing.editors.plate_load_point import AT_SECTION, restated, section_centre
from calculator.designing.editors.plate_numbers import millimetres, read_anchors, read_part, read_value
from calculator.designing.editors.plate_patterns import PATTERN_FIELDS
from calculator.designing.editors.plate_section import CENTRE, RIGID, SECTION_INPUTS, shown_choice
from calculator.engine import PLATE_FIELDS, UNFACTORED, Field, UnreadableError, within_bounds
from calculator.errors import RefusedError

GROW_BY = Field("grow_by", "The amount", "", unit="mm", bounds=(-5000, 5000))
_SIZES = ("plate_width", "plate_length")


def grown(typed: Mapping[str, str], side: str, amount: str) -> dict[str, str]:
    """The changes, after which anchors, edges, section and loads are where they were on the concrete."""
    axis, sense = SIDES[side]
    growth = _read_growth(amount)
    _refuse_unreadable(typed, _SIZES[axis])
    size = read_value(typed, _SIZES[axis]) + growth
    if size <= 0:
        raise RefusedError(f"The plate is only {typed[_SIZES[axis]]} mm that way.")
    shift = sense * growth / 2
    x, y = (shift, 0.0) if axis == 0 else (0.0, shift)
    # Naming the two settings says that the changes are in the terms of the inputs, and need no more converting.
    changes = {name: typed.get(name, "") for name in ("edges_from", "loads_at")} | {_SIZES[axis]: millimetres(size)}
    if anchors := read_anchors(typed):
        lines = (f"{millimetres(at[0] - x)}, {millimetres(at[1] - y)}" for at in anchors)
        changes |= dict.fromkeys(PATTERN_FIELDS, "") | {"positions": "\n".join(lines)}
    for other, (other_axis, other_sense) in SIDES.items():
        if other_axis == axis and (edge := read_value(typed, f"edge_{other}")) is not None:
            changes[f"edge_{other}"] = millimetres(edge - other_sense * shift)
    has_section = shown_choice(typed) != RIGID or any(typed.get(name) for name in SECTION_INPUTS)
    if has_section:
        centre = millimetres(section_centre(typed)[axis] - shift)
        changes[CENTRE[axis]] = "" if centre == "0" else centre
    if has_section and (typed.get("loads_at") == AT_SECTION or section_centre(typed) == (0, 0)):
        return changes | {"loads_at": AT_SECTION}
    return changes | restated(typed, (x, y))


def _read_growth(amount: str) -> float:
    try:
        growth = float(within_bounds(GROW_BY, GROW_BY.parse(amount))) if amount.strip() else 0
    except UnreadableError as cause:
        raise RefusedError(f"{GROW_BY.label} {cause}") from None
    if not growth:
        raise RefusedError("Say by how much, in mm.")
    return growth


def _refuse_unreadable(typed: Mapping[str, str], size: str) -> None:
    """What cannot be read cannot be converted, and would be measured from the wrong centre once it was corrected."""
    given = [name for name in (*CENTRE_EDGES, *CENTRE) if typed.get(name, "").strip()]
    faulty = [name for name in (size, *given) if read_value(typed, name) is None]
    if (typed.get("pattern") or typed.get("positions", "").strip()) and not read_anchors(typed):
        faulty.append("positions")
    faulty += [name for name in ("loads", UNFACTORED) if read_part(typed, name).problems]
    if faulty:
        raise RefusedError(f"Complete or correct this first: {PLATE_FIELDS[faulty[0]].label.lower()}.")
