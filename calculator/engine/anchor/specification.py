"""The specification, in the maker's form, and the note for the drawings."""

from collections.abc import Sequence

from calculator.engine.anchor.earthquake import earthquake_notes
from calculator.engine.anchor.parts import capsules, choose_stud, least_length, studs_of_its_kind
from calculator.engine.core.display import exact, listed
from calculator.engine.core.fields import CARBON_STEELS, FIELDS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.report import Notes
from calculator.engine.families import family_that_checked
from catalogue.assessed import drilling_in_words

_HOLES = ("dry", "wet", "flooded")
_GRADES = {"316": "A4/316", "hcr": "HCR"}
_STAINLESS = "stainless steel of property class 70"
"""Stainless rod is also sold in class 50, which is weaker than the tables assume."""


def specification(fixing: Fixing) -> str:
    opening = family_that_checked(fixing).sentence or _sentence
    return f"{opening(fixing)} To be installed according to {fixing.sheet.instructions}."


def steel_element(fixing: Fixing) -> str:
    """The stud with its part number, or the rod or bar."""
    named = f"{fixing.size.name} grade {_GRADES.get(fixing.steel, fixing.steel)}"
    if fixing.sheet.kind == "bar":
        return f"{named} Rebar"
    if stud := choose_stud(fixing):
        return f"{named} {stud.description} ({stud.number})"
    finish = FIELDS["finish"].show(fixing.finish).lower() if fixing.steel in CARBON_STEELS else _stainless(fixing)
    return f"{named} threaded rod, {finish}, at least {exact(least_length(fixing))} mm long plus nut and washer"


def _stainless(fixing: Fixing) -> str:
    if fixing.sheet.assessment and fixing.size.diameter > 24:
        return "stainless steel of property class 50 or better"
    return _STAINLESS


def why_no_stud(fixing: Fixing) -> str | None:
    """None too for a firm's product, which has no parts and so takes plain rod."""
    if fixing.sheet.kind == "bar" or fixing.sheet.assessment or choose_stud(fixing):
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
    depth = f"Drilled hole depth to be {exact(fixing.depth)} mm."
    sentence = f"{fixing.sheet.maker} {adhesive} with {steel_element(fixing)}. {depth}"
    why = why_no_stud(fixing)
    return f"{sentence} {why}" if why else sentence


def drawing_notes(fixing: Fixing, *, layout: str, conditions: Sequence[str] = ()) -> Notes:
    """The least dimensions are those of the design, as anything less is unchecked."""
    state = "cracked or non-cracked" if fixing.cracked else "non-cracked"
    torque = fixing.size.torque
    family = family_that_checked(fixing)
    return Notes(
        specification=specification(fixing),
        holes=f"{_drilling(fixing)} "
        f"Set each {fixing.sheet.kind} to the full depth. Hole condition at installation: {_holes_covered(fixing)}.",
        layout=layout,
        member=f"Member thickness at least {exact(fixing.member_thickness)} mm.",
        concrete=f"Concrete at least {exact(fixing.concrete_strength)} MPa, {state}, "
        f"at no more than {exact(fixing.max_temperature)} °C in service.",
        conditions=[*conditions, *earthquake_notes(fixing), *family.site_notes(fixing)],
        torque="" if torque is None else f"Tighten to {exact(torque)} Nm after full cure.",
        substitution="No substitution without the engineer's approval.",
    )


def _drilling(fixing: Fixing) -> str:
    holes = f"{exact(fixing.size.hole)} mm diameter holes"
    method = fixing.sheet.rules.get("drilling", "hammer")
    return f"Hammer-drill {holes}." if method == "hammer" else f"Make {holes} by {drilling_in_words(method)} only."


def _holes_covered(fixing: Fixing) -> str:
    """The design's own, and any drier one that the product has no worse values for."""
    drier = _HOLES[: _HOLES.index(fixing.hole) + 1]
    if fixing.sheet.assessment is None:
        return listed(drier)
    factors = fixing.sheet.assessment["installation_factor"]
    return listed(hole for hole in drier if hole in factors and factors[hole] <= factors[fixing.hole])
