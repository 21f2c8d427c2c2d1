"""What a starter bar's sheet says in words."""

from math import ceil

from calculator.engine.core.display import exact, kilonewtons
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json
from calculator.engine.core.result import PASS
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.family import Answer
from calculator.engine.families.common.result import RowResult
from calculator.engine.families.reinforcement import limits
from calculator.engine.families.reinforcement.steps import depth_to_develop
from catalogue.sheet import Sheet

REINFORCEMENT_OR_ANCHOR = (
    "A bar is reinforcement only where it laps with cast-in bars that carry its force on, as no concrete cone is "
    "checked. Any other bar is an anchor: check it by the data sheet or the standard."
)
NOT_CHECKED = (
    "Concrete cone breakout",
    "The lap with the cast-in bars",
    "Shear across the joint",
    "The greatest depth and temperature in the adhesive's assessment for reinforcement",
)
UNUSABLE_FIELDS = ("cracked", "sustained", "shear", "shear_angle", "seismic_category", "dense_reinforcement")

_IDLE = {
    "cracked": "Not used: the length is the same in cracked and non-cracked concrete.",
    "sustained": "Not used: the length is the same under long-term tension.",
    "shear_angle": "Not used: a development length is for tension only.",
    "dense_reinforcement": "Not used: it bears on an anchor's cone, and none is checked.",
}


def answer(report: Json) -> Answer:
    fixing = report["fixing"]
    length = report["development_length"]
    full = report["capacities"]["steel_tension"]
    shallowest = limits.least_depth(d=fixing["diameter"])
    sentences = [f"A depth of {exact(depth_to_develop(length))} mm develops the bar's {kilonewtons(full)} kN."]
    if not report["developed"]:
        sentences.append(f"At {exact(fixing['depth'])} mm it holds {kilonewtons(report['capacities']['tension'])} kN.")
    sentences += [
        f"A lesser depth holds in proportion, down to {kilonewtons(full * shallowest / length)} kN at the least "
        f"depth, {exact(shallowest)} mm.",
        f"The least cover at {exact(fixing['depth'])} mm deep is {ceil(report['least_cover'])} mm.",
    ]
    return Answer(step=2, text=" ".join(sentences), achieved="The bar is developed" if report["developed"] else "")


def cautions(result: RowResult) -> list[str]:
    fixing = result.fixing
    if fixing is None:
        return []
    found = [
        REINFORCEMENT_OR_ANCHOR,
        f"The bond strength of {exact(fixing.bond_strength or 0)} MPa is as typed. Confirm it, and the greatest depth "
        "and temperature, in this adhesive's assessment for post-installed reinforcement.",
    ]
    if not result.is_developed:
        opening = "The bar carries this load, but it is" if result.verdict == PASS else "The bar is"
        found.append(
            f"{opening} not developed: at {exact(fixing.depth)} mm it would pull out before it yields. "
            f"A depth of {exact(depth_to_develop(result.extras['development_length']))} mm develops it."
        )
    return found


def site_notes(fixing: Fixing) -> list[str]:
    cover = limits.cover_needed(UNLOGGED, d=fixing.size.diameter, h=fixing.depth)
    return [
        f"Each bar to lap with cast-in reinforcement, and to have at least {ceil(cover)} mm of cover.",
        "The adhesive must be assessed for post-installed reinforcement at this depth, with a design bond strength "
        f"of at least {exact(fixing.bond_strength or 0)} MPa.",
    ]


def basis(sheet: Sheet) -> Json:
    """The product's own limits and data sheet are an anchor's, and would mislead."""
    method = (
        "AS 3600, 13.1.2 and AS 5216, Appendix D, as public summaries give them. The figures were not checked "
        "against the standards' text"
    )
    found = {
        "limits": [
            *([] if sheet.assessment else [f"Sold in: {sheet.sold_in}."]),
            "The bar is designed as reinforcement, for static tension. Its data as an anchor does not apply.",
            *([f"The method is that of {method}."] if sheet.assessment else []),
        ]
    }
    return found if sheet.assessment else found | {"document": f"{method}. The hole's size is from {sheet.document}"}


def input_notes(fixing: Fixing) -> dict[str, str]:
    notes = _IDLE | {
        "member_thickness": "Checked against the minimum; changes no capacity.",
        "shear": "The method is for tension only.",
        "hole": "The bond strength must hold for it.",
        "max_temperature": "The bond strength must hold for it.",
    }
    if fixing.concrete_strength > 50:
        notes["concrete_strength"] = "Counts up to 50 MPa."
    if fixing.anchors > 1:
        notes["anchors"] = "Only the spacing of a row bears on the length."
    return notes


def unused_inputs(case: RowCase) -> dict[str, str]:
    return {name: note for name, note in _IDLE.items() if getattr(case, name)}
