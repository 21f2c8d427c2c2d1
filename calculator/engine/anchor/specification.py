"""The specification, in the maker's form, and the note for the drawings."""

from calculator.engine.anchor.parts import capsules, choose_stud, least_length, studs_of_its_kind
from calculator.engine.core.display import exact
from calculator.engine.core.fields import CARBON_STEELS, FIELDS
from calculator.engine.core.fixing import Fixing
from calculator.engine.families import FAMILIES

_GRADES = {"316": "A4/316", "hcr": "HCR"}
_STAINLESS = "stainless steel of property class 70"
"""Stainless rod is also sold in class 50, which is weaker than the tables assume."""


def specification(fixing: Fixing) -> str:
    opening = (FAMILIES[fixing.sheet.family].sentence or _sentence)(fixing)
    return f"{opening} To be installed according to {fixing.sheet.instructions}."


def steel_element(fixing: Fixing) -> str:
    """The stud with its part number, or the rod or bar."""
    named = f"{fixing.size.name} grade {_GRADES.get(fixing.steel, fixing.steel)}"
    if fixing.sheet.kind == "bar":
        return f"{named} Rebar"
    if stud := choose_stud(fixing):
        return f"{named} {stud.description} ({stud.number})"
    finish = FIELDS["finish"].show(fixing.finish).lower() if fixing.steel in CARBON_STEELS else _STAINLESS
    return f"{named} threaded rod, {finish}, at least {exact(least_length(fixing))} mm long plus nut and washer"


def why_no_stud(fixing: Fixing) -> str | None:
    if fixing.sheet.kind == "bar" or choose_stud(fixing):
        return None
    longest = max((stud.effective_length or 0 for stud in studs_of_its_kind(fixing)), default=0)
    if longest:
        reason = f"the longest such stud has an effective length of {exact(longest)} mm"
    else:
        reason = "Ramset lists no stud of this size, grade and finish"
    spun = " Ramset must confirm a rod fit for spinning." if capsules(fixing.sheet, fixing.size, fixing.depth) else ""
    return f"There is no part number, as {reason}.{spun}"


def _sentence(fixing: Fixing) -> str:
    numbers = " and ".join(part.number for part in capsules(fixing.sheet, fixing.size, fixing.depth))
    adhesive = f"{fixing.sheet.name} ({numbers})" if numbers else fixing.sheet.name
    sentence = f"Ramset {adhesive} with {steel_element(fixing)}. Drilled hole depth to be {exact(fixing.depth)} mm."
    return " ".join(filter(None, [sentence, why_no_stud(fixing)]))


def drawing_note(fixing: Fixing, layout: str | None = None) -> list[str]:
    """Sentences for the drawings. The least dimensions are those of the design, as anything less is unchecked.

    Anchor schedules take the third, the layout, by its place.
    """
    state = "cracked or non-cracked" if fixing.cracked else "non-cracked"
    sentences = [
        specification(fixing),
        f"Hammer-drill {exact(fixing.size.hole)} mm diameter holes. Set each {fixing.sheet.kind} to the full depth. "
        f"Hole condition at installation: {_holes_covered(fixing)}.",
        layout or _row_layout(fixing),
        f"Member thickness at least {exact(fixing.member_thickness)} mm.",
        f"Concrete at least {exact(fixing.concrete_strength)} MPa, {state}, "
        f"at no more than {exact(fixing.max_temperature)} °C in service.",
        *([] if layout else _fixture(fixing)),
        *FAMILIES[fixing.sheet.family].site_notes(fixing),
    ]
    if fixing.size.torque is not None:
        sentences.append(f"Tighten to {exact(fixing.size.torque)} Nm after full cure.")
    return [*sentences, "No substitution without the engineer's approval."]


def _holes_covered(fixing: Fixing) -> str:
    return {"dry": "dry", "wet": "dry or wet", "flooded": "dry, wet or flooded"}[fixing.hole]


def _fixture(fixing: Fixing) -> list[str]:
    """A row's shear capacities are for no lever arm, and for anchors that all bear at once."""
    if fixing.sheet.kind == "bar" or not fixing.shear:
        return []
    hole = fixing.size.fixture_hole
    holes = f", with holes of no more than {exact(hole)} mm" if hole else ""
    return [f"Fixture to bear directly on the concrete{holes}."]


def _row_layout(fixing: Fixing) -> str:
    if fixing.anchors == 1:
        return f"{_edges(fixing)} Single anchor, with no other near."
    # The loads are per anchor: fewer or wider anchors would each carry more, and closer ones hold less.
    least = FAMILIES[fixing.sheet.family].least_spacing(fixing.sheet, fixing.size)
    return (
        f"{_edges(fixing)} {fixing.anchors} anchors in a row at {exact(fixing.spacing)} mm centres, as designed: "
        f"refer any wider or closer spacing to the engineer (the product's least is {exact(least)} mm)."
    )


def _edges(fixing: Fixing) -> str:
    if fixing.edge is None:
        return "Designed with no concrete edge near: refer any edge to the engineer."
    # In a row or at a corner, a farther edge can have less shear capacity.
    is_exact = fixing.shear and (fixing.anchors > 1 or fixing.side_edge is not None)
    least = "" if is_exact else "at least "
    side = "with no corner near"
    if fixing.side_edge is not None:
        side = f"and {least}{exact(fixing.side_edge)} mm to the side edge"
    refer = ": refer any other distance to the engineer" if is_exact else ""
    return f"Edge distance {least}{exact(fixing.edge)} mm, {side}{refer}."
