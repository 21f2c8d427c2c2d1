"""The preview of updating entries from revised reactions: each one's old and new verdict, and what goes."""

from calculator.designing.editors.plate_marks import is_earthquake
from calculator.engine import (
    COMPONENTS,
    PLATE_FIELDS,
    PSI_KEYS,
    UNFACTORED,
    Json,
    Load,
    PlateCase,
    Result,
    exact,
    quoted,
    shown_verdict,
    typed_loads,
)
from calculator.exchange.services.plates import category_of
from calculator.exchange.services.support_entries import SupportPlan
from calculator.files.grid import some
from calculator.models import State
from catalogue.sheet import Catalogue

_SIGN_OFF = {
    State.SUBMITTED.value: "It goes back to draft, and must be submitted again.",
    State.CHECKED.value: "It goes back to draft, and must be checked again.",
    State.ISSUED.value: "The issued revision stays as it is, and a new draft revision starts.",
}


def update_row(plan: SupportPlan, result: Result | None, catalogue: Catalogue) -> Json:
    """``result`` is None where saving would change nothing."""
    row: Json = {"plan": plan}
    if plan.new is None or result is None:
        return row
    row |= {
        "verdict": shown_verdict(result),
        "peak": result.peak_utilisation,
        "problems": [problem.message for problem in result.problems],
        "warnings": result.case.kind.warnings(result),
    }
    if plan.entry and plan.old:
        row |= _load_changes(plan.old, plan.new, category_of(plan.old, catalogue))
        row["sign_off"] = _SIGN_OFF.get(plan.entry.state, "")
    return row


def _load_changes(old: PlateCase, new: PlateCase, category: str) -> Json:
    before = {load.name: load for load in old.given_loads}
    after = {load.name: load for load in new.given_loads}
    # With no source on record, a load may have been typed or imported.
    typed = {load.name for load in typed_loads(old)} if old.load_sources else set()
    removed, revised = [], []
    for name, load in before.items():
        shown = {"name": name, "old": _in_words(load, category), "is_typed": name in typed}
        if name not in after:
            removed.append(shown)
        elif _essence(after[name]) != _essence(load):
            revised.append(shown | {"new": _in_words(after[name], category)})
    return {
        "removed": removed,
        "revised": revised,
        "earthquakes": some((quoted(name) for name, load in after.items() if _is_quake(load, category)), 8),
        "has_edited": any(load["is_typed"] for load in revised),
        "added": [
            {"name": name, "new": _in_words(load, category)} for name, load in after.items() if name not in before
        ],
        "unreadable": dict(old.unread).get("loads") or dict(old.unread).get(UNFACTORED),
        "factors": [
            {"label": PLATE_FIELDS[name].label, "old": was, "new": becomes}
            for name, was, becomes in zip(PSI_KEYS, old.psi, new.psi, strict=True)
            if was != becomes
        ],
    }


def _essence(load: Load) -> tuple[object, ...]:
    return load.fingerprint, load.seismic, load.action


def _is_quake(load: Load, category: str) -> bool:
    return load.action == "E" if load.action else is_earthquake(load, category)


def _in_words(load: Load, category: str) -> str:
    if load.action:
        return f"{_forces(load)} (unfactored {load.action})"
    marks = ["earthquake"] if is_earthquake(load, category) else []
    if load.sustained is not None:
        marks.append(f"sustained share {exact(load.sustained)}")
    return f"{_forces(load)} ({', '.join(marks)})" if marks else _forces(load)


def _forces(load: Load) -> str:
    forces = [
        f"{name} {exact(value)} {field.unit}" for name, field in COMPONENTS.items() if (value := getattr(load, name))
    ]
    return ", ".join(forces) or "no load"
