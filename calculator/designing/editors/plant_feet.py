"""A unit's feet as a footprint, in place of typed coordinates. The case itself holds only coordinates."""

from collections.abc import Mapping

from calculator.engine import Field, UnreadableError, choice_field, exact, length_field, within_bounds

FEET, LAYOUT = "plant_feet", "plant_feet_layout"
SPANS = ("plant_feet_x", "plant_feet_y")
_ALONG_X = {"4": 2, "6": 3, "8": 4}
"""By the number of feet, how many stand in each of the two lines."""
_FIELDS = (
    choice_field(
        LAYOUT,
        "Feet",
        "Coordinates are from the foot at the bottom left of the plan.",
        {"4": "Four, at the corners", "6": "Six, in two lines", "8": "Eight, in two lines", "": "Typed coordinates"},
        {},
    ),
    length_field(SPANS[0], "Footprint along x", "", "Between the centres of the outer feet."),
    length_field(SPANS[1], "Footprint along y", "", "Between the centres of the two lines of feet."),
)
FOOTPRINT_FIELDS: Mapping[str, Field] = {field.name: field for field in _FIELDS}


def has_footprint(typed: Mapping[str, str]) -> bool:
    return typed.get(LAYOUT, "") in _ALONG_X


def footprint_faults(typed: Mapping[str, str]) -> dict[str, str]:
    faults = {}
    for name in SPANS if has_footprint(typed) else ():
        try:
            _span(typed, name)
        except UnreadableError as cause:
            faults[name] = f"{FOOTPRINT_FIELDS[name].label} {cause}"
    return faults


def feet_text(typed: Mapping[str, str]) -> str:
    """A footprint that cannot be read is kept as typed, and refuses the case."""
    if not has_footprint(typed):
        return typed.get(FEET, "")
    if footprint_faults(typed):
        return " by ".join(typed.get(name, "?") for name in SPANS)
    along = _ALONG_X[typed[LAYOUT]]
    length, width = (_span(typed, name) for name in SPANS)
    return "\n".join(
        f"{exact(round(length * i / (along - 1), 3))}, {exact(y)}" for y in (0, width) for i in range(along)
    )


def as_footprint(text: str) -> dict[str, str]:
    """The inputs that give exactly these feet, if any do."""
    lines = text.splitlines()
    length, _, width = lines[-1].partition(", ") if lines else ("", "", "")
    typed = {LAYOUT: str(len(lines)), SPANS[0]: length, SPANS[1]: width}
    return typed | {FEET: ""} if has_footprint(typed) and feet_text(typed) == text else {}


def _span(typed: Mapping[str, str], name: str) -> float:
    field = FOOTPRINT_FIELDS[name]
    if not typed.get(name, "").strip():
        raise UnreadableError("is required.")
    span = float(within_bounds(field, field.parse(typed[name])))
    if span < 100:
        raise UnreadableError(f"{field.with_unit(span)} looks like metres. Give it in mm.")
    return span
