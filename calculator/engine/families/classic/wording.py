"""What the sheet says in words: safeguards, cautions, and inputs that have no effect."""

from calculator.engine.core.display import exact
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.safeguard import Safeguard
from calculator.engine.families.classic.edge_shear import last_useful_edge
from calculator.engine.families.common.result import RowResult

_EDGE = "EN 1992-4, 7.2.2.5"

SAFEGUARDS = (
    Safeguard(
        "corner_tension",
        "Corner, tension",
        "The sheet allows for one edge, but each cuts the cone, so the end anchor takes both factors.",
        "EN 1992-4, 7.2.1.4",
    ),
    Safeguard(
        "flooded",
        "Flooded hole",
        "The sheet allows a flooded hole but gives no figure. 0.6 is below the lowest on any other sheet, 0.63.",
        "EAD 330499",
    ),
    Safeguard(
        "sustained",
        "Sustained tension",
        "Adhesives creep, and the sheet has no tested value, so the standard's 0.6 applies.",
        "EN 1992-4, 7.2.1.6",
    ),
    Safeguard(
        "corner_shear",
        "Corner, shear",
        "A corner cuts the breakout body. The 2009 book has no table for it, so the newer sheets' factor applies.",
        _EDGE,
    ),
    Safeguard("thin_member", "Thin member", "Table 4a assumes a member at least 1.5 edge distances thick.", _EDGE),
    Safeguard(
        "side_shear",
        "Side edge",
        "The side edge can break too, and the end anchor takes the whole row's shear towards it.",
        "EN 1992-4, 6.2.2.2 and 7.2.2.5",
    ),
    Safeguard(
        "pryout",
        "Pryout",
        "The sheet omits pryout. It is twice the concrete tension, times 1.1 for a φ of 0.67 in place of 0.6.",
        "EN 1992-4, 7.2.2.4",
    ),
)


def input_notes(fixing: Fixing) -> dict[str, str]:
    notes = {"cracked": "The data is for non-cracked concrete only."}
    last_row = fixing.sheet.tables["concrete_tension"].down(fixing.size.name).xs[-1]
    if fixing.depth > last_row and "capsules" not in fixing.sheet.rules:
        notes["depth"] = f"Table 2a ends at {exact(last_row)} mm, so more depth adds no capacity."
    if fixing.concrete_strength > 50:
        notes["concrete_strength"] = "The tables end at 50 MPa, so those factors hold."
    if fixing.hole == "wet":
        notes["hole"] = "A wet hole has the capacity of a dry one."
    if fixing.edge is None:
        notes["member_thickness"] = "Checked against the minimum; changes no capacity away from an edge."
    return notes


def cautions(result: RowResult) -> list[str]:
    """They change no capacity or verdict."""
    fixing = result.fixing
    if fixing is None:
        return []
    found = []
    if fixing.edge is not None and fixing.anchors > 1 and result.governing_mode == "edge_shear":
        last = last_useful_edge(fixing.sheet.tables["edge_shear"].down(fixing.size.name))
        if fixing.edge > last:
            found.append(
                f"Table 4a gives no more past an edge distance of {exact(last)} mm, while the factors for a row keep "
                "falling. Moving the row farther from the edge will not raise its edge shear by this method."
            )
    return found
