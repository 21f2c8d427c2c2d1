"""What a barrier's post is asked, and the presets for its loads."""

from calculator.engine.core.case import Problem
from calculator.engine.core.fields import choice_field, length_field
from calculator.engine.situations.situation import (
    LEAST_LENGTH,
    Preset,
    Presets,
    Values,
    declare,
    fault,
    in_metres,
    load_field,
    long_length,
)

TOP, FACE = "top", "face"
POINT_LOAD = 0.6
"""kN."""
VERTICAL_LOAD = 0.75
"""kN/m."""

FIELDS = declare(
    "barrier",
    choice_field(
        "mounting",
        "Mounting",
        "On top, outward is −y, towards the plan's bottom edge. On a face, y is up and outward pulls the plate off.",
        {TOP: "On top of a slab", FACE: "On a wall or slab edge"},
        {FACE: ("side", "fascia")},
    ),
    long_length(
        "height",
        "Rail height",
        "H",
        "To the top rail: from the concrete on top of a slab, and from the centre of the section on a face.",
    ),
    long_length(
        "spacing",
        "Post spacing",
        "s",
        "The width of barrier that a post carries. A continuous rail can put up to a quarter more on a post.",
    ),
    length_field("offset", "Post offset", "e", "From the concrete's face to the post's centre. For a face only."),
    load_field("line_load", "Line load", "q", "kN/m", "Unfactored, across the top rail."),
    load_field("point_load", "Point load", "P", "kN", "Unfactored, at the top rail.", "0.6 kN"),
    load_field(
        "vertical_load",
        "Vertical load",
        "q_v",
        "kN/m",
        "Unfactored, down on the top rail.",
        "The line load, up to 0.75 kN/m",
    ),
    load_field("infill_pressure", "Infill pressure", "p", "kPa", "Unfactored.", "None"),
    load_field("wind_pressure", "Wind pressure", "w", "kPa", "Ultimate, on the infill's gross area.", "None"),
    length_field("infill_height", "Infill height", "h_i", "Down from the top rail.", if_empty="The rail height"),
    load_field("weight", "Barrier weight", "g", "kN/m", "Of each metre of barrier, with its posts.", "None"),
)


def _occupancy(label: str, line_load: float, infill_pressure: float, point_load: float) -> Preset:
    return Preset(label, {"line_load": line_load, "infill_pressure": infill_pressure, "point_load": point_load})


OCCUPANCIES = Presets(
    "Occupancy",
    "After AS/NZS 1170.1, Table 3.3. Confirm the figures against the standard.",
    {
        "dwelling": _occupancy("Inside one dwelling", 0.35, 0.5, 0.6),
        "office": _occupancy("Other homes, offices, stairs and balconies", 0.75, 1.0, 0.6),
        # These two take the infill's point load at the rail.
        "retail": _occupancy("Tables or fixed seats, retail, car park walkways", 1.5, 1.5, 1.5),
        "crowd": _occupancy("Crowds", 3.0, 1.5, 1.5),
    },
)


def faults(values: Values) -> list[Problem]:
    found = in_metres(FIELDS["infill_height"], values.get("infill_height"), LEAST_LENGTH)
    found += in_metres(FIELDS["offset"], values.get("offset"), 1)
    if values.get("mounting") == FACE and "offset" not in values:
        found.append(fault(FIELDS["offset"], "is required on a wall or slab edge.", missing=True))
    return found


def defaults(values: Values) -> Values:
    return {
        "point_load": POINT_LOAD,
        "vertical_load": min(values["line_load"], VERTICAL_LOAD),
        "infill_pressure": 0.0,
        "wind_pressure": 0.0,
        "infill_height": values["height"],
        "weight": 0.0,
    }


def unused(values: Values) -> dict[str, str]:
    idle = {}
    if values["mounting"] == TOP and "offset" in values:
        idle["offset"] = "Not used: a post on top of a slab has no offset."
    if "infill_height" in values and not (values.get("infill_pressure") or values.get("wind_pressure")):
        idle["infill_height"] = "Not used: there is no pressure on the infill."
    return idle
