"""The preview of updating entries from revised reactions: each one's old and new verdict, and what goes."""

from calculator.engine import COMPONENTS, Json, Load, PlateCase, Result, exact, shown_verdict, typed_loads
from calculator.exchange.services.support_entries import SupportPlan
from calculator.models import State

_SIGN_OFF = {
    State.SUBMITTED.value: "It goes back to draft, and must be submitted again.",
    State.CHECKED.value: "It goes back to draft, and must be checked again.",
    State.ISSUED.value: "The issued revision stays as it is, and a new draft revision starts.",
}


def update_row(plan: SupportPlan, result: Result | None) -> Json:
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
        row |= _load_changes(plan.old, plan.new)
        row["sign_off"] = _SIGN_OFF.get(plan.entry.state, "")
    return row


def _load_changes(old: PlateCase, new: PlateCase) -> Json:
    before = {load.name: load for load in old.loads or ()}
    after = {load.name: load for load in new.loads or ()}
    # With no source on record, a load may have been typed or imported.
    typed = {load.name for load in typed_loads(old)} if old.load_sources else set()
    removed, revised = [], []
    for name, load in before.items():
        shown = {"name": name, "old": _forces(load), "is_typed": name in typed}
        if name not in after:
            removed.append(shown)
        elif after[name].fingerprint != load.fingerprint:
            revised.append(shown | {"new": _forces(after[name])})
    return {
        "removed": removed,
        "revised": revised,
        "has_edited": any(load["is_typed"] for load in revised),
        "added": [{"name": name, "new": _forces(load)} for name, load in after.items() if name not in before],
        "unreadable": dict(old.unread).get("loads"),
    }


def _forces(load: Load) -> str:
    forces = [
        f"{name} {exact(value)} {field.unit}" for name, field in COMPONENTS.items() if (value := getattr(load, name))
    ]
    return ", ".join(forces) or "no load"
