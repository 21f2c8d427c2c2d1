"""A pass that compared nothing with the capacities. Its JSON verdict is ``pass``, but people are told "No load"."""

from calculator.engine.core.lines import Json
from calculator.engine.families.common.result import PASS
from calculator.engine.plate.inputs.fields import COMPONENTS

NO_LOAD = "no_load"


def has_no_load(report: Json) -> bool:
    """For a report of any version. A bar that is developed has answered its question without a load."""
    if report["verdict"] != PASS or report.get("developed"):
        return False
    if report["kind"] == "plate":
        return not any(load[component] for load in report["applied_loads"] for component in COMPONENTS)
    return not (report["fixing"]["tension"] or report["fixing"]["shear"])


def shown_verdict(report: Json) -> str:
    """The verdict for pages and documents."""
    return NO_LOAD if has_no_load(report) else report["verdict"]
