"""Two revisions, or two results, line by line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calculator.engine.core import display
from calculator.engine.core.checking import read_case
from calculator.engine.core.no_load import has_no_load
from calculator.engine.families.common.result import MODES
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.picture import load_in_full
from calculator.models import Revision

Json = Mapping[str, Any]

_LOAD_UNITS = {"N": "kN", "Vx": "kN", "Vy": "kN", "Mx": "kNm", "My": "kNm", "T": "kNm"}


@dataclass(frozen=True, slots=True)
class Line:
    label: str
    old: str
    new: str

    @property
    def differs(self) -> bool:
        return self.old != self.new


def compare_revisions(old: Revision, new: Revision) -> dict[str, list[Line]]:
    """Lines by heading."""
    return {
        "Entry": _side_by_side(_details(old), _details(new)),
        "Inputs": _side_by_side(_inputs(old), _inputs(new)),
        "Result": compare_results(old.result, new.result),
        "Sign-off": _side_by_side(_sign_off(old), _sign_off(new)),
    }


def compare_results(old: Json, new: Json) -> list[Line]:
    return _side_by_side(dict(_outcome(old)), dict(_outcome(new)))


def _side_by_side(old: Mapping[str, str], new: Mapping[str, str]) -> list[Line]:
    lines = (Line(label, old.get(label) or "–", new.get(label) or "–") for label in {**new, **old})
    return [line for line in lines if line.differs or line.new != "–"]


def _details(revision: Revision) -> dict[str, str]:
    names = ("mark", "location", "drawing_reference", "quantity")
    return {_words(name): str(revision.details[name]) for name in names}


def _sign_off(revision: Revision) -> dict[str, str]:
    unchecked = "Not independently checked" if revision.issued_at else ""
    return {
        "State": revision.get_state_display(),
        "Designer": revision.designer.name,
        "Checker": revision.checker.name if revision.checker else unchecked,
        "Program version": revision.program_version,
        "Catalogue version": revision.catalogue_version,
    }


def _inputs(revision: Revision) -> dict[str, str]:
    """As the sheet lists them, and then each of a plate's load cases."""
    lines = {row["label"]: row["text"] + " (default)" * row["default"] for row in revision.result["inputs"]}
    case = read_case(revision.case)
    for load in (case.loads or ()) if isinstance(case, PlateCase) else ():
        forces = {key: value for key, value in load_in_full(load).items() if key in _LOAD_UNITS and value}
        text = ", ".join(f"{key} {display.exact(value)} {_LOAD_UNITS[key]}" for key, value in forces.items())
        lines[f"Load case “{load.name}”"] = text or "No load"
    return lines


def _outcome(report: Json) -> Iterator[tuple[str, str]]:
    is_loaded = not has_no_load(dict(report))
    yield "Verdict", report["verdict"].capitalize() if is_loaded else "No load"
    yield "Cautions", "\n".join(report["cautions"])
    if is_loaded:
        if report["peak_utilisation"] is not None:
            yield "Utilisation", display.ratio(report["peak_utilisation"])
        yield "Governing mode", report["governing_label"] or ""
        yield "Governing load case", (report.get("governing") or {}).get("load", "")
    yield "Refused because", " ".join(problem["message"] for problem in report.get("problems", ()))
    capacities = report.get("capacities") or {}
    for name in (*MODES, "tension", "shear"):
        if capacities.get(name) is not None:
            yield f"{MODES.get(name) or _words(name)} capacity", f"{display.kilonewtons(capacities[name])} kN"
    if is_loaded:
        for name, worst in sorted(_worst_ratios(report).items()):
            yield f"{report.get('mode_labels', {}).get(name) or _words(name)} ratio", display.ratio(worst)
    yield "Specification", report.get("specification") or ""


def _worst_ratios(report: Json) -> dict[str, float]:
    """A row's own ratios, or the highest of each over a plate's load cases."""
    worst: dict[str, float] = {}
    for checked in report.get("loads") or [report]:
        for name, value in (checked.get("utilisation") or {}).items():
            if value is not None:
                worst[name] = max(value, worst.get(name, 0))
    return worst


def _words(name: str) -> str:
    return name.replace("_", " ").capitalize()
