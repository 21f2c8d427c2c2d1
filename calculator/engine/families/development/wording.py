"""What the sheet says in words: the specification, safeguards, cautions, and inputs that have no effect."""

from math import ceil

from calculator.engine.core.display import exact, figures, kilonewtons
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json
from calculator.engine.core.result import PASS
from calculator.engine.core.safeguard import Safeguard
from calculator.engine.core.working import Working
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.family import Answer
from calculator.engine.families.common.result import RowResult
from calculator.engine.families.development.length import development

SAFEGUARDS = (
    Safeguard(
        "sustained",
        "Sustained tension",
        "Adhesives creep, and the book has no tested value, so the length is divided by the standard's 0.6.",
        "EN 1992-4, 7.2.1.6",
    ),
    Safeguard(
        "splitting",
        "Splitting",
        "With cover below three bar diameters the concrete splits first, so the length of a cast-in bar applies.",
        "AS 3600, 13.1.2.2",
    ),
)

_DETAILING = "The data sheet leaves laps and other detailing to NZS 3101. They are not checked here."
_SPLITS = "Splitting sets the length, which is longer than the bond needs."
_LENGTH_INPUTS = ("steel", "concrete_strength", "hole", "sustained", "anchors", "spacing", "edge", "side_edge")
_COVER = "Bears on the length only where the cover is below three bar diameters."


def sentence(fixing: Fixing) -> str:
    size = fixing.size
    return (
        f"Ramset {fixing.sheet.name} with {exact(size.diameter)} mm deformed {fixing.steel}E reinforcing bar. "
        f"Drilled hole diameter {exact(size.hole)} mm to depth {exact(fixing.depth)} mm."
    )


def answer(report: Json) -> Answer:
    capacities = report["capacities"]
    if report["developed"]:
        share = "the bar's full capacity"
    else:
        share = f"of the bar's {kilonewtons(capacities['steel_tension'])} kN"
    text = (
        f"Developing the bar takes a depth of {ceil(report['development_length'] - 1e-9)} mm. A depth of "
        f"{figures(report['fixing']['depth'])} mm develops {kilonewtons(capacities['tension'])} kN, {share}."
    )
    return Answer(step=2, text=text, achieved="The bar is developed" if report["developed"] else "")


def input_notes(fixing: Fixing) -> dict[str, str]:
    notes = {
        "cracked": "The data is for non-cracked concrete only.",
        "member_thickness": "Checked against the minimum; changes no capacity.",
        "shear": "The data is for tension only.",
        "shear_angle": "Not used: the data is for tension only.",
    }
    if fixing.concrete_strength > 40:
        notes["concrete_strength"] = "Table 1b ends at 40 MPa. Splitting counts up to 65 MPa."
    if fixing.hole == "flooded":
        notes["hole"] = "A flooded hole takes the factor of a wet one."
    case = RowCase(**{name: getattr(fixing, name) for name in _LENGTH_INPUTS})
    bar = development(case, fixing.sheet, fixing.size, Working())
    if "splitting" in bar.safeguards:
        notes |= {"hole": _SPLITS, "sustained": _SPLITS}
        notes["concrete_strength"] = "Splitting sets the length, which stops falling at 65 MPa or at 0.058 fsy d."
    if fixing.depth > ceil(bar.length):
        notes["depth"] = f"The bar is developed at {ceil(bar.length)} mm, so more depth adds no capacity."
    if fixing.anchors > 1:
        notes |= {"anchors": "Only the spacing of a row bears on the length.", "spacing": _COVER}
    return notes | {name: _COVER for name in ("edge", "side_edge") if getattr(fixing, name) is not None}


def unused_inputs(case: RowCase) -> dict[str, str]:
    if case.shear_angle or "shear_angle" in dict(case.unread):
        return {"shear_angle": "Not used: the data is for tension only."}
    return {}


def cautions(result: RowResult) -> list[str]:
    if result.fixing is None:
        return [_DETAILING]
    always = [_beside_todays_length(result.fixing, result.extras["development_length"]), _DETAILING]
    if result.extras["developed"]:
        return always
    opening = "The bar carries this load, but it is" if result.verdict == PASS else "The bar is"
    return [
        f"{opening} not developed: at {exact(result.fixing.depth)} mm it would pull out before it yields. "
        f"A depth of {ceil(result.extras['development_length'])} mm develops it.",
        *always,
    ]


def _beside_todays_length(fixing: Fixing, length: float) -> str:
    d = fixing.size.diameter
    least = f"29d, which is {exact(29 * d)} mm"
    if fixing.steel != "500":
        least += f" for grade 500, and {ceil(0.058 * float(fixing.steel) * d - 1e-9)} mm for grade {fixing.steel}"
    return (
        f"This length of {ceil(length)} mm rests on a book of 2009. AS 3600 and AS 5216 now ask for at least {least}. "
        "For new work, choose a current product with development length as the method."
    )
