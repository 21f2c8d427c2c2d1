"""The three utilisations of a report, whether of a row or of a plate."""

from dataclasses import dataclass, replace

from calculator.engine.core.display import kilonewtons, ratio
from calculator.engine.core.lines import Json
from calculator.engine.core.no_load import has_no_load
from calculator.engine.families.common.result import MODES

_PLATE_MODES = {
    "Tension": ("steel_tension", "bond", "cone", "splitting"),
    "Shear": ("steel_shear", "pryout", "edge_shear"),
    "Combined": ("steel_combined", "concrete_combined"),
}


@dataclass(frozen=True, slots=True)
class Bar:
    label: str
    value: float | None = None
    limit: float = 1
    detail: str = ""
    is_loaded: bool = True
    """False where the whole design has no load, so that there is nothing to compare."""

    @property
    def fails(self) -> bool:
        return self.value is not None and self.value > self.limit

    @property
    def comparison(self) -> str:
        if not self.is_loaded:
            return "no load"
        return "" if self.value is None else f"{ratio(self.value)} {'>' if self.fails else '≤'} {self.limit:.1f}"


def bars(report: Json) -> list[Bar]:
    is_loaded = not (has_no_load(report) or (report.get("developed") and not report["fixing"]["tension"]))
    return [replace(bar, is_loaded=is_loaded) for bar in _bars(report)]


def _bars(report: Json) -> list[Bar]:
    if report["verdict"] == "refused":
        return [Bar(label) for label in _PLATE_MODES]
    if report["kind"] == "plate":
        return [worst_of_plate(report, label, modes) for label, modes in _PLATE_MODES.items()]
    used = report["utilisation"]
    if report["capacities"]["shear"] is None:
        return [_row_bar(report, "tension")]
    combined = Bar("Combined", used["combined"], report["combined_limit"], "Tension plus shear")
    return [_row_bar(report, "tension"), _row_bar(report, "shear"), combined]


def _row_bar(report: Json, action: str) -> Bar:
    load, capacity, mode = report["fixing"][action], report["capacities"][action], MODES[report[f"{action}_mode"]]
    return Bar(
        action.title(), report["utilisation"][action], 1, f"{load:g} of {kilonewtons(capacity)} kN, {mode.lower()}"
    )


def worst_of_plate(report: Json, label: str, modes: tuple[str, ...]) -> Bar:
    found = ((load["utilisation"][mode] or 0, mode, load["name"]) for load in report["loads"] for mode in modes)
    value, mode, name = max(found, key=lambda each: each[0])
    return Bar(label, value, 1, f"{report['mode_labels'][mode]}, {name}" if value else "No such load")


def governing_share(report: Json) -> float:
    """The governing mode's own share of its limit. Where it fails alone, a combination of modes may be larger."""
    governing, used = report["governing"], report.get("utilisation")
    if report["kind"] == "plate":
        load = next(load for load in report["loads"] if load["name"] == governing["load"])
        own = load["utilisation"][governing["mode"]]
    else:
        own = max(used["tension"] or 0, used["shear"] or 0) if used else 0
    return own if own > 1 else report["peak_utilisation"]


def combined_sum(report: Json) -> Bar | None:
    """A row's combined check, where it is the most used and its limit is not 1, so that its share needs explaining."""
    if report["kind"] == "plate" or report["verdict"] == "refused" or report["combined_limit"] == 1:
        return None
    used = report["utilisation"]
    if report["peak_utilisation"] <= max(used["tension"], used["shear"]):
        return None
    return Bar("Combined", used["combined"], report["combined_limit"])
