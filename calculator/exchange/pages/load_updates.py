"""The preview of updating entries from revised reactions: each one's old and new verdict, and what goes."""

from calculator.engine.core import checking
from calculator.engine.core.display import exact
from calculator.engine.core.lines import Json
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import COMPONENTS
from calculator.engine.plate.inputs.sources import typed_loads
from calculator.engine.plate.inputs.values import Load
from calculator.exchange.services.file_checks import shown_verdict_of
from calculator.exchange.services.support_entries import SupportPlan
from calculator.models import State
from calculator.register.services.checks import check_case

_SIGN_OFF = {
    State.SUBMITTED.value: "It goes back to draft, and must be submitted again.",
    State.CHECKED.value: "It goes back to draft, and must be checked again.",
    State.ISSUED.value: "The issued revision stays as it is, and a new draft revision starts.",
}


def update_row(plan: SupportPlan) -> Json:
    row: Json = {"plan": plan}
    if plan.new is None or not plan.changes_anything:
        return row
    result = check_case(plan.new)
    row |= {
        "verdict": shown_verdict_of(result),
        "peak": result.peak_utilisation,
        "problems": [problem.message for problem in result.problems],
        "warnings": checking.summary(result)["warnings"],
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
