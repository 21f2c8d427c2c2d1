"""What each of the six steps is called, and what it concludes."""

from dataclasses import dataclass
from math import ceil

from calculator.engine.core.display import figures, kilonewtons
from calculator.engine.core.lines import Json
from calculator.engine.core.no_load import NO_LOAD, has_no_load
from calculator.sheet.utilisations import Bar, bars, worst_of_plate

STEP_TITLES = {
    1: "Select the anchor",
    2: "Concrete tension",
    3: "Anchor tension",
    4: "Concrete shear",
    5: "Anchor shear",
    6: "Combined loading",
}
_DEVELOPMENT_TITLES = {1: "Select the bar", 2: "Development length", 6: "Verdict"}
_PLATE_MODES = {
    2: ("bond", "cone", "splitting"),
    3: ("steel_tension",),
    4: ("pryout", "edge_shear"),
    5: ("steel_shear",),
    6: ("steel_combined", "concrete_combined"),
}


@dataclass(frozen=True, slots=True)
class Checkpoint:
    outcome: str
    """pass, fail, refused, pending or no_load; or empty for a step that only finds a capacity."""
    text: str


def step_title(report: Json, step: int) -> str:
    return (_DEVELOPMENT_TITLES if "development_length" in report else {}).get(step) or STEP_TITLES[step]


def step_place(report: Json, step: int) -> int:
    """The number that a step is shown with. Development length has only three, and its last is the wizard's sixth."""
    return min(step, 3) if "development_length" in report else step


def checkpoint(report: Json, step: int) -> Checkpoint:
    if report["verdict"] == "refused":
        return Checkpoint("refused", "The data does not cover this case.")
    if step == 1:
        fixing = report["fixing"]
        return Checkpoint(
            "", f"{fixing['size']} at a depth of {figures(fixing['depth'])} mm meets the data sheet's limits."
        )
    if has_no_load(report) and (step in (3, 5, 6) or report["kind"] == "plate"):
        return Checkpoint(NO_LOAD, "There is no load to compare with the capacities.")
    if step == 6 and report.get("developed") and not report["fixing"]["tension"]:
        return Checkpoint(report["verdict"], "The bar is developed, which needs no load.")
    if step == 6:
        return Checkpoint(report["verdict"], "; ".join(f"{bar.label} {bar.comparison}" for bar in bars(report)) + ".")
    if report["kind"] == "plate":
        return _judged(worst_of_plate(report, "Largest utilisation", _PLATE_MODES[step]))
    if "development_length" in report:
        return _development(report)
    if step in (3, 5):
        return _judged(bars(report)[0 if step == 3 else 1])
    return _capacities(report["capacities"], step)


def _judged(bar: Bar) -> Checkpoint:
    return Checkpoint("fail" if bar.fails else "pass", f"{bar.label} {bar.comparison} ({bar.detail}).")


def _capacities(capacities: Json, step: int) -> Checkpoint:
    if step == 2:
        return Checkpoint(
            "", f"The concrete holds {kilonewtons(capacities['concrete_tension'])} kN per anchor in tension."
        )
    edge = "does not apply" if capacities["edge_shear"] is None else f"is {kilonewtons(capacities['edge_shear'])} kN"
    return Checkpoint("", f"Per anchor, edge shear {edge} and pryout is {kilonewtons(capacities['pryout'])} kN.")


def _development(report: Json) -> Checkpoint:
    capacities = report["capacities"]
    share = (
        "the bar's full capacity"
        if report["developed"]
        else f"of the bar's {kilonewtons(capacities['steel_tension'])} kN"
    )
    return Checkpoint(
        "",
        f"Developing the bar takes a depth of {ceil(report['development_length'] - 1e-9)} mm. A depth of "
        f"{figures(report['fixing']['depth'])} mm develops {kilonewtons(capacities['tension'])} kN, {share}.",
    )
