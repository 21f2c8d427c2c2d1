"""Two revisions, or two results, line by line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calculator.details import DETAIL_FIELDS, all_details
from calculator.engine import NO_LOAD, Report, exact, kilonewtons, ratio
from calculator.models import Revision
from calculator.register.services.attachments import in_words
from calculator.register.services.changes import forces_in_words
from calculator.register.services.kept_products import VERSION_LABEL
from calculator.sheet.load_cases import nature_of

_ACTION_LABELS = {"tension": "Tension", "shear": "Shear", "combined": "Combined"}
"""For the capacities and ratios that are of a whole action, and not of one mode."""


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
        "Result": compare_results(old.report, new.report),
        "Sign-off": _side_by_side(_sign_off(old), _sign_off(new)),
    }


def compare_results(old: Report, new: Report) -> list[Line]:
    lines = _side_by_side(dict(_outcome(old)), dict(_outcome(new)))
    values = _side_by_side(_product_values(old), _product_values(new))
    return lines + [line for line in values if line.differs]


def _side_by_side(old: Mapping[str, str], new: Mapping[str, str]) -> list[Line]:
    lines = (Line(label, old.get(label) or "–", new.get(label) or "–") for label in {**new, **old})
    return [line for line in lines if line.differs or line.new != "–"]


def _details(revision: Revision) -> dict[str, str]:
    details = all_details(revision.details)
    lines = {field.label: field.show(str(details[name])) for name, field in DETAIL_FIELDS.items()}
    attached = "\n".join(map(in_words, revision.attachments))
    return {"Mark": details["mark"], **lines, "Attachments": attached}


def _sign_off(revision: Revision) -> dict[str, str]:
    unchecked = "Not independently checked" if revision.issued_at else ""
    return {
        "State": revision.get_state_display(),
        "Reason for the revision": revision.reason,
        "Designer": revision.designer.name,
        "Checker": revision.checker.name if revision.checker else unchecked,
        "Program version": revision.program_version,
        "Catalogue version": revision.catalogue_version,
    }


def _inputs(revision: Revision) -> dict[str, str]:
    """As the sheet lists them, and then each load case."""
    report = revision.report
    rows = [*report["situation"]["inputs"], *report["inputs"]] if "situation" in report else report["inputs"]
    lines = {row["label"]: f"{row['text']} (default)" if row["default"] else row["text"] for row in rows}
    for load in report.get("applied_loads", ()):
        lines[f"Load case “{load['name']}”"] = ", ".join([forces_in_words(load), *nature_of(load, report)])
    return lines


def _product_values(report: Report) -> dict[str, str]:
    if report["firm_product"] is None:
        return {}
    return {f"Product: {row['label']}": row["text"] for row in report["product_values"]}


def _outcome(report: Report) -> Iterator[tuple[str, str]]:
    is_loaded = report["shown_verdict"] != NO_LOAD
    yield "Verdict", report["verdict"].capitalize() if is_loaded else "No load"
    if kept := report["firm_product"]:
        yield VERSION_LABEL, str(kept["version"])
    yield "Earthquake", report["earthquake"]
    yield "Cautions", "\n".join(report["cautions"])
    if is_loaded:
        if report["peak_utilisation"] is not None:
            yield "Utilisation", ratio(report["peak_utilisation"])
        yield "Governing mode", report["governing_label"] or ""
        yield "Governing load case", (report["governing"] or {}).get("load", "")
    derived = report.get("derived") or {}
    if "tension" in derived:
        yield "Tension per anchor", f"{kilonewtons(derived['tension'])} kN"
        yield "Shear per anchor", f"{kilonewtons(derived['shear'])} kN"
    if greatest := report.get("max_spacing"):
        yield "Greatest spacing", f"{exact(greatest)} mm"
    yield "Refused because", " ".join(problem["message"] for problem in report["problems"])
    labels = {mode["name"]: mode["label"] for mode in report["modes"]} | _ACTION_LABELS
    capacities = report.get("capacities") or {}
    for name, label in labels.items():
        if capacities.get(name) is not None:
            yield f"{label} capacity", f"{kilonewtons(capacities[name])} kN"
    if is_loaded:
        for name, worst in sorted(_worst_ratios(report).items()):
            yield f"{labels.get(name) or _words(name)} ratio", ratio(worst)
    yield "Specification", report["specification"] or ""


def _worst_ratios(report: Report) -> dict[str, float]:
    """The highest of each under any load case."""
    utilisations = [report.get("utilisation"), *(load["utilisation"] for load in report.get("loads", ()))]
    worst: dict[str, float] = {}
    for utilisation in filter(None, utilisations):
        for name, value in utilisation.items():
            if value is not None:
                worst[name] = max(value, worst.get(name, 0))
    return worst


def _words(name: str) -> str:
    return name.replace("_", " ").capitalize()
