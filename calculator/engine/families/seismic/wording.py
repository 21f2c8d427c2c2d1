"""What the sheet says in words: safeguards, what is not checked, and inputs that have no effect."""

from calculator.engine.core.display import exact
from calculator.engine.core.fields import BY_SHEET
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.safeguard import Safeguard
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.seismic.steel_shear import finish_matters

_EN_EDGE = "EN 1992-4, 7.2.2.5"

SAFEGUARDS = (
    Safeguard(
        "corner_tension",
        "Corner, tension",
        "The sheet allows for one edge, but a second also cuts the breakout.",
        "ACI 318, 17.6.2 and 17.6.5; EN 1992-4, 7.2.1.4 and 7.2.1.6",
    ),
    Safeguard(
        "long_row",
        "Row of more than two",
        "The sheet's spacing factor is for a pair, but inner anchors lose area on both sides.",
        "EN 1992-4, 7.2.1.6",
    ),
    Safeguard(
        "cone_check",
        "Concrete cone",
        "The sheet checks bond alone here, but the cone is weaker.",
        "ACI 318, 17.5.1.2; EN 1992-4, 7.2.1.4 and Table C.3",
    ),
    Safeguard(
        "breakout_limit",
        "Basic edge breakout",
        "At this edge distance and depth, the sheet's basic edge shear is above what its standard allows.",
        f"ACI 318, 17.7.2.2.1; {_EN_EDGE}",
    ),
    Safeguard(
        "load_direction",
        "Load direction",
        "The part of the shear that points at the edge must pass on its own.",
        "ACI 318, 17.7.2.1",
    ),
    Safeguard("thin_member", "Thin member", "The sheet assumes a member at least 1.5 edge distances thick.", _EN_EDGE),
    Safeguard(
        "wide_spacing",
        "Wide spacing",
        "The sheet's factor keeps growing past a spacing of three edge distances, where anchors act alone.",
        f"ACI 318, 17.7.2.1; {_EN_EDGE}",
    ),
    Safeguard(
        "corner_shear",
        "Corner, shear",
        "The sheet's corner factor takes off less than the lost breakout area does.",
        f"ACI 318, 17.7.2.1 and 17.7.2.4; {_EN_EDGE}",
    ),
    Safeguard(
        "side_breakout",
        "Side edge",
        "The side edge can break too, and the end anchor takes the whole row's shear towards it.",
        "ACI 318, 17.7.2.1; EN 1992-4, 6.2.2.2 and 7.2.2.5",
    ),
    Safeguard(
        "pryout_limit",
        "Pryout",
        "Pryout falls with the concrete tension, but Table 4e does not follow all that lowers it.",
        "ACI 318, 17.7.3; EN 1992-4, 7.2.2.4 and Table C.3",
    ),
)

NOT_CHECKED = (
    "Splitting",
    "Long-term tension",
    "Ductility, overstrength and displacement under earthquake load",
    "Anchors in a plastic hinge region",
)


def input_notes(fixing: Fixing) -> dict[str, str]:
    sheet = fixing.sheet
    notes = {
        "cracked": "The data for cracked concrete serves either way.",
        "sustained": "The data sheet does not cover long-term tension.",
    }
    if fixing.by_standard:
        notes = {"cracked": "The data for cracked concrete serves either way. Non-cracked adds a check of splitting."}
    if fixing.concrete_strength > 50:
        notes["concrete_strength"] = "The tables end at 50 MPa, so it counts as 50."
    if fixing.edge is None:
        notes["member_thickness"] = "Must meet the minimum; changes a capacity only near an edge."
    if "wet_hole" not in sheet.tables:
        notes["hole"] = "Dry, wet and flooded holes have the same capacity."
    if len(sheet.temperatures) == 1:
        notes["max_temperature"] = f"Changes no capacity up to the limit of {exact(sheet.temperatures[0])} °C."
    if finish_matters(fixing):
        # This takes back the usual note, that the finish changes no capacity.
        notes["finish"] = ""
    return notes


def unused_inputs(case: RowCase) -> dict[str, str]:
    if case.cracked is False and case.method in (None, BY_SHEET):
        return {"cracked": "Not used: this product's data is for cracked concrete, and serves either way."}
    return {}


def site_notes(fixing: Fixing) -> list[str]:
    if fixing.finish == "zinc" and finish_matters(fixing):
        return ["Do not use galvanised steel, which has less shear capacity."]
    return []
