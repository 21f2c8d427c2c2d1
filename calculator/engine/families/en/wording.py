"""What the sheet says in words: safeguards, cautions, and inputs that have no effect."""

from calculator.engine.core.display import kilonewtons, ratio
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.safeguard import Safeguard
from calculator.engine.core.working import Working
from calculator.engine.families.common.result import RowResult
from calculator.engine.families.en.edge_shear import EdgeShear
from calculator.engine.families.en.standard_steel import SHEAR_STRESS, stress_area

_CONE = "EN 1992-4, 7.2.1.4"
_PRYOUT = "EN 1992-4, 7.2.2.4"
_EDGE = "EN 1992-4, 7.2.2.5"

SAFEGUARDS = (
    Safeguard(
        "row",
        "Row of more than two",
        "The sheet's spacing factor is for a pair, but inner anchors lose cone area on both sides.",
        _CONE,
    ),
    Safeguard(
        "corner_tension",
        "Corner, tension",
        "The sheet's edge factor allows for one edge, but a second also cuts the cone.",
        _CONE,
    ),
    Safeguard(
        "wide_spacing",
        "Wide spacing",
        "The sheet's factor keeps growing past a spacing of three edge distances, where anchors act alone.",
        _EDGE,
    ),
    Safeguard("thin_member", "Thin member", "The sheet assumes a member at least 1.5 edge distances thick.", _EDGE),
    Safeguard("corner_shear", "Corner, shear", "Table 4f takes off less at a corner than the standard does.", _EDGE),
    Safeguard(
        "far_edge",
        "Far edge",
        "Past Table 4d its formula outgrows the standard. Its last value holds until the standard's is higher.",
        _EDGE,
    ),
    Safeguard(
        "side_edge_shear",
        "Side edge",
        "The side edge can break too, and the end anchor takes the whole row's shear towards it.",
        "EN 1992-4, 6.2.2.2 and 7.2.2.5",
    ),
    Safeguard(
        "pryout_depth",
        "Pryout of a shallow anchor",
        "Table 4e is for one depth, and a shallower anchor has less.",
        _PRYOUT,
    ),
    Safeguard(
        "pryout_service",
        "Pryout when flooded or sustained",
        "Pryout is twice the concrete tension, so it falls with it.",
        _PRYOUT,
    ),
)


def input_notes(fixing: Fixing) -> dict[str, str]:
    notes = {}
    if fixing.cracked and len(fixing.sheet.tables["strength_tension_cracked"].rows) == 1:
        notes["concrete_strength"] = (
            "In cracked concrete the sheet has one tension factor for all strengths, "
            "so strength bears on edge shear alone, up to 50 MPa."
        )
    elif fixing.concrete_strength > 50:
        notes["concrete_strength"] = "The tables end at 50 MPa, so those factors hold."
    if fixing.hole == "wet":
        notes["hole"] = "A wet hole has the capacity of a dry one."
    elif fixing.hole == "flooded" and fixing.sheet.rules["flooded"] == 1:
        notes["hole"] = "A flooded hole has the capacity of a dry one."
    return notes


def cautions(result: RowResult) -> list[str]:
    """Where a printed value stands although the standard gives less. They change no capacity or verdict."""
    fixing = result.fixing
    capacities = result.capacities
    if fixing is None or capacities is None:
        return []
    found = []
    if fixing.edge is not None and capacities.edge_shear is not None:
        share = EdgeShear(fixing, Working()).standard_share(fixing.edge)
        if share * 1.1 < 1:
            by_standard = capacities.edge_shear * share
            found.append(
                f"The maker's basic edge shear is {1 / share - 1:.0%} above that of EN 1992-4 (7.2.2.5). "
                f"With the standard's value, edge shear would be {kilonewtons(by_standard)} kN "
                f"and its utilisation {ratio(fixing.shear / by_standard)}."
            )
    by_standard = SHEAR_STRESS[fixing.steel] * stress_area(fixing.size) / 1000
    if capacities.steel_shear is not None and by_standard < fixing.shear <= capacities.steel_shear:
        found.append(
            f"The shear is within Table 5a's steel capacity of {kilonewtons(capacities.steel_shear)} kN, "
            f"but above the {kilonewtons(by_standard)} kN that EN 1992-4 (7.2.2.3) gives."
        )
    return found
